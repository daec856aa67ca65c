package report

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
)

const homework = "size,a|b\n1,1\n2,1\nNA,2\n4,3\n5,4\n"

func TestWriteCenters(t *testing.T) {
	fit := fitOf(t, analysistest.File(t, "points.csv", homework), "start-rows=1,2")
	analysistest.Expect(t, analysistest.Written(t, func(w io.Writer) error { return fit.WriteCenters(w, "centres.csv") }), "cluster,size,a|b,size_2,withinss\n1,1.5,1,2,0.5\n2,4.5,3.5,2,1\n")
}

func TestTheExplorersFitIsSavedWithTheCommandThatRepeatsIt(t *testing.T) {
	saved := analysistest.Written(t, fitOf(t, "separated", "seed=5 step=2 theme=dark").WriteJSON)
	if want := `"command": "kstep fit separated -k 4 --seed 5 --init random-points --nstart 1"`; !strings.Contains(saved, want) {
		t.Errorf("want %s in\n%s", want, saved)
	}
}

func TestLabelsAreRefusedIfTheFileHasChanged(t *testing.T) {
	path := analysistest.File(t, "points.csv", homework)
	fit := fitOf(t, path, "k=2")
	analysistest.Must(t, os.WriteFile(path, []byte(homework+"6,6\n"), 0o644))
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
