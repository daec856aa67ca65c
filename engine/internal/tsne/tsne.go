// Package tsne lays rows out in a plane so that neighbours stay together (van der Maaten and Hinton 2008, "Visualizing
// data using t-SNE").
//
// Two rows have an affinity p, which is high if they are neighbours. Their places have a similarity q = w/Z, where
// w = 1/(1 + d²) and Z is the sum of w over all pairs. Gradient descent lowers Σ p·log(p/q): along the line between
// two places, each is pulled by p·w·d and pushed away by w²·d/Z.
package tsne

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/internal/knn"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/random"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/num/pca"
)

// Point is a place in the plane, or a force on one.
type Point struct{ X, Y float64 }

// Iterations is the number of steps of the descent.
const Iterations = 750

// At first the pull is exaggerated, which lets each group gather before the groups spread out.
const (
	earlyIterations   = 150
	earlyExaggeration = 12
)

// Start returns the first two principal components of some columns, made small, and shaken a little by the seed.
// That keeps more of the data's overall shape than a random start does.
func Start(ctx context.Context, columns [][]float64, seed int32) ([]Point, error) {
	const spread, shake = 1e-4, 1e-5
	components, err := pca.Approximate(ctx, columns, min(len(columns), 2))
	if err != nil {
		return nil, err
	}
	scores, err := components.Scores(ctx, columns)
	if err != nil {
		return nil, err
	}
	places, stream := make([]Point, len(columns[0])), random.R(seed)
	scores = append(scores, make([]float64, len(places))) // one column has no second component
	deviation := math.Sqrt(num.Dot(scores[0], scores[0]) / float64(len(places)))
	scale := spread / max(deviation, 1e-300)
	for i := range places {
		places[i].X = float64(scale*scores[0][i]) + float64(shake*(stream.Uniform()-0.5))
		places[i].Y = float64(scale*scores[1][i]) + float64(shake*(stream.Uniform()-0.5))
	}
	return places, nil
}

// Descend moves the places until they suit the graph, in which each row has [Neighbors] neighbours.
// It calls stepped after each iteration, with their number so far.
func Descend(ctx context.Context, graph [][]knn.Neighbor, places []Point, stepped func(done int)) error {
	links, err := affinities(ctx, graph)
	if err != nil {
		return err
	}
	pull, push := make([]Point, len(places)), make([]Point, len(places))
	across, up := make([]motion, len(places)), make([]motion, len(places))
	tree := newTree(len(places))
	for iteration := range Iterations {
		var z float64
		forces := []func(){func() { z = tree.repel(push, places) }, func() { attract(pull, places, links) }}
		if err := parallel.For(ctx, parallel.Workers(), len(forces), func(_, job int) { forces[job]() }); err != nil {
			return err
		}
		exaggeration := 1.0
		if iteration < earlyIterations {
			exaggeration = earlyExaggeration
		}
		// The learning rate is the number of rows over the exaggeration, which cancels in the pull.
		pullRate, pushRate := float64(len(places)), float64(len(places))/exaggeration/z
		var sum Point
		for i := range places {
			at := &places[i]
			at.X += across[i].step(float64(pullRate*pull[i].X) + float64(pushRate*push[i].X))
			at.Y += up[i].step(float64(pullRate*pull[i].Y) + float64(pushRate*push[i].Y))
			sum.X, sum.Y = sum.X+at.X, sum.Y+at.Y
		}
		for i := range places { // a layout that is tiny keeps its digits only if it is centred
			places[i].X -= sum.X / float64(len(places))
			places[i].Y -= sum.Y / float64(len(places))
		}
		stepped(iteration + 1)
	}
	return nil
}

// motion is how one coordinate moves: with momentum, and with a gain that grows while the force keeps its direction.
type motion struct{ velocity, gain float64 }

func (m *motion) step(force float64) float64 {
	const momentum, leastGain, longestStep = 0.9, 0.01, 5
	switch {
	case m.gain == 0:
		m.gain = 1
	case (force > 0) == (m.velocity > 0):
		m.gain += 0.2
	default:
		m.gain = max(m.gain*0.8, leastGain)
	}
	m.velocity = min(max(float64(momentum*m.velocity)+float64(m.gain*force), -longestStep), longestStep)
	return m.velocity
}

// attract sets pull to the sum of p·w·d over each row's links.
func attract(pull, places []Point, links [][]link) {
	clear(pull)
	pull = pull[:len(places)]
	for i, own := range links {
		at, sum := places[i], pull[i]
		for _, l := range own {
			dx, dy := places[l.other].X-at.X, places[l.other].Y-at.Y
			strength := float64(l.affinity) / (1 + float64(dx*dx) + float64(dy*dy))
			fx, fy := float64(strength*dx), float64(strength*dy)
			sum.X, sum.Y = sum.X+fx, sum.Y+fy
			pull[l.other].X -= fx
			pull[l.other].Y -= fy
		}
		pull[i] = sum
	}
}
