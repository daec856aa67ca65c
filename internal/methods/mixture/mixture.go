// Package mixture is all that kstep says, draws, works out, saves and exports for a Gaussian mixture.
package mixture

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods/kmeans"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Method is a Gaussian mixture, fitted by EM.
type Method struct{}

// start is the method whose fit EM begins from. It speaks for the frames before EM has begun.
var start kmeans.Method

// hasBegun is false while k-means' start is being picked, and if k-means stopped at an empty cluster.
func hasBegun(frame *engine.Frame) bool { return frame.EM != nil && frame.End != engine.ClusterEmpty }

// Words implements method.Method.
func (Method) Words(s settings.Settings) method.Words {
	covariance := s.Covariance
	if s.AllCovariances {
		covariance = "each"
	}
	return method.Words{
		Name: "a Gaussian mixture", Center: "centroid", Centers: "Centres of the components",
		Legend: plot.Legend{Outline: "2 standard deviations", Hollow: "under " + text.WholePercent(Sure) + " sure"},
		Marks:  start.Words(s).Marks + " An ellipse outlines the bulk of each cluster, and a hollow row could well belong to another.",
		EachK:  fmt.Sprintf("Each k is EM with %s covariance, best of %s.", covariance, text.Count(s.Starts, "start")),
	}
}

// Describe implements method.Method.
func (Method) Describe(s settings.Settings) string {
	own := method.DescribeSettings(s)
	if s.AllCovariances && s.Command == settings.Choose {
		own = strings.Replace(own, "covariance "+string(s.Covariance), "each covariance", 1)
	}
	switch {
	case s.Variances != nil:
		return own + ", from the given means"
	case s.Starts > 1 && !s.HasExplicitStart():
		own += ", the best fit"
	}
	return own + ", from k-means (" + strings.Replace(start.Describe(s.KMeansPart()), "best of ", "", 1) + ")"
}

// Rule is BIC alone, since the usual rules reward round clusters that do not overlap.
func (Method) Rule() (*choosing.Rule, choosing.Standing) { return choosing.BIC, choosing.Alone }

// Score implements method.Criterion.
func (Method) Score(r *engine.Result) (name string, value float64) { return "BIC", r.EM.BIC }

// Shares implements method.Sharer.
func (Method) Shares(r *engine.Result) func(point []float64) []float64 { return shares(r.EM.Mixture) }

// shares returns a function that gives a point's responsibilities.
func shares(m *engine.Mixture) func(point []float64) []float64 {
	share := m.Sharer()
	return func(point []float64) (responsibilities []float64) {
		_, shares := share(point)
		for _, own := range shares {
			responsibilities = append(responsibilities, own.Responsibility)
		}
		return responsibilities
	}
}

// Assess goes by how sure the rows are of their clusters.
func (Method) Assess(f analysis.Fit) string {
	probabilities := f.Result.EM.Probabilities
	sure := 1 - float64(Unsure(probabilities))/float64(len(probabilities))
	return fmt.Sprintf("If the mixture is right, %s of the rows are at least %s likely to belong to their cluster.",
		text.Percent(sure), text.WholePercent(Sure))
}

// Profile takes the least sure rows for the borderline ones, once an E step has shared them out.
func (Method) Profile(c *profile.Clustering, frame *engine.Frame) {
	if frame.EM == nil || frame.EM.Probabilities == nil {
		return
	}
	of := func(row int) float64 { return frame.EM.Probabilities[row] }
	c.Certainty = &profile.Certainty{
		Heading: "probability", LeastFirst: "the borderline first: those least sure to belong to it",
		Of: of, Write: func(row int) string { return text.Like(1, 4)(of(row)) },
	}
}

// Sure is the probability of its cluster from which a point counts as sure of it.
const Sure = 0.9

// Unsure counts the probabilities below Sure.
func Unsure(probabilities []float64) (count int) {
	for _, probability := range probabilities {
		if probability < Sure {
			count++
		}
	}
	return count
}

// fault says in a sentence why a mixture's log-likelihood is not to be trusted, and what to do. It is "" if there is no such reason.
func fault(p *analysis.Problem, m *engine.Mixture) string {
	const mostRidge = 0.01 // as a share of a column's variance
	mean := p.Data.Mean()
	for column, name := range p.Matrix.Names {
		variance := 0.0
		for cluster, weight := range m.Weights {
			offset := m.Means[cluster][column] - mean[column]
			variance += float64(weight * (m.Between(cluster, column, column) + float64(offset*offset)))
		}
		switch {
		case m.RidgeOf(column) <= mostRidge*variance:
		case m.Ridge == nil:
			return fmt.Sprintf("Column %q hardly varies, so the 1e-6 added to each variance shapes the fit: "+
				"scale it, or exclude it if it is constant.", name)
		default:
			return fmt.Sprintf("Column %q is constant, which inflates the log-likelihood: exclude it.", name)
		}
	}
	if len(m.Collapsed) == 0 {
		return ""
	}
	var numbers []string
	for _, cluster := range m.Collapsed {
		numbers = append(numbers, strconv.Itoa(cluster+1))
	}
	remedy := "lower k, or try tied covariance"
	switch all := len(numbers) == len(m.Weights); {
	case all && p.Data.Dims() > 1 && m.Covariance != engine.CovarianceSpherical:
		remedy = "use fewer columns, or spherical covariance"
	case all:
		remedy = "lower k"
	}
	return fmt.Sprintf("%s %s %s no spread in some direction, which inflates the log-likelihood: %s.",
		text.Plural(len(numbers), "Component", "Components"), text.ShortList(numbers), text.Plural(len(numbers), "has", "have"), remedy)
}

// ScoreAt is the BIC of a frame.
func (Method) ScoreAt(frame *engine.Frame) (name string, value float64) {
	if frame.EM == nil {
		return "BIC", math.NaN()
	}
	return "BIC", frame.EM.BIC
}

// History is the log-likelihood, once EM has begun.
func (Method) History(usual plot.Chart, frame *engine.Frame) plot.Chart {
	if frame.EM == nil {
		return usual
	}
	values := slices.Clone(frame.EM.LogLiks)
	return plot.Chart{Title: "log-likelihood", XLabel: "iteration", Values: values, Fine: true, Steps: true}
}
