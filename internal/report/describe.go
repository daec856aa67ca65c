package report

import (
	"fmt"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// DescribeData gives "iris, 150 rows, 4 columns".
func DescribeData(problem *analysis.Problem) string {
	rows := text.Count(problem.Data.Rows(), "row")
	if problem.Table.Sampled() {
		rows = "a sample of " + rows
	}
	if problem.IsGiven() {
		return fmt.Sprintf("%s, the distances between %s", problem.Source.Label(), rows)
	}
	preparation := problem.Preparation
	description := fmt.Sprintf("%s, %s, %s", problem.Source.Label(), rows, text.Count(len(preparation.Columns), "column"))
	if !preparation.OnlyScales() || len(preparation.Dropped()) > 0 {
		return description + ". " + strings.TrimSuffix(strings.Join(preparation.Describe(), " "), ".")
	}
	if preparation.IsScaled() {
		description += fmt.Sprintf(" scaled by %s", preparation.Scaling.Scale)
	}
	return description
}

// fittedSpace is the word for the columns as they are fitted, where that is not in the data's own units.
func fittedSpace(problem *analysis.Problem) string {
	if problem.Preparation.OnlyScales() {
		return "scaled"
	}
	return "prepared"
}

// carried tells a centre that is that of its rows' own values from one that only stands for it, as the mean of logs does.
func carried(problem *analysis.Problem) string {
	if problem.Preparation.OnlyScales() {
		return "in"
	}
	return "carried back to"
}

// DescribeMethod gives "lloyd, best of 10 greedy++ starts, seed 1", or "hierarchical, linkage ward, euclidean distance".
// DescribeMethod says how a run was made.
func DescribeMethod(s settings.Settings) string {
	if s.IsUsualMethod() {
		return describeKMeans(s)
	}
	words := []string{string(s.Method)}
	for _, setting := range s.OwnSettings() {
		if value := s.Value(setting.Name); value != "" {
			words = append(words, string(setting.Name)+" "+value)
		}
	}
	if s.Applies(settings.Distance) {
		words = append(words, string(s.Distance)+" distance")
	}
	switch {
	case s.Applies(settings.Init):
		words = append(words, "from k-means ("+describeKMeans(s.KMeansPart())+")")
	case s.StartRows != nil:
		words = append(words, "from rows "+text.Printable(strings.Join(s.StartRows, ", ")))
	}
	return strings.Join(words, ", ")
}

func describeKMeans(s settings.Settings) string {
	var start string
	switch {
	case !s.Traits().Start:
		return fmt.Sprintf("%s, with no start to choose", s.Algorithm)
	case s.StartRows != nil:
		start = "from rows " + text.Printable(strings.Join(s.StartRows, ", "))
	case s.Given(settings.StartLabels):
		start = "from the given clusters"
	case s.Centers != nil:
		start = "from the given centres"
	case s.Starts > 1:
		start = fmt.Sprintf("best of %s %s starts, seed %d", text.Int(s.Starts), s.Init, s.Seed)
	default:
		start = fmt.Sprintf("one %s start, seed %d", s.Init, s.Seed)
	}
	if s.Refine {
		start += ", refined"
	}
	if s.Like != "" && s.Like != engine.LikeR {
		start += ", like " + string(s.Like)
	}
	return describeAlgorithm(s) + ", " + start
}

func describeAlgorithm(s settings.Settings) string {
	if s.Traits().LeastSquares {
		return string(s.Algorithm)
	}
	return fmt.Sprintf("%s with %s distance and %ss", s.Algorithm, s.Distance, s.Update)
}
