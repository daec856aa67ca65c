package slide

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"

	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
)

// Whatever a teacher writes, no page is wider than its place, and no word of the text is lost between the pages.
func TestACardKeepsToItsWidthAndLosesNothing(t *testing.T) {
	style, folder := ui.NewStyle(plot.Look{}), t.TempDir()
	phrase := func(t *rapid.T, most int) string {
		return strings.Join(rapid.SliceOfN(rapid.SampledFrom([]string{"a", "word", "**bold**", "`key`", "幅の広い", "\x1b[2J", strings.Repeat("long", 12)}), 1, most).Draw(t, "phrase"), " ")
	}
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.IntRange(0, 200).Draw(t, "words")
		var source string
		for range 2 {
			answer := rapid.SampledFrom([]string{"3", "centroid 1", "*" + phrase(t, 9) + " | x " + phrase(t, 9)}).Draw(t, "answer")
			source += "# " + phrase(t, 9) + "\n" + strings.Repeat("§ ", words) + "\n```kstep\nask " + phrase(t, 20) + "\nanswer " + answer + "\n```\n---\n"
		}
		card := NewCard(opened(t, folder, source+"The end."))
		card.Slide, card.Answer = 1, &lesson.Answer{}
		for i := range card.guesses {
			card.guesses[i] = lesson.Guess{Choice: new(1), Number: "-123456789.1234", Place: &lesson.Position{}}
		}
		size := ui.Size{Width: rapid.IntRange(0, 100).Draw(t, "width"), Height: rapid.IntRange(0, 30).Draw(t, "height")}
		found := 0
		for _, page := range card.Pages(style, size) {
			for _, line := range page.Lines {
				found += strings.Count(line, "§")
				if ui.Width(line) != max(size.Width, 2) || strings.Contains(line, "\x1b[2J") {
					t.Fatalf("%q in %v", line, size)
				}
			}
		}
		if size.Width > 2 && found != words {
			t.Fatalf("%d of %d words are shown", found, words)
		}
	})
}

func TestRender(t *testing.T) {
	source := "---\ntitle: x\n---\n# Title\n\nSome **bold** and `keys`,\nwith [a link](x).\x1b[2J\n\n- one item that wraps around\n2. two\n\n```r\nx <- 1\n---\n```\n<!-- a note -->"
	l := opened(t, t.TempDir(), source)
	got := ansi.Strip(strings.Join(slices.Concat(render(ui.NewStyle(plot.Look{}), l.Slides[0].Text, 20)...), "\n"))
	want := "Some bold and keys,\nwith a link.\ufffd[2J\n• one item that\n  wraps around\n2. two\n  x <- 1\n  ---"
	if len(l.Slides) != 1 || l.Title != "Title" || got != want {
		t.Errorf("%d slides, titled %q:\n%s", len(l.Slides), l.Title, got)
	}
}

func opened(t rapid.TB, folder, source string) *lesson.Lesson {
	t.Helper()
	path := filepath.Join(folder, "week5.md")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	l, err := lesson.Open(context.Background(), path)
	if err != nil {
		t.Fatal(err)
	}
	return l
}
