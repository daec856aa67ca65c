package worked

import (
	"fmt"
	"math"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// mostWeightedTerms is how many terms of a weighted sum are written. Each is a product, and every row has one.
const mostWeightedTerms = 8

// shares writes out how an E step shares a point among the components of a mixture.
func (a Arithmetic) shares(m *engine.Mixture, point []float64) []Line {
	likeliest, shares := m.Sharer()(point)
	if likeliest == engine.NoCluster {
		return nil
	}
	lines := []Line{{muted("weight × density")}}
	for cluster, share := range shares {
		lines = append(lines, Line{badge(cluster), plain(" "), formulaOf(Figure(m.Weights[cluster], 3) + " × " + density(share.LogDensity)),
			plain(" ≈ %s", density(math.Log(m.Weights[cluster])+share.LogDensity))})
	}
	logSum := math.Log(m.Weights[likeliest]/shares[likeliest].Responsibility) + shares[likeliest].LogDensity
	lines = append(lines, Line{muted("sum"), plain(" %s", density(logSum))}, Line{muted("responsibility, its share of the sum")})
	for cluster, share := range shares {
		result := plain("%s", percent(share.Responsibility))
		if cluster == likeliest {
			result.Kind = Strong
		}
		lines = append(lines, Line{badge(cluster), plain(" takes "), result, plain(", at %s SD from its mean", Figure(math.Sqrt(share.Squared), 3))})
	}
	return lines
}

func percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

// density writes the number that has this log, which may be beyond a float64.
func density(log float64) string {
	const digits, mostLog, mostPower = 3, 600, 1e9
	power := math.Floor(log / math.Ln10)
	switch {
	case math.Abs(log) < mostLog:
		return Figure(math.Exp(log), digits)
	case power < -mostPower:
		return "0"
	}
	return fmt.Sprintf("%se%.0f", Figure(math.Pow(10, log/math.Ln10-power), digits), power)
}

// Component writes out how the last M step, or the start, gave a component its weight, mean and covariance.
func (a Arithmetic) Component(frame *engine.Frame, cluster int) []Line {
	rows, em := a.problem.Data.Rows(), frame.EM
	count := Figure(em.Weights[cluster]*float64(rows), 5)
	weighted := a.weightedTerms(frame, cluster)
	lines := []Line{{muted("weight"), plain(" = "), fraction(count, rows), plain(" = "), strong(Figure(em.Weights[cluster], 4))}}
	if weighted != nil {
		total := weighted(func(int) string { return "" })
		lines = append([]Line{{muted("shares"), plain(" = "), formulaOf(total), plain(" = %s", count)}}, lines...)
	}
	over := func(term func(row int) string) Line {
		if weighted == nil {
			return nil
		}
		return Line{formulaOf("(" + weighted(term) + ")/" + count), plain(" = ")}
	}
	mean := em.Means[cluster]
	for i := range a.spreads {
		sum := over(func(row int) string { return "×" + bracketed(a.Number(i, a.problem.Matrix.Columns[i][row])) })
		name := muted("mean of " + text.Printable(a.problem.Matrix.Names[i]))
		lines = append(lines, append(append(Line{name, plain(" = ")}, sum...), strong(a.Number(i, mean[i]))))
	}
	if len(mean) == 1 && em.Covariance != engine.CovarianceTied {
		squared := "²"
		if a.settings.ASCII {
			squared = "^2"
		}
		sum := over(func(row int) string {
			return fmt.Sprintf("×(%s−%s)%s", a.Number(0, a.problem.Matrix.Columns[0][row]), bracketed(a.Number(0, mean[0])), squared)
		})
		return append(lines, append(append(Line{muted("variance"), plain(" = ")}, sum...), strong(Figure(em.Between(cluster, 0, 0), 5))))
	}
	return append(lines, a.covariance(em.Mixture, cluster)...)
}

// weightedTerms returns a writer of the sum, over the rows, of a component's responsibility and what follows it.
// It is nil unless the frame is an M step.
func (a Arithmetic) weightedTerms(frame *engine.Frame, cluster int) func(after func(row int) string) string {
	if frame.Phase != engine.PhaseMaximize {
		return nil
	}
	count := a.problem.Data.Rows()
	shown := count
	if count > mostWeightedTerms {
		shown = 2
	}
	share, responsibilities := frame.EM.Shared.Sharer(), make([]string, shown)
	for row := range responsibilities {
		_, shares := share(a.problem.Data.Row(row))
		responsibilities[row] = responsibility(shares[cluster])
	}
	return func(after func(row int) string) string {
		var terms []string
		for row, written := range responsibilities {
			terms = append(terms, written+after(row))
		}
		if shown < count {
			terms = append(terms, "…")
		}
		return strings.Join(terms, " + ")
	}
}

func responsibility(share engine.Share) string { return fmt.Sprintf("%.3f", share.Responsibility) }

// covariance gives the first MostColumns columns of a component's.
func (a Arithmetic) covariance(m *engine.Mixture, cluster int) []Line {
	cells := func(cell func(j int) float64) Span {
		var values []string
		for j := range a.spreads {
			values = append(values, Figure(cell(j), 4))
		}
		if len(values) < len(m.Means[cluster]) {
			values = append(values, "…")
		}
		return strong("(" + strings.Join(values, ", ") + ")")
	}
	switch {
	case m.Covariance == engine.CovarianceSpherical || len(m.Means[cluster]) == 1:
		return []Line{{muted("variance"), plain(" = "), strong(Figure(m.Between(cluster, 0, 0), 5))}}
	case m.Covariance == engine.CovarianceDiagonal:
		return []Line{{muted("variances"), plain(" = "), cells(func(j int) float64 { return m.Between(cluster, j, j) })}}
	}
	lines := []Line{{muted("covariance, row by row")}}
	for i := range a.spreads {
		lines = append(lines, Line{cells(func(j int) float64 { return m.Between(cluster, i, j) })})
	}
	return lines
}
