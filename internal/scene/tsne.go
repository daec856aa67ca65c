package scene

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// TSNEReading is what a reader must know not to misread a t-SNE layout.
func TSNEReading(s settings.Settings) string {
	words := "Neighbours stay together, but other distances and the sizes of groups mean little."
	if s.Traits().Centers {
		words += " A number marks the row nearest to a cluster's centre."
	}
	return words
}

// Settling is a t-SNE layout that is still to be finished. The planes on the way to it share one.
type Settling struct {
	from     *Plane
	distance engine.Distance
	seed     int32
}

// Finish computes the layout. watch, which may be nil, is told as an [engine.LayoutWatcher] is.
func (s *Settling) Finish(ctx context.Context, watch func(share float64, current func() *Plane)) (*Plane, error) {
	layout, err := s.distance.TSNE(ctx, s.from.Problem.Data, s.seed, func(share float64, current func() engine.Layout) {
		if watch == nil {
			return
		}
		watch(share, func() *Plane {
			plane := s.planeOf(current())
			plane.Settling, plane.yLabel = s, "t-SNE, settling: "+text.WholePercent(share)
			return plane
		})
	})
	if err != nil {
		return nil, err
	}
	return s.planeOf(layout), nil
}

func (s *Settling) planeOf(layout engine.Layout) *Plane {
	unnumbered := func(int) string { return "" } // a scale would invite measuring
	plane := &Plane{
		Problem: s.from.Problem, X: s.from.X, Y: s.from.Y, Across: s.from.Across, Up: s.from.Up, Layout: &layout,
		cloud: plot.NewCloud(layout.X, layout.Y).Named(unnumbered, unnumbered), ofRows: true,
		xLabel: "distances and sizes mean little", yLabel: "t-SNE",
	}
	if layout.Sample > 0 {
		plane.yLabel += " of a sample of " + text.Int(layout.Sample)
	}
	return plane
}

// Settled returns the plane itself or, if it is settling, what it will become.
func (p *Plane) Settled(ctx context.Context) (*Plane, error) {
	if p.Settling == nil {
		return p, nil
	}
	return p.Settling.Finish(ctx, nil)
}

// SampleNotes says, if it is so, that only a sample was laid out.
func SampleNotes(layout *engine.Layout) []string {
	if layout == nil || layout.Sample == 0 {
		return nil
	}
	return []string{"t-SNE laid out a sample of " + text.Count(layout.Sample, "row") +
		", drawn by the seed. Each other row is placed on the nearest of them."}
}

// HidesMuch reports whether two principal components keep so little of the variance that t-SNE is worth offering.
func (p *Plane) HidesMuch() bool { return p.IsPCA() && p.pca.Explained[0]+p.pca.Explained[1] < 0.5 }

// nearestRows returns the place of the row that is nearest to each centre, which has no place of its own in a layout.
// Of very many rows it looks at a sample, since a key waits for it.
func (p *Plane) nearestRows(frame *engine.Frame, distance engine.Distance) []plot.Point {
	const mostValues = 1 << 20
	return Remember(p, frame, func() (places []plot.Point) {
		var points [][]float64
		var at []plot.Point
		for _, row := range p.cloud.Sample(max(mostValues/p.Problem.Data.Dims()/max(len(frame.Centers)/10, 1), 1000)) {
			if p.Row(row).Finite() {
				points, at = append(points, p.Problem.Data.Row(row)), append(at, p.Row(row))
			}
		}
		for _, center := range frame.Centers {
			place := nowhere
			if nearest, _ := p.Problem.Data.Ruler(distance).Nearest(center, points); nearest >= 0 {
				place = at[nearest]
			}
			places = append(places, place)
		}
		return places
	})
}
