package report

import (
	"context"
	"errors"
	"io"
	"os"
	"reflect"
	"strings"
	"testing"
)

const homework = "size,a|b\n1,1\n2,1\nNA,2\n4,3\n5,4\n"

func TestWriteCenters(t *testing.T) {
	fit := fitOf(t, fileOf(t, "points.csv", homework), "start-rows=1,2")
	expect(t, written(t, func(w io.Writer) error { return fit.WriteCenters(w, "centres.csv") }), "cluster,size,a|b,size_2,withinss\n1,1.5,1,2,0.5\n2,4.5,3.5,2,1\n")
}

func TestStepsEndWhereTheFitDoes(t *testing.T) {
	for _, changes := range []string{
		"k=3 algorithm=macqueen", "k=3 algorithm=hartigan-wong", "k=3 init=kmeans++ nstart=5",
		"k=3 init=random-partition seed=2 empty=drop", "k=5 max-iter=1", "k=4 refine", "k=3 update=medoid",
	} {
		problem, s := prepare(t, "line", changes)
		run, err := problem.NewRun(t.Context(), s, nil)
		must(t, err)
		steps, err := NewSteps(t.Context(), problem, s, run, true)
		must(t, err)
		got, want := steps.document.Iterations, fitOf(t, "line", changes).Result
		if len(got) != len(want.Trace) || !reflect.DeepEqual(got[len(got)-1].Centers, want.Centers) {
			t.Errorf("%s: %d iterations end at %v; want %d, and %v", changes, len(got), got[len(got)-1].Centers, len(want.Trace), want.Centers)
		}
	}
}

func TestTheExplorersFitIsSavedWithTheCommandThatRepeatsIt(t *testing.T) {
	saved := written(t, fitOf(t, "separated", "seed=5 step=2 theme=dark").WriteJSON)
	if want := `"command": "kstep fit separated -k 4 --seed 5 --init random-points --nstart 1"`; !strings.Contains(saved, want) {
		t.Errorf("want %s in\n%s", want, saved)
	}
}

func TestLabelsAreRefusedIfTheFileHasChanged(t *testing.T) {
	path := fileOf(t, "points.csv", homework)
	fit := fitOf(t, path, "k=2")
	must(t, os.WriteFile(path, []byte(homework+"6,6\n"), 0o644))
	if err := fit.WriteLabels(t.Context(), io.Discard, ""); err == nil || !strings.Contains(err.Error(), "open it again") {
		t.Errorf("got %v", err)
	}
}

func TestWritingLabelsCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := fitOf(t, "iris", "k=3").WriteLabels(ctx, io.Discard, ""); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
