package cellbuf

import "testing"

func TestCodesAreWrittenOnlyWhereTheColorChanges(t *testing.T) {
	red := Style{FG: RGB(0xff0008)}
	for want, styles := range map[string][3]Style{
		"ab c":                            {},
		"\x1b[38;2;255;0;8mab c\x1b[0m":   {red, red, red},
		"\x1b[38;2;255;0;8ma\x1b[39mb c":  {red},
		"ab \x1b[1;38;5;214;101mc\x1b[0m": {2: {FG: Indexed(214), BG: Indexed(9), Bold: true}},
		"\x1b[1;34;42ma\x1b[22;39;49mb c": {{FG: Indexed(4), BG: Indexed(2), Bold: true}},
	} {
		var b Buffer
		b.Reset(4, 1)
		for i, col := range []int{0, 1, 3} {
			b.Set(col, 0, rune('a'+i), styles[i])
		}
		if got := b.Lines()[0]; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTextIsCleanedAndClipped(t *testing.T) {
	for text, want := range map[string]string{
		"abcdefg": "abcde", "花びら": "花び ", "a\x1b[2J": "a [2J", "a\u202eb": "ab   ", "e\u0301x": "e\u0301x   ", "\u0301x": "x    ",
	} {
		var b Buffer
		b.Reset(5, 1)
		b.Text(0, 0, text, Style{})
		if got := b.Lines()[0]; got != want {
			t.Errorf("%q drew %q, want %q", text, got, want)
		}
	}
}

func TestTruncate(t *testing.T) {
	for limit, want := range []string{"", "…", "…", "花…", "花…", "花び…", "花びら"} {
		if got := Truncate("花びら", limit, '…'); got != want {
			t.Errorf("to %d cells: %q, want %q", limit, got, want)
		}
	}
}

func TestToASCII(t *testing.T) {
	if got, want := ToASCII("Caliński–Harabasz… m² 花"), "Calinski-Harabasz... m2 ?"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
