package report

import (
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/text"
)

// WriteSummary writes the fit for people, with all that R prints, in lines of at most width cells.
func (f Fit) WriteSummary(w io.Writer, width int) error {
	p := page.New(width)
	p.Say("%s", f.headline())
	p.Say("Data: %s", DescribeData(f.Problem))
	p.Say("Method: %s", DescribeMethod(f.Settings))
	p.Say("%s", f.ending())
	for _, section := range []func(*page.Page){f.lastMerges, f.centers, f.mixture, f.members, f.labelVector, f.costs, f.sumsOfSquares, f.stability, f.inSklearnsWords, f.truth} {
		section(p)
	}
	return p.Write(w)
}

func (f Fit) headline() string {
	const mostListed = engine.MaxK
	method, sizes := text.Capital(f.Settings.MethodName()), f.Result.Sizes
	if f.Settings.IsUsualMethod() {
		method += " clustering"
	}
	line := method + " with " + text.Count(len(sizes), "cluster")
	if len(sizes) > 0 && len(sizes) <= mostListed {
		line += " of " + text.Plural(len(sizes), "size ", "sizes ") + sizeList(sizes)
	}
	if f.Settings.Traits().Noise {
		line += ", and " + text.Count(f.Noise(), "row") + " of noise"
	}
	return line
}

// isListed reports whether there are clusters to list, and few enough.
func (f Fit) isListed() bool { return len(f.Result.Sizes) > 0 && len(f.Result.Sizes) <= engine.MaxK }

func (f Fit) ending() string {
	iterations := text.Count(f.Result.Iterations, "iteration")
	switch f.Result.End {
	case engine.NoBetterSwap:
		return f.pamEnding()
	case engine.TreeCut:
		return f.treeEnding()
	case engine.AllReached:
		return densityEnding(f.Result)
	case engine.ProvenOptimal:
		return "This is the proven optimum: no other clusters have a lower within SS."
	case engine.IterationLimit:
		return fmt.Sprintf("Stopped at the limit of %s, without converging.", iterations)
	case engine.Cycling:
		return fmt.Sprintf("Stopped after %s, in a cycle that would never converge.", iterations)
	case engine.ShiftSmall:
		if f.Settings.Stop == engine.StopOnRelativeShift {
			return fmt.Sprintf("Converged in %s: the centroids' squared shift was at most %g of the columns' mean variance.", iterations, f.Settings.Tol)
		}
		return fmt.Sprintf("Converged in %s: the centroids shifted by less than %g.", iterations, f.Settings.Tol)
	case engine.LikelihoodSteady:
		return fmt.Sprintf("Converged in %s: the log-likelihood per row changed by less than %g.", iterations, f.Settings.Tol)
	case engine.ErrorSteady:
		return fmt.Sprintf("Converged in %s: the error changed by at most %g.", iterations, f.Settings.Tol)
	default:
		return fmt.Sprintf("Converged in %s.", iterations)
	}
}

func (f Fit) centers(p *page.Page) {
	const mostColumns = 64
	if f.Problem.IsGiven() && f.Result.Medoids != nil {
		p.Skip()
		p.Say("Medoids: %s.", f.medoidNames())
	}
	if !f.isListed() || f.Problem.IsGiven() {
		return
	}
	center := f.Settings.Update
	if !f.Settings.Traits().Cost {
		center = engine.UpdateMean
	}
	names := f.Problem.Preparation.Names()
	shown := names[:min(len(names), mostColumns)]
	p.Skip()
	if f.Problem.IsScaled() {
		p.Say("Cluster %ss, %s the data's own units", center, carried(f.Problem))
		p.Table(f.centerTable(shown, f.Problem.OwnUnits(f.Result.Centers)))
		p.Skip()
		p.Say("Cluster %ss, %s", center, fittedSpace(f.Problem))
	} else {
		p.Say("Cluster %ss", center)
	}
	p.Table(f.centerTable(f.Problem.Matrix.Names[:min(f.Problem.Data.Dims(), mostColumns)], f.Result.Centers))
	if medoids := f.Result.Medoids; medoids != nil && slices.Min(medoids) >= 0 {
		p.Say("They are %s.", f.medoidNames())
	}
	if len(names) > len(shown) {
		p.Say("... and %s, which --json gives.", text.Count(len(names)-len(shown), "more column"))
	}
}

// clusterTable starts a table with a row for each cluster, whose first cell is to be its title.
func (f Fit) clusterTable(headings ...string) *text.Table {
	table := &text.Table{Heading: append([]string{"cluster"}, headings...)}
	if f.Settings.Names != nil {
		table.Left = []int{0}
	}
	return table
}

func (f Fit) centerTable(names []string, centers [][]float64) *text.Table {
	table := f.clusterTable(names...)
	for cluster := range centers {
		table.Add(f.Settings.Names.Title(cluster))
	}
	for column := range names {
		for cluster, cell := range page.Aligned(columnOf(centers, column)) {
			table.Rows[cluster] = append(table.Rows[cluster], cell)
		}
	}
	return table
}

func columnOf(points [][]float64, column int) []float64 {
	values := make([]float64, len(points))
	for i, point := range points {
		values[i] = point[column]
	}
	return values
}

// labelVector lists the labels in tens, so that a row is easy to find.
func (f Fit) labelVector(p *page.Page) {
	const (
		mostInFull = 500
		firstFew   = 90
	)
	if f.Problem.Table.Sampled() {
		return
	}
	rows := f.Problem.Table.Rows()
	shown := rows
	if rows > mostInFull {
		shown = firstFew
	}
	indexWidth, cellWidth := len(strconv.Itoa(shown))+len("[]"), len(strconv.Itoa(len(f.Result.Centers)))+1
	perLine := 10 * max(1, (p.Width-indexWidth)/(10*cellWidth+1))
	p.Skip()
	var key []string
	if f.Noise() > 0 {
		key = append(key, "0 is noise")
	}
	if f.Problem.Matrix.TableRows != nil {
		key = append(key, text.Undefined+" is a row left out")
	}
	p.Say("%s", strings.TrimSuffix("Clustering vector ("+strings.Join(key, ", ")+")", " ()"))
	next, stop := iter.Pull(f.InputLabels())
	defer stop()
	for first := 0; first < shown; first += perLine {
		var line strings.Builder
		fmt.Fprintf(&line, "%*s", indexWidth, fmt.Sprintf("[%d]", first+1))
		for row := first; row < min(first+perLine, shown); row++ {
			if row%10 == 0 {
				line.WriteByte(' ')
			}
			label, _ := next()
			fmt.Fprintf(&line, "%*s", cellWidth, labelCell(label))
		}
		p.Line(line.String())
	}
	if shown < rows {
		p.Say("... and %s: --labels FILE writes them all.", text.Count(rows-shown, "more row"))
	}
}

func labelCell(label int32) string {
	if label == analysis.NoLabel {
		return text.Undefined
	}
	return strconv.Itoa(int(label) + 1)
}

// costs is for a fit that lowers something other than the sums of squares.
func (f Fit) costs(p *page.Page) {
	if t := f.Settings.Traits(); t.LeastSquares || !t.Cost {
		return
	}
	table := f.clusterTable("size", "cost")
	for cluster, cost := range page.Aligned(f.Result.Costs) {
		table.Add(f.Settings.Names.Title(cluster), text.Int(f.Result.Sizes[cluster]), cost)
	}
	p.Skip()
	p.Say("Cost: the sum of %s distances to the %s", f.Settings.Distance, f.Settings.Update)
	p.Table(table)
	p.Say("total cost = %s", text.Digits(f.Result.Cost, page.Digits))
}

func (f Fit) sumsOfSquares(p *page.Page) {
	if !f.isListed() {
		return
	}
	r := f.Result
	table := f.clusterTable("size", "within SS")
	for cluster, within := range page.Aligned(r.Within) {
		table.Add(f.Settings.Names.Title(cluster), text.Int(r.Sizes[cluster]), within)
	}
	p.Skip()
	title := "Sums of squares"
	if f.Problem.IsGiven() {
		title += ": a cluster's squared distances, each pair once, over its size"
	} else if !f.Settings.Traits().LeastSquares {
		title += " about the clusters' means"
	}
	if f.Problem.IsScaled() {
		title += ", of the " + fittedSpace(f.Problem) + " columns"
	}
	if f.Noise() > 0 {
		title += ", without the noise"
	}
	p.Say("%s", title)
	p.Table(table)
	p.Say("within %s + between %s = total %s", text.Digits(r.WithinSS, page.Digits), text.Digits(r.BetweenSS, page.Digits), text.Digits(r.TotalSS, page.Digits))
	p.Say("between / total = %s", text.Percent(r.BetweenSS/r.TotalSS))
}

func (f Fit) truth(p *page.Page) {
	truth := f.Problem.Matrix.Truth
	if truth == nil || len(truth.Names) == 0 || len(f.Result.Sizes) > engine.MaxK {
		return
	}
	agreement := f.TruthAgreement()
	p.Skip()
	p.Say("True groups against clusters")
	crossTable(p, truth.Column, truth.Names, agreement)
	mismatch(p, "Misassigned after the best matching", agreement.Agreement)
	p.Say("Purity %s, NMI %s, Rand index %s", page.Fixed(agreement.Purity, 4), page.Fixed(agreement.NMI, 4), page.Fixed(agreement.Rand, 4))
}
