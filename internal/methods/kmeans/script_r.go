package kmeans

import (
	"cmp"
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

var rAlgorithms = map[engine.Algorithm]string{
	engine.Lloyd: "Lloyd", engine.MacQueen: "MacQueen", engine.HartiganWong: "Hartigan-Wong",
}

func rCallObstacle(f analysis.Fit) error {
	s, k, end := f.Settings, len(f.Result.Centers), f.Result.End
	switch {
	case rAlgorithms[s.Algorithm] == "":
		return fmt.Errorf("kmeans in R has no %s algorithm: choose lloyd, macqueen or hartigan-wong", s.Algorithm)
	case len(f.Result.Empties) > 0:
		return errors.New("this run met an empty cluster, which kmeans in R does not repair: try another start")
	case end != engine.LabelsSettled && end != engine.IterationLimit:
		return fmt.Errorf("kmeans in R has no %s rule, which ended this run: set stop to labels", s.Stop)
	case end == engine.IterationLimit && s.LikeSklearn():
		return errors.New("kmeans in R does not assign the points once more at the limit, " +
			"as scikit-learn does: raise max-iter")
	case s.Algorithm == engine.HartiganWong && k > 1 && k == f.Problem.Data.Rows():
		return errors.New("Hartigan-Wong in R refuses as many clusters as rows: lower k, or choose lloyd")
	}
	return nil
}

// InR calls kmeans.
func (Method) InR(f analysis.Fit) ([]string, error) {
	if err := cmp.Or(callObstacle("kmeans in R", f.Settings), rCallObstacle(f)); err != nil {
		return nil, err
	}
	var before, after []string
	s, k := f.Settings, len(f.Result.Centers)
	arguments := []string{"x", "centers = start"}
	switch seed := seedings[s.Like]; {
	case k == 1: // kmeans would take a start that is a single number for k
		arguments[1] = "centers = 1"
	case seed.rSeed != "" && s.Init == engine.RandomPoints && !s.HasExplicitStart() && !s.Refine:
		before, after = []string{fmt.Sprintf(seed.rSeed, s.Seed)}, seed.rRestore
		arguments[1] = fmt.Sprintf("centers = %d", k)
		if s.Starts > 1 {
			arguments = append(arguments, fmt.Sprintf("nstart = %d", s.Starts))
		}
	default:
		before = append(givenStartComment("kmeans", s), "start <- "+rCallStart(f))
	}
	if s.MaxIter != rIterations {
		arguments = append(arguments, fmt.Sprintf("iter.max = %d", s.MaxIter))
	}
	if s.Algorithm != engine.HartiganWong {
		arguments = append(arguments, "algorithm = "+script.RString(rAlgorithms[s.Algorithm]))
	}
	call := "fit <- kmeans(" + strings.Join(arguments, ", ") + ")"
	return slices.Concat(before, []string{call}, after, []string{"fit"}), nil
}

// rCallStart returns the R expression for the starting centres.
func rCallStart(f analysis.Fit) string {
	switch start := f.Result.Start; {
	case start.Rows == nil:
		centers := script.RVector(slices.Concat(start.Centers...))
		return fmt.Sprintf("matrix(%s, nrow = %d, byrow = TRUE)", centers, len(start.Centers))
	case f.Problem.Data.Dims() == 1: // a data frame of one column has length 1, so kmeans would take it for k
		return fmt.Sprintf("as.matrix(x)[%s, , drop = FALSE]", script.RIndexes(start.Rows))
	default:
		return fmt.Sprintf("x[%s, , drop = FALSE]", script.RIndexes(start.Rows))
	}
}
