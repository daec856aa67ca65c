package tree

import (
	"context"
	"errors"
	"math"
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

const triangleAndOne = "data A(0,0) B(2,0) C(1,1.8) D(7,1)|method hierarchical|"

func TestWorkingOfTheOtherLinkages(t *testing.T) {
	for commands, wants := range map[string][]string{
		"linkage ward.D|k 2": {"to C: (2×2.059 + 2×2.059 − 2)/3 ≈ 2.079"},
		"linkage wpgma|k 2":  {"to D: (7.071 + 5.099)/2 ≈ 6.085", "to D: (6.085 + 6.053)/2 ≈ 6.069"},
		"linkage centroid|k 3": {
			"to C: √((2.059² + 2.059² − 2²/2)/2) ≈ 1.8", "height 1.8. That is below an earlier merge", "Cut at an inversion.",
		},
		"linkage median|height 1.9": {"(2×2.059² + 2×2.059² − 2²)/4", "the lower ones that hold them, leaves 4 clusters"},
		"linkage diana|k 2": {
			"Split 1", "diameter 7.071", "D 6.074*", "B 2.030 5.099 -3.069", "It splits into {A, B, C} and D.",
			"Split 2", "takes C.", "Split 3", "It splits into A and B.", "Cluster 2: D",
		},
	} {
		methodtest.SaysInOrder(t, methodtest.Whole(t, Method{}, triangleAndOne+commands, "").Text(80), wants...)
	}
}

func TestAnInversionLeavesNoLineToCutAlong(t *testing.T) {
	cut, err := methodtest.Solve(t, triangleAndOne+"linkage centroid|k 2", "").Run.Frame(t.Context(), math.MaxInt)
	analysistest.Must(t, err)
	tree := cut.Merging.Tree
	// The merges are at 2, 1.8 and 6.013.
	if two, three, four := cutLine(tree, 2), cutLine(tree, 3), cutLine(tree, 4); math.Abs(two-4.0065) > 1e-3 ||
		three != -1 || math.Abs(four-0.9) > 1e-9 {
		t.Errorf("the lines for 2, 3 and 4 clusters are at %v, %v and %v", two, three, four)
	}
}

func TestTheInspectorFollowsARowDownTheSplits(t *testing.T) {
	solution := methodtest.Solve(t, triangleAndOne+"linkage divisive|k 3", "")
	cut, err := solution.Run.Frame(t.Context(), math.MaxInt)
	analysistest.Must(t, err)
	explained, err := Method{}.ExplainRow(solution.Arithmetic, cut, 0)
	analysistest.Must(t, err)
	methodtest.SaysInOrder(t, explained.Text(80), "parted from", "D at 7.071", "C at 2.059", "its next split, at 2.")
}
