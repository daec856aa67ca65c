package ui

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot"
)

func TestAMeterIsAsLongAsItsShare(t *testing.T) {
	style := NewStyle(plot.Look{Depth: plot.NoColor})
	rapid.Check(t, func(t *rapid.T) {
		share, width := rapid.Float64Range(-0.5, 1.5).Draw(t, "share"), rapid.IntRange(1, 60).Draw(t, "width")
		meter := style.Meter(style.Key, share, width)
		if filled := strings.Count(meter, "━"); Width(meter) != width || math.Abs(float64(filled)-min(max(share, 0), 1)*float64(width)) > 0.5 {
			t.Fatalf("drew %s", meter)
		}
	})
}
