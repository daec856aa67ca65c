package kmeans

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/script"
)

// rIterations is the default of kmeans's iter.max.
const rIterations = 10

var rAlgorithms = map[engine.Algorithm]string{engine.Lloyd: "Lloyd", engine.MacQueen: "MacQueen", engine.HartiganWong: "Hartigan-Wong"}

func rCallObstacle(f analysis.Fit) error {
	s, k, end := f.Settings, len(f.Result.Centers), f.Result.End
	switch {
	case rAlgorithms[s.Algorithm] == "":
		return fmt.Errorf("kmeans in R has no %s algorithm: choose lloyd, macqueen or hartigan-wong", s.Algorithm)
	case !s.Traits().LeastSquares:
		return errors.New("kmeans in R has only Euclidean distance and means: set distance to euclidean, and update to mean")
	case end == engine.ShiftSmall || end == engine.ErrorSteady:
		return fmt.Errorf("kmeans in R has no %s rule, which ended this run: set stop to labels", s.Stop)
	case end == engine.IterationLimit && s.LikeSklearn():
		return errors.New("kmeans in R does not assign the points once more at the limit, as scikit-learn does: raise max-iter")
	case len(f.Result.Empties) > 0:
		return errors.New("this run met an empty cluster, which kmeans in R does not repair: try another start")
	case s.Algorithm == engine.HartiganWong && k > 1 && k == f.Problem.Data.Rows():
		return errors.New("Hartigan-Wong in R refuses as many clusters as rows: lower k, or choose lloyd")
	}
	return nil
}

// InR calls kmeans.
func (Method) InR(f analysis.Fit) ([]string, error) {
	if err := rCallObstacle(f); err != nil {
		return nil, err
	}
	var before, after []string
	s, k, start := f.Settings, len(f.Result.Centers), f.Result.Start
	arguments := []string{"x", "centers = start"}
	switch {
	case k == 1: // a matrix of one number would be taken for k
		arguments[1] = "centers = 1"
	case s.Init == engine.RandomPoints && !s.HasExplicitStart() && !s.Refine && !s.LikeSklearn():
		before, arguments[1] = []string{fmt.Sprintf("set.seed(%d)", s.Seed)}, fmt.Sprintf("centers = %d", k)
		if s.Like == engine.LikeR35 {
			before = []string{fmt.Sprintf(`set.seed(%d, sample.kind = "Rounding")  # as before R 3.6`, s.Seed)}
			after = []string{`RNGkind(sample.kind = "default")`} // or every later seed of the session would follow it
		}
		if s.Starts > 1 {
			arguments = append(arguments, fmt.Sprintf("nstart = %d", s.Starts))
		}
	case start.Rows != nil:
		before = append(givenStartComment("kmeans", f), fmt.Sprintf("start <- x[%s, , drop = FALSE]", script.RIndexes(start.Rows)))
	default:
		before = append(givenStartComment("kmeans", f), fmt.Sprintf("start <- matrix(%s, nrow = %d, byrow = TRUE)", script.RVector(slices.Concat(start.Centers...)), k))
	}
	if s.MaxIter != rIterations {
		arguments = append(arguments, fmt.Sprintf("iter.max = %d", s.MaxIter))
	}
	if s.Algorithm != engine.HartiganWong {
		arguments = append(arguments, "algorithm = "+script.RString(rAlgorithms[s.Algorithm]))
	}
	return slices.Concat(before, []string{"fit <- kmeans(" + strings.Join(arguments, ", ") + ")"}, after, []string{"fit"}), nil
}

// givenStartComment is a comment that says why the function is given a start that the user did not give.
func givenStartComment(function string, f analysis.Fit) []string {
	switch s := f.Settings; {
	case s.Refine:
		return []string{fmt.Sprintf("# %s cannot refine, so it starts where kstep's search ended.", function)}
	case s.HasExplicitStart():
		return nil
	default:
		return []string{fmt.Sprintf("# %s cannot draw this %s start from seed %d, so it is given.", function, s.Init, s.Seed)}
	}
}
