package density

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/knn"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// search measures rows against each other. What it calls a gap is the distance between two rows, except that a
// Euclidean distance is left squared, to spare the square root. On a sphere it is the squared chord.
type search struct {
	metric.Pairs
	power   int
	workers int
	peer    method.Peer
	index   *knn.Index // nil if every pair has to be measured
}

func (m Method) plainSearch(task method.Task) search {
	s := search{Pairs: task.Pairs(), power: m.Power, workers: parallel.Workers(), peer: task.Peer}
	if task.Data.Given != nil || !knn.HasIndex(m.Power) {
		s.power = 0
	}
	return s
}

// Small data is scanned, since a scan takes neighbours in the order of their rows, as one would by hand.
const mostScanned = 50

func (m Method) newSearch(ctx context.Context, task method.Task) (search, error) {
	s := m.plainSearch(task)
	if err := m.check(task.Data); err != nil {
		return s, err
	}
	if s.power != 0 && task.Data.Rows() > mostScanned {
		s.index = knn.NewIndex(knn.NewTree(ctx, task.Data.Columns, s.power == 2), slices.Max(task.Data.Magnitudes))
	}
	return s, ctx.Err()
}

// gaps sets out[i] to the gap between row and i.
func (s search) gaps(out []float64, row int) {
	if s.power != 2 {
		s.Row(out, row)
		return
	}
	clear(out)
	for _, column := range s.Data.Columns {
		for i, value := range column {
			difference := value - column[row]
			out[i] += float64(difference * difference)
		}
	}
}

// distance turns a gap into a distance.
func (s search) distance(gap float64) float64 {
	if sphere, ok := s.Distance.(metric.Sphere); ok {
		return sphere.OfChord(gap)
	}
	if s.power == 2 {
		return math.Sqrt(gap)
	}
	return gap
}

// limit is the widest gap at which two rows are neighbours.
//
// Points that are exactly eps apart in decimals, such as 0.3 and 0.4, may be a little farther apart as floats. To
// agree with scikit-learn on those, this compares the sum of squares with eps², as trials show that it does. With few
// rows or many columns scikit-learn rounds in another way. There the limit is widened a
// little, so that such points are neighbours, as they are by hand, unless a peer's own rounding can be repeated.
func (s search) limit(eps float64) float64 {
	const rounding = 1e-9
	switch sphere, onSphere := s.Distance.(metric.Sphere); {
	case onSphere:
		return sphere.WidestChord(eps * (1 + rounding))
	case s.power != 2:
		return eps
	case s.sklearnExpands() && s.peer != method.PeerR && !s.expands():
		return eps * eps * (1 + rounding)
	default:
		return eps * eps
	}
}

// sklearnExpands reports whether scikit-learn works out ‖x − y‖² as ‖x‖² − 2x·y + ‖y‖² on data of this shape.
func (s search) sklearnExpands() bool {
	const fewestRows, mostColumns = 12, 15
	return s.Data.Rows() < fewestRows || s.Data.Dims() > mostColumns
}

// expands reports whether this search does so too, which only a scan can.
func (s search) expands() bool {
	return s.peer == method.PeerSklearn && s.power == 2 && s.sklearnExpands() && s.Data.Rows() <= mostScanned
}

// decidingGaps are the gaps from a row that are held against the limit: rounded as by the peer, if there is one.
func (s search) decidingGaps(out []float64, row int) {
	if !s.expands() {
		s.gaps(out, row)
		return
	}
	for i := range out {
		var own, product, other float64
		for _, column := range s.Data.Columns {
			own, other = own+float64(column[row]*column[row]), other+float64(column[i]*column[i])
			product = math.FMA(column[row], column[i], product)
		}
		out[i] = own - float64(2*product) + other
	}
	out[row] = 0
}

// within returns the means to find the neighbours within eps.
func (s search) within(eps float64) neighbors {
	if s.index != nil {
		return s.index.NewRadius(s.limit(eps))
	}
	rows := s.Data.Rows()
	return &scan{search: s, limit: s.limit(eps), taken: make([]bool, rows), scratch: make([]float64, rows)}
}

// inBlocks calls do in parallel on ranges that cover 0..count-1. They are short, so that a cancellation is soon seen.
func (s search) inBlocks(
	ctx context.Context, count int, report parallel.Progress, do func(worker, from, to int),
) error {
	const size = 64
	return parallel.For(ctx, s.workers, (count+size-1)/size, func(worker, block int) {
		to := min((block+1)*size, count)
		do(worker, block*size, to)
		if worker == 0 && report != nil {
			report(to, count)
		}
	})
}

// Neighborhood returns every row's distance from one row, and which of them are its neighbours. It needs Eps.
func (m Method) Neighborhood(task method.Task, row int) (distances []float64, near []bool) {
	s := m.plainSearch(task)
	distances, near = make([]float64, s.Data.Rows()), make([]bool, s.Data.Rows())
	s.decidingGaps(distances, row)
	limit := s.limit(m.Eps)
	for i, gap := range distances {
		near[i] = gap <= limit
	}
	s.gaps(distances, row)
	for i, gap := range distances {
		distances[i] = s.distance(gap)
	}
	return distances, near
}

// nthGaps returns, in any order, the gap from each row to its n-th nearest point, counting the row itself as the first.
func (s search) nthGaps(ctx context.Context, rows []int, n int, report parallel.Progress) ([]float64, error) {
	if s.index != nil {
		return s.index.NthGaps(ctx, rows, n, report)
	}
	nth := make([]float64, len(rows))
	return nth, s.inBlocks(ctx, len(rows), report, func(_, from, to int) {
		gaps := make([]float64, s.Data.Rows())
		for i := from; i < to && ctx.Err() == nil; i++ {
			s.gaps(gaps, rows[i])
			nth[i] = knn.Nth(gaps, n)
		}
	})
}
