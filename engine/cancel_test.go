package engine

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/start"
)

// Each way to work looks at its context all along, and ends with its error, wherever that comes.
func TestEverythingLongCanBeCancelled(t *testing.T) {
	d := dataOfColumns(t, normalGroups(1, 600, 2, 3, 4)...)
	fitWith := func(c Config) func(context.Context) error {
		return func(ctx context.Context) error { _, err := Fit(ctx, d, c); return err }
	}
	for name, work := range map[string]func(context.Context) error{
		"refining after drops": fitWith(Config{K: 60, Init: RandomPartition, Empty: EmptyDrop, Refine: true}),
		"relocating":           fitWith(Config{K: 300, Init: RandomPartition}),
		"picking":              fitWith(Config{K: 60, Init: Farthest, Algorithm: HartiganWong}),
		"medoids":              fitWith(Config{K: 9, Update: UpdateMedoid}),
		"medians":              fitWith(Config{K: 9, Init: RandomPartition, Distance: Manhattan}),
	} {
		for looks := int64(0); looks < 40; looks += 3 {
			if err := work(cancelAfter(t, looks)); !errors.Is(err, context.Canceled) {
				t.Errorf("%s, cancelled after %d looks: got %v", name, looks, err)
			}
		}
	}
}

func TestBringingBackDroppedClustersLooksAtItsContextForEach(t *testing.T) {
	const k = 500
	d, ctx := dataOfColumns(t, normalGroups(1, 1000, 2, 1, 0)...), cancelAfter(t, 10)
	centers, err := start.AddFarthest(ctx, metric.Euclidean{}, d.set, d.set.Points([]int{0}), k)
	if !errors.Is(err, context.Canceled) || len(centers) > 12 {
		t.Errorf("got %d centres and %v", len(centers), err)
	}
}

func TestHugeCountsAreNoCrash(t *testing.T) {
	d, labels := dataOfColumns(t, []float64{1, 2, 8, 9}), []int32{0, 0, 1, 1}
	if _, err := Silhouette(t.Context(), d, labels, math.MaxInt, 1); err == nil {
		t.Error("a silhouette took a huge k")
	}
	other := []int32{0, 0, 1, 2}
	want := Agree(labels, other, 2, 3).ARI
	for _, counts := range [][2]int{{math.MaxInt, math.MaxInt}, {2, math.MaxInt}, {math.MaxInt32, 3}, {1 << 16, 1 << 16}} {
		if got := Agree(labels, other, counts[0], counts[1]); got.ARI != want || got.Table != nil || got.Mismatched != -1 {
			t.Errorf("counts %v: got %+v, want an index of %v and no table", counts, got, want)
		}
	}
}
