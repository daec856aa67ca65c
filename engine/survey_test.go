package engine

import (
	"cmp"
	"reflect"
	"slices"
	"testing"
)

func surveyOf(t *testing.T, d *Data, c Config) *Census {
	t.Helper()
	census, err := Survey(t.Context(), d, c)
	if err != nil {
		t.Fatal(err)
	}
	return census
}

func TestSurveyGroupsTheStartsThatFitMakes(t *testing.T) {
	columns := normalGroups(2, 90, 2, 4, 6)
	for _, algorithm := range []Algorithm{Lloyd, MacQueen, HartiganWong} {
		c := Config{K: 4, Seed: 3, Starts: 60, Algorithm: algorithm}
		census, fit := surveyOf(t, dataOfColumns(t, columns...), c), fitColumns(t, columns, c)
		if best := census.Optima[0]; !reflect.DeepEqual(best.Start, fit.Start) || !reflect.DeepEqual(best.Centers, fit.Centers) {
			t.Errorf("%s: the best optimum is %+v, but Fit ends at %v", algorithm, best, fit.Centers)
		}
		count, iterations := 0, 0.0
		var earlier [][]int32
		for _, optimum := range census.Optima {
			count += optimum.Count
			iterations += float64(optimum.Count) * optimum.MeanIterations
			again := fitColumns(t, columns, Config{Algorithm: algorithm, StartRows: optimum.Start.Rows})
			repeats := slices.ContainsFunc(earlier, func(labels []int32) bool { return Agree(labels, again.Labels, 4, 4).Mismatched == 0 })
			if again.WithinSS != optimum.WithinSS || repeats {
				t.Errorf("%s: %+v replays as %v; listed twice: %v", algorithm, optimum, again.WithinSS, repeats)
			}
			earlier = append(earlier, again.Labels)
		}
		sorted := slices.IsSortedFunc(census.Optima, func(a, b Optimum) int { return cmp.Compare(a.WithinSS, b.WithinSS) })
		if count != 60 || len(earlier) < 2 || !sorted || !nearlyEqual(iterations/60, census.MeanIterations, 1e-12) {
			t.Errorf("%s: the census does not add up: %+v", algorithm, census)
		}
	}
}

func TestSurveyTellsEqualSumsOfSquaresApart(t *testing.T) {
	square := dataOfColumns(t, []float64{0, 0, 1, 1}, []float64{0, 1, 0, 1})
	optima := surveyOf(t, square, Config{K: 2, Starts: 40, Algorithm: HartiganWong}).Optima
	if len(optima) != 2 || optima[0].WithinSS != 1 || optima[1].WithinSS != 1 {
		t.Errorf("got %+v, want the two ways to halve a square", optima)
	}
}

func TestSurveyCountsEmptyClusters(t *testing.T) {
	d := dataOfColumns(t, normalGroups(2, 90, 1, 2, 20)...)
	c := Config{K: 3, Starts: 30, Init: RandomPartition}
	relocated := surveyOf(t, d, c)
	c.Empty = EmptyStop
	stopped := surveyOf(t, d, c)
	finished := 0
	for _, optimum := range stopped.Optima {
		finished += optimum.Count
	}
	if stopped.Emptied == 0 || stopped.Emptied != relocated.Emptied || finished+stopped.Emptied != 30 {
		t.Errorf("%d starts stopped and %d finished; %d relocated", stopped.Emptied, finished, relocated.Emptied)
	}
}

func TestEachUpdateIsTheSurveyOfTheStartsSoFar(t *testing.T) {
	d := dataOfColumns(t, normalGroups(2, 90, 2, 4, 6)...)
	for starts, want := range map[int]int{12: 11, 300: 99} {
		var updates []*Census
		c := Config{K: 4, Seed: 3, Starts: starts}
		if _, err := Survey(t.Context(), d, c, func(census *Census) { updates = append(updates, census) }); err != nil || len(updates) != want {
			t.Fatalf("%d starts gave %d updates, want %d (%v)", starts, len(updates), want, err)
		}
		for _, update := range updates[1:11] {
			c.Starts = update.Starts
			if whole := surveyOf(t, d, c); !reflect.DeepEqual(update, whole) {
				t.Errorf("after %d starts the census is %+v, want %+v", c.Starts, update, whole)
			}
		}
	}
}
