package kmeans

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/partition"
)

// pointByPoint is an algorithm that moves one point at a time. It is set up by one round of Lloyd's steps, and each of
// its iterations then has two steps, its halves.
type pointByPoint struct {
	setUp  Lloyd
	phases []clustering.Phase
	// newSteps is given the partition after the set-up, and the centres before it.
	newSteps func(m mover, startCenters [][]float64) transferSteps
}

// transferSteps are the two halves of an iteration. Each reports whether no point will move again.
type transferSteps interface {
	firstHalf(context.Context) (settled bool, err error)
	secondHalf(context.Context) (settled bool, err error)
	// example is the move to show for this iteration, or nil.
	example() *clustering.Transfer
}

func (a pointByPoint) Traits() clustering.Traits {
	return clustering.Traits{K: true, Centers: true, Cost: true, Start: true}
}

func (a pointByPoint) Schedule() method.Schedule {
	return method.Schedule{SetUp: lloydPhases, Iteration: a.phases}
}

func (a pointByPoint) Begin(_ context.Context, task method.Task, start method.Start) (method.Stepper, error) {
	r := newRun(a.setUp, a.Schedule(), task, start)
	r.newTransfers = func() transferSteps {
		m := mover{
			Partition: r.Partition, traced: task.Traced, plain: a.setUp.Plain,
			point: make([]float64, task.Data.Dims()), squares: make([]float64, len(r.Centers)), tieMoves: map[int]int{},
		}
		return a.newSteps(m, start.Centers)
	}
	return r, nil
}

// mover is what MacQueen and Hartigan-Wong share: both take one point at a time, and move the two centroids
// concerned as soon as it changes cluster.
type mover struct {
	*partition.Partition
	traced   bool
	plain    bool        // turns the fast path off
	point    []float64   // the current row
	squares  []float64   // for measure
	tieMoves map[int]int // per row, how many of its moves gained no more than rounding

	// The move to show for this iteration, and whether its point was nearest to the centroid that it left.
	shown           *clustering.Transfer
	shownWasNearest bool
}

func (m *mover) example() *clustering.Transfer { return m.shown }

// measure returns the squared distances from the current row to some centroids. The next call overwrites them.
func (m *mover) measure(centers [][]float64) []float64 {
	metric.SquaredToEach(m.squares, m.point, centers)
	return m.squares
}

// nearest is the first of the centroids that are nearest to the current row.
func (m *mover) nearest() (nearest int) {
	squares := m.measure(m.Centers)
	for cluster, square := range squares {
		if square < squares[nearest] {
			nearest = cluster
		}
	}
	return nearest
}

// leaving is the within SS saved, per unit of squared distance, when a point leaves a cluster of this size.
// It is more than 1, because the centroid then moves closer to the points that stay.
func leaving(size int) float64 { return float64(size) / float64(size-1) }

// joining is the within SS added, per unit of squared distance, when a point joins a cluster of this size.
// It is less than 1, because the centroid then comes to meet it.
func joining(size int) float64 { return float64(size) / float64(size+1) }

// transferTo moves the current row to another cluster, and reports whether it did. The caller must move the centroids.
//
// On an exact tie, rounding can make a move and its reverse both look like gains. R makes such moves, so they are made
// here too, but only a few for each row, since they could go on for ever.
func (m *mover) transferTo(row, to int) bool {
	const tieMovesPerRow = 2
	from := int(m.Labels[row])
	t := clustering.Transfer{
		Row: row, From: from, To: to, FromSize: m.Sizes[from], ToSize: m.Sizes[to],
		FromDistance: metric.Squared(m.point, m.Centers[from]), ToDistance: metric.Squared(m.point, m.Centers[to]),
	}
	t.Saving, t.Cost = t.FromDistance*leaving(t.FromSize), t.ToDistance*joining(t.ToSize)
	switch {
	case t.Gain() > m.roundingOf(t):
		m.remember(t)
	case m.tieMoves[row] < tieMovesPerRow:
		m.tieMoves[row]++
	default:
		return false
	}
	m.Move(row, to)
	return true
}

// roundingOf is a generous bound on the error in a move's gain, from centroids that are off in their last digits.
func (m *mover) roundingOf(t clustering.Transfer) float64 {
	const lastDigits = 0x1p-48
	var bound float64
	for j, value := range m.point {
		reach := math.Abs(value-m.Centers[t.From][j]) + math.Abs(value-m.Centers[t.To][j])
		blur := float64(lastDigits * (math.Abs(value) + reach))
		bound += float64(blur * (reach + blur))
	}
	return bound
}

// remember chooses the move to show. It prefers one that Lloyd's algorithm would not have made, because the point left
// its nearest centroid, and otherwise the one that gains most.
func (m *mover) remember(t clustering.Transfer) {
	gainsMost := m.shown == nil || t.Gain() > m.shown.Gain()
	if !m.traced || m.shownWasNearest && !gainsMost {
		return
	}
	wasNearest := t.FromDistance < t.ToDistance && m.nearest() == t.From
	if wasNearest || gainsMost && !m.shownWasNearest {
		m.shown, m.shownWasNearest = new(t), wasNearest
	}
}

func (m *mover) beginIteration() { m.shown, m.shownWasNearest = nil, false }
