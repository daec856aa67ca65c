package panel

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
)

// band is what a cluster's lines show: the widths at the ends of its half lines, read off the axis.
type band struct {
	widths   []float64
	hairline bool
}

func readBands(t *rapid.T, lines, axis []string) (bands []band, perColumn float64) {
	var ticks []int
	for col, r := range []rune(ansi.Strip(axis[0])) {
		if r == '┬' {
			ticks = append(ticks, col)
		}
	}
	for i, col := range ticks {
		if col != ticks[0]+i*(ticks[1]-ticks[0]) {
			t.Fatalf("uneven ticks at %v", ticks)
		}
	}
	labels := ansi.Strip(axis[1])
	zero, one := strings.Index(labels, " 0 ")+1, len(labels)-1
	for _, line := range lines {
		cells := []rune(ansi.Strip(line))
		if cells[0] != ' ' {
			bands = append(bands, band{hairline: slices.Contains(cells, '─')})
		}
		for _, fills := range []string{"█▀─", "█▄"} {
			filled := func(r rune) bool { return strings.ContainsRune(fills, r) }
			end := slices.IndexFunc(cells, filled)
			if end < 0 {
				continue
			}
			for end >= zero && end+1 < len(cells) && filled(cells[end+1]) {
				end++
			}
			last := &bands[len(bands)-1]
			last.widths = append(last.widths, float64(end-zero)/float64(one-zero))
		}
	}
	return bands, 1 / float64(one-zero)
}

func TestSilhouetteBandsAreAsTallAsTheirClustersAndAsLongAsTheirWidths(t *testing.T) {
	style := ui.NewStyle(plot.Look{Depth: plot.NoColor})
	rapid.Check(t, func(t *rapid.T) {
		sizes := rapid.SliceOfN(rapid.OneOf(rapid.IntRange(1, 30), rapid.IntRange(1, 3000)), 2, 12).Draw(t, "sizes")
		result := &engine.Silhouettes{Mean: 0.3}
		for _, size := range sizes {
			best := rapid.Float64Range(-1, 1).Draw(t, "best")
			worst, widths := rapid.Float64Range(-1, best).Draw(t, "worst"), make([]float64, size)
			for i := range widths {
				widths[i] = best + (worst-best)*float64(i)/float64(size)
			}
			result.Widths = append(result.Widths, widths)
		}
		size := ui.Size{Width: rapid.IntRange(30, 110).Draw(t, "width"), Height: rapid.IntRange(2*len(sizes), 44).Draw(t, "height")}
		lines, axis := silhouetteBands(style, result, sizes, size)
		t.Log("\n" + strings.Join(append(lines, axis...), "\n"))
		if len(lines) > size.Height || len(lines) <= size.Height-len(sizes)-1 {
			t.Fatalf("%d lines", len(lines))
		}

		bands, perColumn := readBands(t, lines, axis)
		largest := slices.Max(sizes)
		perRow := float64(len(bands[slices.Index(sizes, largest)].widths)) / float64(largest)
		for cluster, band := range bands {
			halves, widths := len(band.widths), result.Widths[cluster]
			if band.hairline {
				halves = 0
			}
			if want := perRow * float64(sizes[cluster]); math.Abs(float64(halves)-want) > 0.5+1e-9 {
				t.Fatalf("%d rows are %d half lines tall, want %.2f", sizes[cluster], halves, want)
			}
			for i, drawn := range band.widths {
				most, least := widths[i*len(widths)/len(band.widths)], widths[((i+1)*len(widths)-1)/len(band.widths)]
				if drawn > most+perColumn*0.51 || drawn < least-perColumn*0.51 {
					t.Fatalf("half line %d of cluster %d shows %.3f for widths from %.3f to %.3f", i, cluster+1, drawn, least, most)
				}
			}
		}
	})
}
