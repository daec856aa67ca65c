package kdtree

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/exactsum"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// lattice draws coordinates with many ties and duplicates, some far from the origin.
type lattice struct {
	*rand.Rand
	unit, offset float64
	steps        int
}

func (l lattice) draw(count int) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = (l.offset*float64(l.IntN(2)) + float64(1+l.IntN(l.steps))/10) * l.unit
	}
	return values
}

func gridOf(t *testing.T, column []float64) exactsum.Grid {
	t.Helper()
	grid, ok := exactsum.NewGrid(slices.Min(column), slices.Max(column), len(column))
	if !ok {
		t.Fatal("the column cannot be summed exactly")
	}
	return grid
}

func plainLabels(xs, ys []float64, centers [][]float64) []int32 {
	labels := make([]int32, len(xs))
	for row := range labels {
		least := math.Inf(1)
		for cluster, center := range centers {
			dx, dy := xs[row]-center[0], ys[row]-center[1]
			if square := float64(dx*dx) + float64(dy*dy); square < least {
				labels[row], least = int32(cluster), square
			}
		}
	}
	return labels
}

func checkClusters(t *testing.T, a *Assignment, xs, ys []float64, labels []int32, k int) {
	t.Helper()
	grids, sumsX, sumsY, sizes := a.tree.grids, make([]exactsum.Sum, k), make([]exactsum.Sum, k), make([]int, k)
	grids[0].AddByLabel(sumsX, xs, labels)
	grids[1].AddByLabel(sumsY, ys, labels)
	for _, label := range labels {
		sizes[label]++
	}
	for cluster, size := range sizes {
		if a.Size(cluster) != size {
			t.Fatalf("cluster %d has %d points, want %d", cluster, a.Size(cluster), size)
		}
		if size == 0 {
			continue
		}
		wantX, wantY := grids[0].Mean(sumsX[cluster], size), grids[1].Mean(sumsY[cluster], size)
		if x, y := a.Mean(cluster); x != wantX || y != wantY {
			t.Fatalf("cluster %d has its mean at %v, %v; want %v, %v", cluster, x, y, wantX, wantY)
		}
	}
}

func TestAssignmentFindsWhatThePlainSearchFinds(t *testing.T) {
	for seed := range uint64(60) {
		l := lattice{Rand: rand.New(rand.NewPCG(seed, 0)), unit: []float64{1, 1, 1e-161, 1e120}[seed%4]}
		l.offset, l.steps = []float64{0, 0, 1e4, 1e9}[l.IntN(4)], []int{3, 20, 60}[seed%3]
		rows, k := 10+l.IntN(1500), 1+l.IntN(12)
		xs, ys := l.draw(rows), l.draw(rows)
		a := NewAssignment(New(xs, ys, [2]exactsum.Grid{gridOf(t, xs), gridOf(t, ys)}, 2), k, parallel.NewPool(1))
		centers, labels := slices.Collect(slices.Chunk(l.draw(2*k), 2)), slices.Repeat([]int32{noLabel}, rows)
		for range 5 {
			want, wantMoved := plainLabels(xs, ys, centers), 0
			for row := range want {
				wantMoved += oneIf(want[row] != labels[row])
			}
			moved, err := a.Assign(t.Context(), centers)
			a.WriteLabels(labels)
			if err != nil || moved != wantMoved || !slices.Equal(labels, want) {
				t.Fatalf("seed %d: %d moved, want %d; the labels are right: %v; %v", seed, moved, wantMoved, slices.Equal(labels, want), err)
			}
			checkClusters(t, a, xs, ys, labels, k)

			labels[l.IntN(rows)] = l.Int32N(int32(k))
			if err := a.ReadLabels(t.Context(), labels); err != nil {
				t.Fatal(err)
			}
			checkClusters(t, a, xs, ys, labels, k)
			copy(centers[l.IntN(k)], l.draw(2))
			centers[l.IntN(k)][0] *= 1 + 0x1p-52 // by a hair, so that ties come and go
		}
	}
}

func TestOnlyBoxesOnABorderAreOpened(t *testing.T) {
	l := lattice{Rand: rand.New(rand.NewPCG(1, 0)), unit: 1, steps: 1000}
	xs, ys := l.draw(20_000), l.draw(20_000)
	tree := New(xs, ys, [2]exactsum.Grid{gridOf(t, xs), gridOf(t, ys)}, 1)
	centers := [][]float64{{10, 20}, {80, 30}, {50, 90}}
	want := plainLabels(xs, ys, centers)

	// Points that are put on another centre behind the tree's back are noticed only in the boxes that it opens.
	for i := range tree.points {
		tree.points[i] = point(centers[0])
	}
	a, labels, noticed := NewAssignment(tree, len(centers), parallel.NewPool(1)), make([]int32, len(xs)), 0
	if _, err := a.Assign(t.Context(), centers); err != nil {
		t.Fatal(err)
	}
	a.WriteLabels(labels)
	for row := range labels {
		noticed += oneIf(labels[row] != want[row])
	}
	if noticed == 0 || noticed > len(xs)/10 {
		t.Errorf("%d of %d points were noticed", noticed, len(xs))
	}
}
