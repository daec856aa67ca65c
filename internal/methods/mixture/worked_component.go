package mixture

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// mostWeightedTerms is how many terms of a weighted sum are written. Each is a product, and every row has one.
const mostWeightedTerms = 8

// density writes the number that has this log, which may be beyond a float64.
func density(log float64) string {
	const digits, mostLog, mostPower = 3, 600, 1e9
	power := math.Floor(log / math.Ln10)
	switch {
	case math.Abs(log) < mostLog:
		return worked.Figure(math.Exp(log), digits)
	case power < -mostPower:
		return "0"
	}
	return fmt.Sprintf("%se%.0f", worked.Figure(math.Pow(10, log/math.Ln10-power), digits), power)
}

// component writes out how the last M step, or the start, gave a component its weight, mean and covariance.
func component(a worked.Arithmetic, frame *engine.Frame, cluster int) []doc.Line {
	rows, em := a.Problem.Data.Rows(), frame.EM
	count := worked.Figure(em.Weights[cluster]*float64(rows), 5)
	weighted := weightedTerms(a, frame, cluster)
	lines := []doc.Line{{doc.Muted("weight"), doc.Plain(" = "), doc.Fraction(count, rows), doc.Plain(" = "), doc.Result(worked.Figure(em.Weights[cluster], 4))}}
	if frame.Labels == nil { // it was given
		lines[0] = slices.Delete(lines[0], 2, 4)
	}
	if weighted != nil {
		total := weighted(func(int) string { return "" })
		lines = append([]doc.Line{{doc.Muted("shares"), doc.Plain(" = "), doc.Formula(total), doc.Plain(" = %s", count)}}, lines...)
	}
	over := func(term func(row int) string) doc.Line {
		if weighted == nil {
			return nil
		}
		return doc.Line{doc.Formula("(" + weighted(term) + ")/" + count), doc.Plain(" = ")}
	}
	mean := em.Means[cluster]
	for i := range a.Columns() {
		sum := over(func(row int) string { return "×" + worked.Bracketed(a.Number(i, a.Problem.Matrix.Columns[i][row])) })
		name := doc.Muted("mean of " + text.Printable(a.Problem.Matrix.Names[i]))
		lines = append(lines, append(append(doc.Line{name, doc.Plain(" = ")}, sum...), doc.Result(a.Number(i, mean[i]))))
	}
	if len(mean) == 1 && em.Covariance != engine.CovarianceTied {
		sum := over(func(row int) string {
			return fmt.Sprintf("×(%s−%s)²", a.Number(0, a.Problem.Matrix.Columns[0][row]), worked.Bracketed(a.Number(0, mean[0])))
		})
		return append(lines, append(append(doc.Line{doc.Muted("variance"), doc.Plain(" = ")}, sum...), doc.Result(worked.Figure(em.Between(cluster, 0, 0), 5))))
	}
	return append(lines, covarianceLines(a, em.Mixture, cluster)...)
}

// weightedTerms returns a writer of the sum, over the rows, of a component's responsibility and what follows it.
// It is nil unless the frame is an M step.
func weightedTerms(a worked.Arithmetic, frame *engine.Frame, cluster int) func(after func(row int) string) string {
	if frame.Phase != engine.PhaseMaximize {
		return nil
	}
	count := a.Problem.Data.Rows()
	shown := count
	if count > mostWeightedTerms {
		shown = 2
	}
	share, responsibilities := frame.EM.Shared.Sharer(), make([]string, shown)
	for row := range responsibilities {
		_, shares := share(a.Problem.Data.Row(row))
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

// covarianceLines writes a component's covariance, as far as the columns are written out.
func covarianceLines(a worked.Arithmetic, m *engine.Mixture, cluster int) []doc.Line {
	cells := func(cell func(j int) float64) doc.Span {
		var values []string
		for j := range a.Columns() {
			values = append(values, worked.Figure(cell(j), 4))
		}
		if len(values) < len(m.Means[cluster]) {
			values = append(values, "…")
		}
		return doc.Result("(" + strings.Join(values, ", ") + ")")
	}
	switch {
	case m.Covariance == engine.CovarianceSpherical || len(m.Means[cluster]) == 1:
		return []doc.Line{{doc.Muted("variance"), doc.Plain(" = "), doc.Result(worked.Figure(m.Between(cluster, 0, 0), 5))}}
	case m.Covariance == engine.CovarianceDiagonal:
		return []doc.Line{{doc.Muted("variances"), doc.Plain(" = "), cells(func(j int) float64 { return m.Between(cluster, j, j) })}}
	}
	lines := []doc.Line{{doc.Muted("covariance, row by row")}}
	for i := range a.Columns() {
		lines = append(lines, doc.Line{cells(func(j int) float64 { return m.Between(cluster, i, j) })})
	}
	return lines
}
