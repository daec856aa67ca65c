package profile

import (
	"context"
	"fmt"
	"slices"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/plot/spec"
)

// Shapes is the clusters in the columns of a series, or of a square of pixels.
type Shapes struct {
	Layout
	names     []string
	sizes     []int
	summaries [][]Summary // by column, and then by cluster
	prepared  bool        // other values than these were fitted
}

// Shapes returns nil for an ordinary table.
func (c Clustering) Shapes(ctx context.Context) (*Shapes, error) {
	s, members := &Shapes{Layout: LayoutOf(c.Problem), prepared: c.Problem.IsScaled()}, c.members()
	if s.Columns == nil {
		return nil, nil
	}
	for _, rows := range members {
		s.sizes = append(s.sizes, len(rows))
	}
	scratch := make([]float64, 0, len(c.Labels))
	for _, column := range s.Columns {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		clusters, _ := byCluster(valuesOf(c.Problem, column), members, scratch)
		s.names = append(s.names, text.Printable(c.Problem.Table.Columns[column].Name))
		s.summaries = append(s.summaries, clusters)
	}
	return s, nil
}

// Drawing returns each cluster's curve or picture.
func (s *Shapes) Drawing(statistic Statistic, names settings.ClusterNames) plot.Profiles {
	word := map[Statistic]string{Means: "mean", Medians: "median"}[statistic]
	p := plot.Profiles{Columns: s.names, Side: s.Side, Measure: "each pixel's " + word}
	if s.Side == 0 {
		p.Measure = "line: " + word + "; band: middle half"
	}
	if s.prepared {
		p.Measure += "; as read, not as fitted"
	}
	for cluster, size := range s.sizes {
		own := spec.Profile{Name: names.Title(cluster) + " (" + text.Count(size, "row") + ")"}
		for _, column := range s.summaries {
			if own.Values = append(own.Values, statistic.Of(column[cluster])); s.Side == 0 {
				own.Low, own.High = append(own.Low, column[cluster].Q1), append(own.High, column[cluster].Q3)
			}
		}
		p.Clusters = append(p.Clusters, own)
	}
	return p
}

// Reading says what the drawing is.
func (s *Shapes) Reading() string {
	if s.Side > 0 {
		return fmt.Sprintf("Each cluster as a picture of %d by %[1]d pixels, all on one scale.", s.Side)
	}
	return fmt.Sprintf("Each cluster's curve from %s to %s, all on one scale.", s.names[0], s.names[len(s.names)-1])
}

// Order puts the columns of a series first, and in its order. It reports whether there is one.
func (l Layout) Order(columns []Column) bool {
	if l.Columns == nil || l.Side > 0 {
		return false
	}
	fromEnd := map[int]int{}
	for i, column := range l.Columns {
		fromEnd[column] = len(l.Columns) - i
	}
	slices.SortStableFunc(columns, func(a, b Column) int { return fromEnd[b.TableColumn] - fromEnd[a.TableColumn] })
	return true
}
