package analysis

import (
	"context"
	"fmt"
	"iter"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// NoLabel is the label of a row that is left out, which noise is not.
const NoLabel = engine.NoCluster - 1

// Noise counts the rows that are in none of the clusters of these sizes.
func Noise(labels []int32, sizes []int) int {
	noise := len(labels)
	for _, size := range sizes {
		noise -= size
	}
	return noise
}

// InputLabels yields a label for each row of the table, with NoLabel for those left out.
func (f Fit) InputLabels() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		next := f.labelCursor()
		for range f.Problem.Table.Rows() {
			if !yield(next()) {
				return
			}
		}
	}
}

// labelCursor returns a function that gives the label of each row of the table in turn, and NoLabel beyond them.
func (f Fit) labelCursor() func() int32 {
	labels, tableRows := f.Result.Labels, f.Problem.Matrix.TableRows
	tableRow, fitted := int32(-1), 0
	return func() int32 {
		tableRow++
		if fitted == len(labels) || (tableRows != nil && tableRows[fitted] != tableRow) {
			return NoLabel
		}
		fitted++
		return labels[fitted-1]
	}
}

// LabelledRows is a stream of input rows, each with its cluster.
type LabelledRows struct {
	*datasets.Scanner
	K            int
	ClusterNames settings.ClusterNames
	Columns      []string         // the fitted ones
	Label        func() int32     // of the row just scanned; call it once for each row
	Point        func() []float64 // that row's fitted values in the data's own units, if it has a label
	Measures     []string         // the names of the numbers that come with a label
	Measure      func() []float64 // those numbers, if the row has a label; NaN where it has no such number
}

// DistanceColumn names a row's distance to its centre. Package role knows a file of labels by these names.
const DistanceColumn = "cluster_distance"

// ProbabilityColumns names the probabilities of so many clusters, and then that of the row's own.
func ProbabilityColumns(k int) (names []string) {
	for cluster := range k {
		names = append(names, fmt.Sprintf("probability_%d", cluster+1))
	}
	return append(names, "probability")
}

// ScanRows reads the input again, and passes its rows to use with the fit's labels. The table must not be a sample.
// measure gives the numbers of a fitted row that measures names.
func (f Fit) ScanRows(
	ctx context.Context, measures []string, measure func(row int) []float64,
	use func(LabelledRows) error,
) error {
	problem, scanned, next := f.Problem, 0, f.labelCursor()
	rows := LabelledRows{
		ClusterNames: f.SavedNames(),
		K:            len(f.Result.Centers), Columns: problem.Preparation.Names(),
		Label: func() int32 {
			scanned++
			return next()
		},
		Point: func() []float64 {
			row, _ := problem.MatrixRow(scanned) // a row with a label was fitted
			return problem.OwnRow(row)
		},
		Measures: measures,
		Measure: func() []float64 {
			row, _ := problem.MatrixRow(scanned)
			return measure(row)
		},
	}
	source, options := problem.rowSource(f.Settings)
	err := source.Scan(ctx, options, nil, func(scanner *datasets.Scanner) error {
		rows.Scanner = scanner
		return use(rows)
	})
	if err == nil && scanned != problem.Table.Rows() {
		return fmt.Errorf("%s had %s but now has %s: open it again", problem.Source.Label(), text.Count(problem.Table.Rows(), "row"), text.Int(scanned))
	}
	return err
}
