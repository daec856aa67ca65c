package tree

import (
	"context"
	"errors"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/method/methodtest"
)

func TestCancelledWorkingOfATreeIsAnError(t *testing.T) {
	solution := methodtest.Solve(t, "data 1,2,4,8|method hierarchical|k 2", "")
	for step := range 3 {
		frame, err := solution.Run.Frame(t.Context(), step)
		analysistest.Must(t, err)
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := (Method{}).WorkStep(ctx, solution, frame); !errors.Is(err, context.Canceled) {
			t.Errorf("step %d: got %v", step, err)
		}
	}
}
