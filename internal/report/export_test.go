package report

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
)

const homework = "size,a|b\n1,1\n2,1\nNA,2\n4,3\n5,4\n"

func TestWriteCenters(t *testing.T) {
	fit := fitOf(t, fileOf(t, "points.csv", homework), "start-rows=1,2")
	expect(t, written(t, func(w io.Writer) error { return fit.WriteCenters(w, "centres.csv") }), "cluster,size,a|b,size_2,withinss\n1,1.5,1,2,0.5\n2,4.5,3.5,2,1\n")
}

func iterationsOf(t *testing.T, data, changes string) string {
	t.Helper()
	problem, s := prepare(t, data, changes)
	run, err := problem.NewRun(t.Context(), s, nil)
	must(t, err)
	fit, err := analysis.Finish(t.Context(), problem, s, run)
	must(t, err)
	return written(t, func(w io.Writer) error { return Fit{fit}.WriteIterations(t.Context(), w, run) })
}

// The numbers were worked out from the definition: (2, 1) first joins the far pair, and then goes back.
func TestWriteIterations(t *testing.T) {
	expect(t, iterationsOf(t, fileOf(t, "points.csv", homework), "start-rows=1,2"),
		`K-means on points.csv, 4 rows, 2 columns: lloyd, from rows 1, 2.
Centroids are (size, a\|b) after each step.

| Step        | Moved | Within SS | Centroid 1 | Centroid 2       |
| ----------- | ----: | --------: | ---------- | ---------------- |
| Start       |       |           | (1, 1)     | (2, 1)           |
| Iteration 1 |     4 |  9.333333 | (1, 1)     | (3.6667, 2.6667) |
| Iteration 2 |     1 |       1.5 | (1.5, 1)   | (4.5, 3.5)       |
| Iteration 3 |     0 |       1.5 | (1.5, 1)   | (4.5, 3.5)       |

Converged in 3 iterations.

The cluster of each row:

| Row | Point  | Iteration 1 | Iteration 2 | Iteration 3 |
| --: | ------ | ----------: | ----------: | ----------: |
|   1 | (1, 1) |           1 |           1 |           1 |
|   2 | (2, 1) |           2 |           1 |           1 |
|   4 | (4, 3) |           2 |           2 |           2 |
|   5 | (5, 4) |           2 |           2 |           2 |
`)
}

func TestIterationsHaveOneRowEach(t *testing.T) {
	for _, changes := range []string{
		"k=3 algorithm=macqueen", "k=3 algorithm=hartigan-wong", "k=3 algorithm=exact", "k=3 init=kmeans++ nstart=5",
		"k=3 init=random-partition seed=2 empty=drop", "k=5 max-iter=1",
	} {
		fit := fitOf(t, "line", changes)
		key := iterationsOf(t, "line", changes)
		if got := strings.Count(key, "| Iteration "); got != len(fit.Result.Trace) || !strings.Contains(key, pointCell(fit.Result.Centers[0])) {
			t.Errorf("%s: want %d iterations and the centres %v in\n%s", changes, len(fit.Result.Trace), fit.Result.Centers, key)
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
