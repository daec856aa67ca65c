package worked

import (
	"context"
	"errors"
	"testing"
)

func TestCancelledWorkingOfATreeIsAnError(t *testing.T) {
	solution := solve(t, "data 1,2,4,8|method hierarchical|k 2", "")
	for step := range 3 {
		frame, err := solution.run.Frame(t.Context(), step)
		must(t, err)
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := solution.mergingAt(ctx, frame); !errors.Is(err, context.Canceled) {
			t.Errorf("step %d: got %v", step, err)
		}
	}
}
