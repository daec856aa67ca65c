package screen

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func nearest(columns [][]float64, row int, centers [][]float64) (label int32) {
	least := math.Inf(1)
	for cluster, center := range centers {
		var sum float64
		for j, column := range columns {
			sum += float64((column[row] - center[j]) * (column[row] - center[j]))
		}
		if sum < least {
			label, least = int32(cluster), sum
		}
	}
	return label
}

// scene is points on a lattice, some far from the origin, and centres that wander among them.
type scene struct {
	*rand.Rand
	unit, offset     float64
	columns, centers [][]float64
}

func (s *scene) place() float64 {
	return (s.offset*float64(s.IntN(2)) + float64(s.IntN(60))/10) * s.unit
}

// wander moves some centres, in ways that Lloyd's algorithm seldom would: by a hair, so that ties come and go,
// by a little, or across the whole scene.
func (s *scene) wander() {
	stride := []float64{1e-15, 1e-8, 1e-3, 0.03}[s.IntN(4)] * s.unit
	for _, center := range s.centers {
		for j := range center {
			switch chance := s.IntN(100); {
			case chance == 0:
				center[j] = s.place()
			case chance < 40:
				center[j] += stride * s.NormFloat64()
			}
		}
	}
	if s.IntN(15) == 0 {
		s.centers[0][0] = []float64{1e4, 1e20, 0, 0}[s.IntN(4)] * s.unit
	}
}

func TestTrackerFindsWhatThePlainSearchFinds(t *testing.T) {
	for seed := range uint64(40) {
		const rows = 2500
		s := &scene{Rand: rand.New(rand.NewPCG(seed, 0))}
		s.unit, s.offset = []float64{1, 1, 1e-153, 1e120}[s.IntN(4)], []float64{0, 0, 1e4, 1e7}[s.IntN(4)]
		dims := 1 + s.IntN(3)
		s.columns, s.centers = matrix(dims, rows), matrix(1+s.IntN(30), dims)
		for _, values := range slices.Concat(s.columns, s.centers) {
			for i := range values {
				values[i] = s.place()
			}
		}

		tracker := NewTracker(NewPoints(s.columns, slices.Repeat([]float64{(s.offset + 6) * s.unit}, dims), 1), 1)
		labels := make([]int32, rows)
		tracker.Reset(s.centers)
		tracker.Assign(0, 0, labels)
		for step := range 20 {
			for row, label := range labels {
				if want := nearest(s.columns, row, s.centers); label != want {
					t.Fatalf("seed %d, step %d: row %d is with centre %d, want %d", seed, step, row, label, want)
				}
			}
			s.wander()
			tracker.MoveTo(s.centers)
			for _, change := range tracker.Reassign(0, 0, rows) {
				labels[change.Row] += int32(change.To) - int32(change.From)
			}
		}
	}
}

func TestFewPointsAreMeasuredAfterASmallMove(t *testing.T) {
	const rows = 4000
	columns, centers := matrix(1, rows), matrix(40, 1)
	for row := range rows {
		columns[0][row] = float64(row) + 0.5
	}
	for cluster := range centers {
		centers[cluster][0] = float64(100*cluster + 50)
	}
	tracker := NewTracker(NewPoints(columns, []float64{rows}, 1), 1)
	tracker.Reset(centers)
	tracker.Assign(0, 0, make([]int32, rows))

	centers[7][0] += 20 // that is no concern of the clusters far away
	tracker.MoveTo(centers)
	changes := tracker.Reassign(0, 0, rows)
	if measured := tracker.workers[0].measured; len(changes) != 20 || measured > 100 {
		t.Errorf("%d points moved, want 20; %d were measured", len(changes), measured)
	}
}
