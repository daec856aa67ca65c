package exercise

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/num"
)

// Assigning is the topic of the questions that Assign puts.
const Assigning Topic = "assigning points"

// Measure says how far apart two points are, rightly or wrongly.
type Measure func(a, b []float64) float64

// SquaredDistance is the square of the Euclidean distance.
func SquaredDistance(a, b []float64) float64 {
	_, squared := engine.Euclidean.Nearest(a, [][]float64{b})
	return squared
}

// Mismeasured adds to a key what some work comes to when it is done with the wrong distances.
func (p *Problem) Mismeasured(key *Key, work func(Measure) Answer) {
	if p.Settings.Distance == engine.Manhattan {
		key.Slip(Euclidean, work(engine.Euclidean.Between), "Euclidean distance gives that, but here it is Manhattan.")
		key.RareSlip(Squared, work(SquaredDistance), "Squared distances give that, but here nothing is squared.")
		return
	}
	key.Slip(Manhattan, work(engine.Manhattan.Between), "Manhattan distance gives that, but here it is Euclidean.")
	key.Slip(Squared, work(SquaredDistance), "Squared distance gives that: the root is missing.")
}

// Formula tells a student how to measure.
func (p *Problem) Formula() string {
	if p.Settings.Distance == engine.Manhattan {
		return "add the gap across to the gap up"
	}
	return "square the gap across and the gap up, add them, and take the root"
}

// Assign asks which of a frame's centres a point joins, as the frame has it. Those before it are shown with their
// clusters. It returns ErrUnfit for a tie.
func (p *Problem) Assign(step int, frame *engine.Frame, row int, earlier ...Column) (Question, error) {
	toEach := func(measure Measure) (distances []float64) {
		for _, center := range frame.Centers {
			distances = append(distances, measure(p.Points[row], center))
		}
		return distances
	}
	if !IsClear(toEach(p.Settings.Distance.Between)) {
		return Question{}, ErrUnfit
	}
	known := slices.Concat(frame.Labels[:row], slices.Repeat([]int32{engine.NoCluster}, len(p.Points)-row))
	q := Question{
		ID: ID{Assigning, step, Name(row)}, Form: AsCluster, Key: Key{Right: Pick(int(frame.Labels[row]))},
		Text:  fmt.Sprintf("Which cluster does %s %s join?", Name(row), Position(p.Points[row])),
		Board: p.Board(known, frame.Centers, row, append(earlier, Clusters("joins", known))...),
		Hint:  fmt.Sprintf("Measure from %s to each centre: %s. The least wins.", Name(row), p.Formula()),
	}
	for cluster := range frame.Centers {
		q.Options = append(q.Options, strconv.Itoa(cluster+1))
	}
	p.Mismeasured(&q.Key, func(measure Measure) Answer {
		distances := toEach(measure)
		if !IsClear(distances) {
			return Answer{}
		}
		return Pick(slices.Index(distances, slices.Min(distances)))
	})
	return q, nil
}

// OwnLabels returns the clusters that a student gave the points in a step. A point that was not asked about keeps the
// label that it has in right.
func (a Answers) OwnLabels(step int, right []int32) []int32 {
	if all, ok := a[ID{Topic: Assigning, Step: step}]; ok {
		return all.Labels
	}
	labels := slices.Clone(right)
	for row := range labels {
		if answer, ok := a[ID{Assigning, step, Name(row)}]; ok {
			labels[row] = int32(answer.Picks[0])
		}
	}
	return labels
}

// ToCenters measures each point against the centre of its cluster.
func (p *Problem) ToCenters(measure Measure, labels []int32, centers [][]float64) (terms []float64) {
	for row, point := range p.Points {
		terms = append(terms, measure(point, centers[labels[row]]))
	}
	return terms
}

// SumKey is the key of a sum with a term for each point. It knows the sums that lack a point, and the mean.
func SumKey(terms []float64) Key {
	sum := num.Sum(terms)
	key := Key{Right: Values(sum), Leeway: 0.03}
	for row, term := range terms {
		if term > 0 {
			key.Slip(Forgotten, Values(sum-term), "That is the sum without %s.", Name(row))
		}
	}
	key.RareSlip(WrongCount, Values(sum/float64(len(terms))), "That is divided by %d, but it is a sum, not a mean.",
		len(terms))
	return key
}

// YesOrNo are the options of a question that asks whether. Whether gives its answers.
var YesOrNo = []string{"yes", "no"}

// Whether is the answer yes, or the answer no.
func Whether(yes bool) Answer {
	if yes {
		return Pick(0)
	}
	return Pick(1)
}

// WorkDistance is a line of working: which distance it is, its formula, and what that comes to.
func (p *Problem) WorkDistance(subject string, from, to []float64) doc.Paragraph {
	formula, result := p.Distance(from, to)
	return doc.Join(append(doc.Line{doc.Words(subject + ": "), formula, doc.Words(" ")}, result...)...)
}
