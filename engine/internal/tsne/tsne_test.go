package tsne

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/kstep/kstep/engine/internal/knn"
)

func TestTheTreeGivesNearlyTheSumOverAllPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, spread := range []float64{1e-4, 1, 10} {
		places, push := make([]Point, 1000), make([]Point, 1000)
		for i := range places {
			places[i] = Point{spread * (random.NormFloat64() + float64(i%3*6)), spread * random.NormFloat64()}
		}
		z := newTree(len(places)).repel(push, places)
		var wantZ, errors, sizes float64
		for i, a := range places {
			var want Point
			for _, b := range places {
				w := 1 / (1 + (a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y))
				wantZ, want = wantZ+w, Point{want.X + w*w*(a.X-b.X), want.Y + w*w*(a.Y-b.Y)}
			}
			wantZ--
			errors, sizes = errors+math.Hypot(push[i].X-want.X, push[i].Y-want.Y), sizes+math.Hypot(want.X, want.Y)
		}
		if math.Abs(z/wantZ-1) > 0.005 || errors > 0.03*sizes {
			t.Errorf("spread %v: Z is %v, want %v; the push is %.3f off", spread, z, wantZ, errors/sizes)
		}
	}
}

func TestThePerplexityIsAThirdOfTheNeighbours(t *testing.T) {
	neighbors := make([]knn.Neighbor, Neighbors(1000))
	for j := range neighbors {
		neighbors[j].Distance = float64(5 + j*j)
	}
	var entropy float64
	for _, p := range conditional(neighbors) {
		entropy -= p * math.Log(max(p, 1e-300))
	}
	if got := math.Exp(entropy); math.Abs(got-30) > 0.01 {
		t.Errorf("the perplexity is %v", got)
	}
}
