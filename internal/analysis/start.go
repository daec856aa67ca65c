package analysis

import (
	"fmt"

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
