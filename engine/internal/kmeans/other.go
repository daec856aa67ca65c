package kmeans

import (
	"cmp"
	"context"

	"github.com/kstep/kstep/engine/internal/bounds"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

// otherLloyd is fastLloyd for the metrics other than least squares. It too measures only the points whose cluster is
// in doubt, and moves only the centres of clusters that gained or lost a point.
type otherLloyd struct {
	*fastLloyd
	medians []columnMedians // nil until the first update
}

// otherSteps returns the quickest steps for such a metric.
func (l Lloyd) otherSteps(p *partition.Partition) lloydSteps {
	var t tracker
	switch _, onSphere := p.Metric.Distance.(metric.Sphere); {
	case p.Metric.Distance == (metric.Euclidean{}):
		t = new(Memory).trackerFor(p)
	case metric.IsCityBlocks(p.Metric.Distance):
		t = bounds.NewTracker(p.Data.Single().InBlocks(), p.Workers).Settling(p.Metric.Nearest)
	case onSphere:
		t = byChords{bounds.NewTracker(p.Data.Single(), p.Workers).Settling(p.Metric.Nearest)}
	default:
		return plainLloyd{l, p}
	}
	return &otherLloyd{fastLloyd: newFastLloyd(p, t)}
}

// byChords follows the nearest centres on a sphere by the straight lines to their directions.
type byChords struct{ tracker }

func (t byChords) Reset(centers [][]float64)  { t.tracker.Reset(metric.Directions(centers)) }
func (t byChords) MoveTo(centers [][]float64) { t.tracker.MoveTo(metric.Directions(centers)) }

func (l *otherLloyd) update(ctx context.Context, relocated []partition.Move, dropped bool) error {
	const worthSorting = 256 // rows
	if l.Metric.Center == (metric.Mean{}) {
		return l.fastLloyd.update(ctx, relocated, dropped)
	}
	l.followRemedies(relocated, dropped)
	if l.Metric.Center == (metric.Median{}) && l.Data.Rows() >= worthSorting {
		return l.updateMedians(ctx, dropped)
	}
	members := points.Members(l.Labels, len(l.Centers))
	err := l.pool.For(ctx, len(members), func(_, cluster int) {
		if rows := members[cluster]; len(rows) > 0 && (dropped || l.touched[cluster]) {
			l.Centers[cluster] = l.Metric.CenterOf(ctx, l.Data, rows)
		}
	})
	return cmp.Or(err, ctx.Err())
}
