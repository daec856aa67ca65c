// Package rcode writes the R code that repeats a run.
package rcode

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

// rIterations is the default of kmeans's iter.max.
const rIterations = 10

var algorithmNames = map[engine.Algorithm]string{engine.Lloyd: "Lloyd", engine.MacQueen: "MacQueen", engine.HartiganWong: "Hartigan-Wong"}

// Script returns code that leaves the result in fit and prints it, or an error that says why R cannot repeat the run.
func Script(ctx context.Context, problem *analysis.Problem, s settings.Settings, result *engine.Result) (string, error) {
	if err := obstacle(problem, s, result); err != nil {
		return "", err
	}
	lines, err := load(ctx, problem, s)
	if err != nil {
		return "", err
	}
	lines = slices.Concat(lines, scale(problem), call(s, result), []string{"fit"})
	return strings.Join(lines, "\n") + "\n", nil
}

func obstacle(problem *analysis.Problem, s settings.Settings, result *engine.Result) error {
	k := len(result.Centers)
	switch {
	case algorithmNames[s.Algorithm] == "":
		return fmt.Errorf("kmeans in R has no %s algorithm: choose lloyd, macqueen or hartigan-wong", s.Algorithm)
	case !s.Traits().LeastSquares:
		return errors.New("kmeans in R has only Euclidean distance and means: set distance to euclidean, and update to mean")
	case s.Stop != engine.StopOnLabels:
		return fmt.Errorf("kmeans in R has no %s rule: set stop to labels", s.Stop)
	case len(result.Empties) > 0:
		return errors.New("this run met an empty cluster, which kmeans in R does not repair: try another start")
	case s.Algorithm == engine.HartiganWong && k > 1 && k == problem.Data.Rows():
		return errors.New("Hartigan-Wong in R refuses as many clusters as rows: lower k, or choose lloyd")
	}
	return nil
}

func scale(problem *analysis.Problem) []string {
	scaling := problem.Matrix.Scaling
	constant := func(column []float64) bool { return slices.Min(column) == slices.Max(column) }
	switch {
	case scaling.Scale != datasets.ScaleZ && scaling.Scale != datasets.ScaleRange:
		return nil
	case slices.ContainsFunc(problem.Matrix.Columns, constant): // R would divide by its spread of 0
		return []string{fmt.Sprintf("x <- scale(x, center = %s, scale = %s)", vector(numbers(scaling.Offset)), vector(numbers(scaling.Divisor)))}
	case scaling.Scale == datasets.ScaleZ:
		return []string{"x <- scale(x)"}
	}
	// read.csv makes integers, whose differences overflow past 2^31.
	return []string{"x <- apply(x, 2, function(v) (v - as.double(min(v))) / diff(as.double(range(v))))"}
}

func call(s settings.Settings, result *engine.Result) []string {
	var lines []string
	k, start := len(result.Centers), result.Start
	arguments := []string{"x", "centers = start"}
	switch {
	case k == 1: // a matrix of one number would be taken for k
		arguments[1] = "centers = 1"
	case s.Init == engine.RandomPoints && !s.HasExplicitStart() && !s.Refine:
		lines, arguments[1] = []string{fmt.Sprintf("set.seed(%d)", s.Seed)}, fmt.Sprintf("centers = %d", k)
		if s.Starts > 1 {
			arguments = append(arguments, fmt.Sprintf("nstart = %d", s.Starts))
		}
	case start.Rows != nil:
		lines = append(whyExplicit(s), fmt.Sprintf("start <- x[%s, , drop = FALSE]", vector(fromOne(start.Rows))))
	default:
		lines = append(whyExplicit(s), fmt.Sprintf("start <- matrix(%s, nrow = %d, byrow = TRUE)", vector(numbers(slices.Concat(start.Centers...))), k))
	}
	if s.MaxIter != rIterations {
		arguments = append(arguments, fmt.Sprintf("iter.max = %d", s.MaxIter))
	}
	if s.Algorithm != engine.HartiganWong {
		arguments = append(arguments, "algorithm = "+quote(algorithmNames[s.Algorithm]))
	}
	return append(lines, "fit <- kmeans("+strings.Join(arguments, ", ")+")")
}

func whyExplicit(s settings.Settings) []string {
	switch {
	case s.Refine:
		return []string{"# kmeans cannot refine, so it starts where kstep's search ended."}
	case s.HasExplicitStart():
		return nil
	}
	return []string{fmt.Sprintf("# kmeans has no %s, so it is given the start that seed %d led to.", s.Init, s.Seed)}
}
