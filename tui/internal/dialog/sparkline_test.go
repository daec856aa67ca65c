package dialog

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestAHistogramsBarsAreAsTallAsTheirCounts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		counts := rapid.SliceOfN(rapid.IntRange(0, 1000), 1, 20).Draw(t, "counts")
		for i, bar := range []rune(sparkline(counts)) {
			eighths := max(int(bar-'▁')+1, 0)
			want := 7 * float64(counts[i]) / float64(max(slices.Max(counts), 1))
			if math.Abs(float64(eighths)-want) >= 1 || (eighths == 0) != (counts[i] == 0) {
				t.Fatalf("%d is drawn as %c", counts[i], bar)
			}
		}
	})
}
