package methodui

import "testing"

func TestRoundSteps(t *testing.T) {
	for value, want := range map[float64][2]float64{
		1: {0.9, 1.2}, 1.3: {1.2, 1.4}, 0.09: {0.08, 0.1}, 250: {200, 300}, 0.001: {0.0009, 0.0012}, 1.7e308: {1.6e308, 1.7e308},
	} {
		if got := [2]float64{nextRound(value, false), nextRound(value, true)}; got != want {
			t.Errorf("around %v: %v, want %v", value, got, want)
		}
	}
	for count, want := range map[int][2]int{1: {1, 2}, 5: {4, 6}, 20: {19, 25}, 25: {20, 30}} {
		if got := [2]int{nextCount(count, false), nextCount(count, true)}; got != want {
			t.Errorf("around %v: %v, want %v", count, got, want)
		}
	}
}
