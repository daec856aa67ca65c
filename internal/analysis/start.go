package analysis

import (
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// startLabels returns the first assignment of the fitted rows, and its number of clusters. It is nil if none was given.
func (p *Problem) startLabels(s settings.Settings) (clusters []int32, k int, err error) {
	labels, rows := s.StartLabels.List, p.Data.Rows()
	switch {
	case s.StartLabels.Column != "":
		labels, err = p.labelsIn(s.StartLabels.Column)
		if err != nil {
			return nil, 0, err
		}
	case len(labels) == p.Table.Rows():
		labels = make([]string, rows)
		for row := range labels {
			labels[row] = s.StartLabels.List[p.InputRow(row)-1]
		}
	case labels != nil && len(labels) != rows:
		return nil, 0, fmt.Errorf("there are %s for %s: give one for each row", text.Count(len(labels), "label"), text.Count(p.Table.Rows(), "row"))
	}
	clusters, k = settings.NumberClusters(labels)
	switch {
	case k > engine.MaxK:
		return nil, 0, fmt.Errorf("that makes %d clusters: give at most %d", k, engine.MaxK)
	case k > 0 && s.K > 0 && k != s.K:
		return nil, 0, fmt.Errorf("the fitted rows start in %s, but k is %d: leave out -k, and give each cluster a fitted row", text.Count(k, "cluster"), s.K)
	}
	return clusters, k, nil
}

func (p *Problem) labelsIn(name string) ([]string, error) {
	i, err := p.Table.Find(name)
	if err != nil {
		return nil, fmt.Errorf("%w; give one of them, or a cluster for each row, as in 1,1,2", err)
	}
	column, labels := p.Table.Columns[i], make([]string, p.Data.Rows())
	for row := range labels {
		labels[row] = column.Text(p.InputRow(row) - 1)
		if labels[row] == "" {
			return nil, fmt.Errorf("column %q gives %s no cluster: every fitted row needs one", column.Name, p.CallRows(row))
		}
	}
	return labels, nil
}

// MovedFromStart ends a sentence about a run that has changed the labels that it started from, and is otherwise "".
func (f Fit) MovedFromStart() string {
	labels, k, _ := f.Problem.startLabels(f.Settings) // the fit has accepted them
	if k == 0 {
		return ""
	}
	moved := Match(labels, f.Result.Labels, k, len(f.Result.Sizes)).Mismatched
	if moved <= 0 {
		return ""
	}
	return fmt.Sprintf("only began at the labels of --start-labels, and had moved %s by its end, "+
		"which is what is compared. To check the labels themselves, give them to kstep check with --clusters.",
		text.Count(moved, "row"))
}

// fittedColumnsOf returns the given centres. Of a file's columns it takes those that are named as the fitted ones, in
// any order and among any others. Failing that it takes all, but for a first one that only numbers the centres.
func (p *Problem) fittedColumnsOf(s settings.Settings) [][]float64 {
	if len(s.Centers) == 0 || len(s.CenterNames) != len(s.Centers[0]) {
		return s.Centers
	}
	var columns []int
	for _, name := range p.Preparation.Names() {
		i := slices.Index(s.CenterNames, "center_"+name) // as kstep exports them, where they are not the means
		if i < 0 {
			i = slices.Index(s.CenterNames, name)
		}
		columns = append(columns, i)
	}
	isNumbered := len(s.CenterNames) == len(columns)+1
	named := make([][]float64, len(s.Centers))
	for i, center := range s.Centers {
		isNumbered = isNumbered && center[0] == s.Centers[0][0]+float64(i) && (s.Centers[0][0] == 0 || s.Centers[0][0] == 1)
	}
	for i, center := range s.Centers {
		switch {
		case !slices.Contains(columns, -1):
			for _, j := range columns {
				named[i] = append(named[i], center[j])
			}
		case isNumbered:
			named[i] = center[1:]
		default:
			named[i] = center
		}
	}
	return named
}

// rowsAt finds a row of its own at each of some points of the fitted space, which were given as typed.
func (p *Problem) rowsAt(points, typed [][]float64) (rows []int, _ error) {
	isSame := func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*max(math.Abs(a), math.Abs(b), 1) }
	for i, point := range points {
		row := 0
		for row < p.Data.Rows() && (slices.Contains(rows, row) || !slices.EqualFunc(p.Data.Row(row), point, isSame)) {
			row++
		}
		if row == p.Data.Rows() {
			return nil, fmt.Errorf("%s: each medoid is a row of its own, but none is at (%s): give points of the data, "+
				"or name rows with --start-rows", settings.Centers, settings.FormatNumbers(typed[i]))
		}
		rows = append(rows, row)
	}
	return rows, nil
}
