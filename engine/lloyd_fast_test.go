package engine

import (
	"context"
	"reflect"
	"testing"

	"pgregory.net/rapid"
)

// runState makes one traced run, on the fast path or the plain one.
func runState(t failer, d *Data, c Config, workers int, plain bool) *Result {
	t.Helper()
	c, err := c.resolve(d)
	if err != nil {
		t.Fatal(err)
	}
	dr := soleDrawing(d, c)
	dr.workers = workers
	start, err := dr.draw(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	s := newState(d, c, start, workers, true)
	s.plain = plain
	if err := s.finish(context.Background(), nil); err != nil {
		t.Fatal(err)
	}
	return s.result()
}

func checkFastIsPlain(t failer, d *Data, c Config, workers int) {
	t.Helper()
	fast, plain := runState(t, d, c, workers, false), runState(t, d, c, 1, true)
	for i, want := range plain.Trace {
		if i < len(fast.Trace) && fast.Trace[i] != want {
			t.Fatalf("iteration %d is %+v, want %+v", i+1, fast.Trace[i], want)
		}
	}
	if !reflect.DeepEqual(fast, plain) {
		t.Fatalf("the fast path ends with %v at %v, want %v at %v", fast.Sizes, fast.Centers, plain.Sizes, plain.Centers)
	}
}

func TestFastPathIsPlainLloydOnSmallData(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 100, 400, 21)
		checkFastIsPlain(t, d, anyLloydConfig(t, d, 40), rapid.IntRange(1, 3).Draw(t, "workers"))
	})
}

// Beyond one block, the sums are exact and the trace is put off.
func TestFastPathIsPlainLloydOnLargeData(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, blockRows+1, 2*blockRows+50, 3)
		c := anyLloydConfig(t, d, 12)
		c.MaxIter = min(c.MaxIter, 10)
		checkFastIsPlain(t, d, c, rapid.IntRange(1, 3).Draw(t, "workers"))
	})
}

func TestFastPathIsPlainLloydInSpecialCases(t *testing.T) {
	even := dataOfColumns(t, normalGroups(1, 5000, 2, 1, 0)...)
	wide := dataOfColumns(t, normalGroups(2, 4200, 67, 5, 0.5)...)
	near := even.points([]int{0, 1, 2, 3, 4, 5, 6, 7, 8})
	for name, test := range map[string]struct {
		data   *Data
		config Config
	}{
		"more iterations than are put off at once": {even, Config{K: 9, Stop: StopOnShift, MaxIter: maxOwedIterations + 9}},
		"many clusters, most of them no rivals":    {even, Config{K: 130, MaxIter: 25}},
		"the most clusters":                        {even, Config{K: MaxK, MaxIter: 2}},
		"many columns":                             {wide, Config{K: 9, MaxIter: 9}},
		"a centre beyond single precision":         {even, Config{StartCenters: append([][]float64{{1e60, 0}}, near...), MaxIter: 9}},
		"a distant centre that is dropped":         {even, Config{StartCenters: append([][]float64{{900, 0}}, near...), MaxIter: 9, Empty: EmptyDrop}},
		"drift that swamps the bounds":             {even, Config{StartCenters: [][]float64{{4000, 0}, {4000, 1}, {4000, 2}}, MaxIter: 60}},
	} {
		t.Run(name, func(t *testing.T) { checkFastIsPlain(t, test.data, test.config, 2) })
	}
}
