package steps

import (
	"reflect"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/analysis/analysistest"
)

func TestStepsEndWhereTheFitDoes(t *testing.T) {
	for _, changes := range []string{
		"k=3 algorithm=macqueen", "k=3 algorithm=hartigan-wong", "k=3 init=kmeans++ nstart=5",
		"k=3 init=random-partition seed=2 empty=drop", "k=5 max-iter=1", "k=4 refine", "k=3 update=medoid",
	} {
		problem, s := analysistest.Prepare(t, "line", changes)
		run, err := problem.NewRun(t.Context(), s, nil)
		analysistest.Must(t, err)
		steps, err := New(t.Context(), problem, s, run, true)
		analysistest.Must(t, err)
		fit, err := analysis.NewFit(t.Context(), problem, s, nil)
		analysistest.Must(t, err)
		got, want := steps.document.Iterations, fit.Result
		if len(got) != len(want.Trace) || !reflect.DeepEqual(got[len(got)-1].Centers, want.Centers) {
			t.Errorf("%s: %d iterations end at %v; want %d, and %v", changes, len(got), got[len(got)-1].Centers, len(want.Trace), want.Centers)
		}
	}
}
