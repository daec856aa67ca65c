package bounds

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

// follower is a Tracker or an Elkan.
type follower interface {
	Reset(centers [][]float64)
	MoveTo(centers [][]float64)
	Assign(worker, from int, labels []int32)
	Reassign(worker, from, to int) []Move
}

func pointsOf(columns [][]float64) *Points {
	var magnitudes []float64
	for _, column := range columns {
		magnitudes = append(magnitudes, max(slices.Max(column), -slices.Min(column)))
	}
	return NewPoints(columns, magnitudes, 1)
}

// follow checks a Tracker's every label after each of so many moves of the centres.
func (s *scene) follow(t *testing.T, steps int, move func()) {
	t.Helper()
	s.followWith(t, NewTracker(pointsOf(s.columns), 1), steps, move)
}

func (s *scene) followWith(t *testing.T, f follower, steps int, move func()) {
	t.Helper()
	labels := make([]int32, len(s.columns[0]))
	f.Reset(s.centers)
	f.Assign(0, 0, labels)
	for step := range steps {
		for row, label := range labels {
			if want := nearest(s.columns, row, s.centers); label != want {
				t.Fatalf("step %d: row %d is with centre %d, want %d", step, row, label, want)
			}
		}
		move()
		f.MoveTo(s.centers)
		for _, change := range f.Reassign(0, 0, len(labels)) {
			labels[change.Row] += change.To - change.From
		}
	}
}

func TestTrackerFindsWhatThePlainSearchFinds(t *testing.T) {
	for seed := range uint64(30) {
		const rows = 2100
		s := &scene{Rand: rand.New(rand.NewPCG(seed, 0))}
		s.unit, s.offset = []float64{1, 1, 1, 1e-153, 1e120}[seed%5], []float64{0, 0, 1e4, 1e7}[s.IntN(4)]
		dims := 1 + s.IntN(3)
		s.columns, s.centers = matrix[float64](dims, rows), matrix[float64](1+s.IntN(30), dims)
		for _, values := range slices.Concat(s.columns, s.centers) {
			for i := range values {
				values[i] = s.place()
			}
		}
		s.follow(t, 16, s.wander)
	}
}

// onALine has the points 0 to 2099, and centres at the given places and, to make rivals worth sorting out, far off.
func onALine(places ...float64) *scene {
	s := &scene{columns: matrix[float64](1, 2100), centers: matrix[float64](len(places)+8, 1)}
	for row := range s.columns[0] {
		s.columns[0][row] = float64(row)
	}
	for cluster, center := range s.centers {
		if center[0] = -1e5 * float64(cluster); cluster < len(places) {
			center[0] = places[cluster]
		}
	}
	return s
}

// In each case a cluster grows, and a distant centre then lands on its new edge.
func TestAGrownClusterStillMeetsItsRivals(t *testing.T) {
	t.Run("its centre walks away", func(t *testing.T) {
		s, step := onALine(2000, 1880, 1e4), 0
		s.columns[0] = slices.Repeat(s.columns[0][2000:], 21)
		s.follow(t, 32, func() {
			if step++; step < 30 {
				s.centers[0][0] -= 20
				s.centers[1][0] -= 20
			} else {
				s.centers[2][0] = 2100
			}
		})
	})
	t.Run("it inherits points", func(t *testing.T) {
		// The other centre leaves in steps that are too short for any radius to be measured afresh.
		s, step := onALine(-200, -400, 100, 1e4), 0
		s.follow(t, 62, func() {
			if step++; step < 60 {
				s.centers[2][0] += 100
			} else {
				s.centers[3][0] = 2000
			}
		})
	})
}

func TestCentresBeyondSinglePrecision(t *testing.T) {
	s := onALine()
	for cluster, center := range s.centers {
		center[0] = 1e14 / float64(cluster+1)
	}
	s.centers = s.centers[:7]
	s.follow(t, 8, func() {
		for _, center := range s.centers {
			center[0] /= 50
		}
	})
}

// When every square rounds to 0, the plain search sees a tie.
func TestSquaresThatVanishAreTies(t *testing.T) {
	s := onALine(2000, 1000, 0)
	for _, values := range slices.Concat(s.columns, s.centers) {
		for i := range values {
			values[i] *= 1e-165
		}
	}
	s.follow(t, 1, func() {})
}

func TestFewPointsAreMeasuredAfterASmallMove(t *testing.T) {
	const rows = 4000
	columns, centers := matrix[float64](1, rows), matrix[float64](40, 1)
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
	moves := tracker.Reassign(0, 0, rows)
	if measured := tracker.workers[0].measured; len(moves) != 20 || measured > 100 {
		t.Errorf("%d points moved, want 20; %d were measured", len(moves), measured)
	}
}
