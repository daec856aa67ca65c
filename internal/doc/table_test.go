package doc

import (
	"strings"
	"testing"
)

func sample() Document {
	table := NewTable("name", "n", "weight").FlushLeft(0)
	table.Add("桜", "12", "0.5")
	table.Add("willow", "7", "10.25")
	return Document{table}
}

func TestLayouts(t *testing.T) {
	tests := []struct{ name, got, want string }{
		{"wide characters take two cells", sample().Text(80), `name     n  weight
桜      12     0.5
willow   7   10.25
`},
		{"a table that just fits is whole", sample().Text(18), sample().Text(80)},
		{"folding repeats the first column", sample().Text(17), `name     n
桜      12
willow   7

name    weight
桜         0.5
willow   10.25
`},
		{"Markdown", sample().Markdown(), `| name   |   n | weight |
| ------ | --: | -----: |
| 桜     |  12 |    0.5 |
| willow |   7 |  10.25 |
`},
		{"a short row is filled", strings.Join(Align([][]string{{"a", "bb"}, {"cc"}}, 0, func(int) bool { return false })[1], "|"), "cc|  "},
	}
	for _, test := range tests {
		if test.got != test.want {
			t.Errorf("%s: got\n%s\nwant\n%s", test.name, test.got, test.want)
		}
	}
}

func TestLaTeXKeepsATableThatIsAllWords(t *testing.T) {
	table := NewTable("row", "at").FlushLeft(0, 1)
	table.Add("A", "(1, 2)")
	if got := (Document{table}).LaTeX(); !strings.Contains(got, "{ll}") || !strings.Contains(got, `A & (1, 2) \\`) {
		t.Errorf("got\n%s", got)
	}
}
