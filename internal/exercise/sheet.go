package exercise

import (
	"errors"
	"slices"
)

// Sheet is a problem as homework. Nothing in it gives an answer away, and its columns depend only on the plan.
type Sheet struct {
	// Rules says what to do, and from what start.
	Rules string
	// Centers are drawn among the points, and may be nil.
	Centers [][]float64
	// Questions that are AsPosition come together, one for each cluster, after the one that asks for those clusters.
	Questions []Question
}

// ErrOtherSteps rejects a stored problem whose run is not the one that its plan describes.
var ErrOtherSteps = errors.New("its run has other steps or clusters than the set")

// Labellings returns the ways to give each point one of its choices of cluster, up to a few hundred.
func Labellings(choices [][]int) []Answer {
	const most = 256
	ways := []Answer{{}}
	for _, clusters := range choices {
		var longer []Answer
		for _, way := range ways[:min(len(ways), most)] {
			for _, cluster := range clusters {
				longer = append(longer, Answer{Labels: append(slices.Clone(way.Labels), int32(cluster))})
			}
		}
		ways = longer
	}
	return ways
}

// Joinings returns the ways in which the points can join their nearest centres. Only ties make more than one.
func (p *Problem) Joinings(measure Measure, centers [][]float64) []Answer {
	var choices [][]int
	for _, point := range p.Points {
		var distances []float64
		for _, center := range centers {
			distances = append(distances, measure(point, center))
		}
		choices = append(choices, Least(distances))
	}
	return Labellings(choices)
}

// JoinKey is the key to the clusters that the points form about some centres.
func (p *Problem) JoinKey(centers [][]float64) Key {
	ways := p.Joinings(p.Settings.Distance.Between, centers)
	key := Key{Right: ways[0], Tied: ways[1:]}
	p.Mismeasured(&key, func(measure Measure) Answer { return p.Joinings(measure, centers)[0] })
	return key
}
