package lesson

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
)

// Whatever a teacher writes, no page is wider than its place, and no word of the text is lost between the pages.
func TestACardKeepsToItsWidthAndLosesNothing(t *testing.T) {
	style := ui.NewStyle(plot.Look{})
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
		lesson, err := parse("random", source+"The end.", nil)
		if err != nil {
			t.Fatal(err)
		}
		card := NewCard(lesson)
		card.Slide, card.Answer = 1, &Answer{}
		for i := range card.guesses {
			card.guesses[i] = Guess{Choice: new(1), Number: "-123456789.1234", Place: &Position{}}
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
