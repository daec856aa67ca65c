package ticks

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func fifths(low, high float64) Axis { return Choose(low, high, 5, func(int) float64 { return 1 }) }

func TestChoose(t *testing.T) {
	for _, c := range []struct {
		low, high float64
		want      string
	}{
		{-5, 110, "0 25 50 75 100"},
		{0.05, 0.5, "0.1 0.2 0.3 0.4 0.5"},
		{0, 12, "0 5 10"},
		{1990, 2025, "1990 2000 2010 2020"},
		{0, 95000, "0 20k 40k 60k 80k"},
		{0, 2.2e6, "0 0.5M 1M 1.5M 2M"},
		{1.01e6, 1.09e6, "1020k 1040k 1060k 1080k"},
		{0, 4e-7, "0 1e-7 2e-7 3e-7 4e-7"},
		{-2e120, 2e120, "-2e120 -1e120 0 1e120 2e120"},
		{1700000005, 1700000045, "10 20 30 40 - 1700000000"},
		{-1700000045, -1700000005, "-40 -30 -20 -10 + 1700000000"},
		{3, 3, ""},
		{0, math.NaN(), ""},
	} {
		axis := fifths(c.low, c.high)
		var labels []string
		for _, tick := range axis.Ticks {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " ") + axis.Offset; got != c.want {
			t.Errorf("%g to %g: %q, want %q", c.low, c.high, got, c.want)
		}
	}
}

func TestLabelsSayWhereTheirTicksAre(t *testing.T) {
	spell := strings.NewReplacer("k", "e3", "M", "e6", "G", "e9", "T", "e12", " ", "")
	rapid.Check(t, func(t *rapid.T) {
		span := rapid.Float64Range(1, 10).Draw(t, "span") * math.Pow10(rapid.IntRange(-30, 30).Draw(t, "power"))
		low := span * rapid.Float64Range(-1e10, 1e10).Draw(t, "low")
		axis := fifths(low, low+span)
		if len(axis.Ticks) < 2 || len(axis.Ticks) > 6 {
			t.Fatalf("ticks: %v", axis)
		}
		offset, _ := strconv.ParseFloat(spell.Replace(axis.Offset), 64)
		for _, tick := range axis.Ticks {
			read, err := strconv.ParseFloat(spell.Replace(tick.Label), 64)
			if slack := span * 1e-4; err != nil || math.Abs(read-offset-tick.Value) > slack || tick.Value < low-slack || tick.Value > low+span+slack {
				t.Fatalf("%v%s on an axis from %g to %g", tick, axis.Offset, low, low+span)
			}
		}
	})
}

func TestShort(t *testing.T) {
	for value, want := range map[float64]string{
		0: "0", 103412: "103k", 80114: "80.1k", 999_900: "1M", 1234: "1230", -78.85: "-78.8", 0.5: "0.5", 2.5e-7: "2.5e-7", 8.917e12: "8.92T", 3e20: "3e20",
	} {
		if got := Short(value, 3); got != want {
			t.Errorf("%g: %q, want %q", value, got, want)
		}
	}
}
