package analysis

import (
	"reflect"
	"testing"
)

func TestFinishGivesTheFitWithoutSearchingAgain(t *testing.T) {
	problem, s := prepared(t, "k=4 nstart=20")
	want, err := NewFit(t.Context(), problem, s, nil)
	must(t, err)
	run, err := problem.NewRun(t.Context(), s, nil)
	must(t, err)
	// Only the run knows k = 4 now, so a second fit would differ.
	_, other := prepared(t, "k=2")
	got, err := Finish(t.Context(), problem, other, run)
	must(t, err)
	if !reflect.DeepEqual(got.Result, want.Result) {
		t.Errorf("got %+v, want %+v", got.Result, want.Result)
	}
}
