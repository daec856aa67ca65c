package exact

import (
	"context"
	"math"
	"math/bits"
	"slices"
)

// The best clusters are stretches of the sorted values, so the best split of the first i values
// into c clusters is the best split of a shorter prefix into c-1, plus one last stretch. The start
// of that stretch never moves left as i grows, which lets divide and conquer (Wu 1991) add a
// cluster in O(n log n).

// lowestValues returns the lowest value of each of the k clusters with the least within sum of squares,
// in ascending order. The column must be finite and have at least k distinct values.
// It tells reached how many clusters it has got to.
func lowestValues(ctx context.Context, column []float64, k int, reached func(clusters int)) ([]float64, error) {
	t := newTable(column)
	n := len(t.values)
	var prefix stretch
	for i := range n {
		t.grow(&prefix, i, i+1, t.values[0])
		t.cost[i] = prefix.within()
	}
	reached(1)

	layers := make([]starts, k)
	for c := 1; c < k; c++ {
		// The clusters before and after this one need a value each.
		ends := span{c, n - k + c}
		if c == k-1 {
			ends.first = ends.last
		}
		t.layer = newStarts(n, ends.first)
		t.fill(ctx, ends, span{c, ends.last}, stretch{})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		layers[c] = t.layer
		reached(c + 1)
	}

	lowest := make([]float64, k)
	end := n - 1
	for c := k - 1; c > 0; c-- {
		start := layers[c].of(end)
		lowest[c], end = t.values[start], start-1
	}
	lowest[0] = t.values[0]
	return lowest, nil
}

// A span is a range of positions, both ends included.
type span struct{ first, last int }

// A table holds one layer of the programme.
type table struct {
	values []float64 // distinct, ascending
	counts []int32   // how often each occurs
	cost   []float64 // least within SS of the values up to each position
	layer  starts
}

func newTable(column []float64) *table {
	sorted := slices.Clone(column)
	slices.Sort(sorted)
	t := &table{values: sorted[:0], counts: make([]int32, 0, len(sorted))}
	for _, value := range sorted {
		if last := len(t.values) - 1; last >= 0 && t.values[last] == value {
			t.counts[last]++
		} else {
			t.values, t.counts = append(t.values, value), append(t.counts, 1)
		}
	}
	t.cost = make([]float64, len(t.values))
	return t
}

// A stretch sums neighbouring values about a pivot that lies among them. Differences of prefix
// sums would be simpler, but they lose a tight cluster that is far from the others to rounding.
type stretch struct{ pivot, count, sum, squares float64 }

func (s stretch) within() float64 {
	return s.squares - float64(s.sum*(s.sum/s.count))
}

// grow moves the pivot of s, and adds the positions from first up to but excluding end.
func (t *table) grow(s *stretch, first, end int, pivot float64) {
	shift := s.pivot - pivot
	count := s.count
	sum := s.sum + float64(count*shift)
	squares := s.squares + float64(shift*(s.sum+sum))
	for i := first; i < end; i++ {
		weight, offset := float64(t.counts[i]), t.values[i]-pivot
		weighted := float64(weight * offset)
		count, sum, squares = count+weight, sum+weighted, squares+float64(weighted*offset)
	}
	*s = stretch{pivot, count, sum, squares}
}

// cancelSpan is the least number of ends for which fill looks at its context.
const cancelSpan = 1 << 12

// fill adds a cluster to the splits that end in ends, given that its best start is in candidates.
// gap sums the positions after the candidates and before the ends, which every choice includes.
//
// A split reads only costs to the left of its end, so going from right to left lets the new layer
// overwrite the old one.
func (t *table) fill(ctx context.Context, ends, candidates span, gap stretch) {
	if ends.last-ends.first > cancelSpan && ctx.Err() != nil {
		return
	}
	end := (ends.first + ends.last) / 2
	tail := gap
	t.grow(&tail, max(ends.first, candidates.last+1), end+1, t.values[end])
	start, cost := t.bestStart(span{candidates.first, min(candidates.last, end)}, tail)

	if end < ends.last {
		t.fill(ctx, span{end + 1, ends.last}, span{start, candidates.last}, tail)
	}
	t.cost[end] = cost
	t.layer.set(end, start)
	if end > ends.first {
		if start+1 < ends.first {
			t.grow(&gap, start+1, min(candidates.last+1, ends.first), t.values[ends.first-1])
		}
		t.fill(ctx, span{ends.first, end - 1}, span{candidates.first, start}, gap)
	}
}

// bestStart extends the last cluster, of which tail is the part after the candidates, leftwards
// over each of them in turn.
func (t *table) bestStart(candidates span, tail stretch) (start int, cost float64) {
	values := t.values[candidates.first : candidates.last+1]
	counts := t.counts[candidates.first:][:len(values)]
	before := t.cost[candidates.first-1:][:len(values)]
	cost = math.Inf(1)
	for i := len(values) - 1; i >= 0; i-- {
		weight, offset := float64(counts[i]), values[i]-tail.pivot
		weighted := float64(weight * offset)
		tail.count += weight
		tail.sum += weighted
		tail.squares += float64(weighted * offset)
		if total := before[i] + tail.within(); total <= cost {
			start, cost = i, total
		}
	}
	return candidates.first + start, cost
}

// starts records where the last cluster starts, for each end from first on. Starts never fall as
// ends rise, so end+start rises strictly, and one bit at each such sum records them all: a
// sixteenth of the memory of a list.
type starts struct {
	first int
	marks []uint64
}

func newStarts(n, first int) starts { return starts{first, make([]uint64, 2*n/64+1)} }

func (s starts) set(end, start int) { s.marks[(end+start)/64] |= 1 << ((end + start) % 64) }

func (s starts) of(end int) int {
	skip, at := end-s.first, 0
	for skip >= bits.OnesCount64(s.marks[at]) {
		skip -= bits.OnesCount64(s.marks[at])
		at++
	}
	word := s.marks[at]
	for range skip {
		word &= word - 1
	}
	return at*64 + bits.TrailingZeros64(word) - end
}
