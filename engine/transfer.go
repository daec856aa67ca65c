package engine

import "math"

// transferrer is what MacQueen and Hartigan-Wong share: both take one point at a time, and move the two centroids
// concerned as soon as it changes cluster.
type transferrer struct {
	*state
	point   []float64 // the row in hand
	tieUses map[int]int

	// The iteration's most telling move so far.
	telling           *Transfer
	tellingWasNearest bool
}

func newTransferrer(s *state) transferrer {
	return transferrer{state: s, point: make([]float64, s.data.Dims()), tieUses: map[int]int{}}
}

// cancelRows is how many rows go by between two looks at the context.
const cancelRows = 256

// leaving is the within SS saved, per unit of squared distance, when a point leaves a cluster of this size.
// It is more than 1, because the centroid then moves closer to the points that stay.
func leaving(size int) float64 { return float64(size) / float64(size-1) }

// joining is the within SS added, per unit of squared distance, when a point joins a cluster of this size.
// It is less than 1, because the centroid then comes to meet it.
func joining(size int) float64 { return float64(size) / float64(size+1) }

// transferTo moves the row in hand and reports whether it did. The centroids are the caller's to move.
//
// On an exact tie, rounding can make a move and its reverse both look like gains. Following it gives R's result
// where R has one, but could go on for ever, so each row gets only a few such moves.
func (t *transferrer) transferTo(row, to int) bool {
	const tieMovesPerRow = 2
	from := int(t.labels[row])
	m := Transfer{
		Row: row, From: from, To: to, FromSize: t.sizes[from], ToSize: t.sizes[to],
		FromDistance: distanceSquared(t.point, t.centers[from]), ToDistance: distanceSquared(t.point, t.centers[to]),
	}
	m.Saving, m.Cost = m.FromDistance*leaving(m.FromSize), m.ToDistance*joining(m.ToSize)
	if m.gain() > t.roundingOf(m) {
		t.remember(m)
	} else if t.tieUses[row]++; t.tieUses[row] > tieMovesPerRow {
		return false
	}
	t.move(row, to)
	return true
}

func (m Transfer) gain() float64 { return float64(m.Saving) - float64(m.Cost) }

// roundingOf is a generous bound on the error in a move's gain, from centroids that are off in their last digits.
func (t *transferrer) roundingOf(m Transfer) float64 {
	const lastDigits = 0x1p-48
	var bound float64
	for j, value := range t.point {
		reach := math.Abs(value-t.centers[m.From][j]) + math.Abs(value-t.centers[m.To][j])
		blur := float64(lastDigits * (math.Abs(value) + reach))
		bound += float64(blur * (reach + blur))
	}
	return bound
}

// remember keeps the move that gains most, and prefers one that Lloyd's algorithm would not have made.
func (t *transferrer) remember(m Transfer) {
	gainsMost := t.telling == nil || m.gain() > t.telling.gain()
	if !t.traced || t.tellingWasNearest && !gainsMost {
		return
	}
	wasNearest := false
	if m.FromDistance < m.ToDistance {
		nearest, _ := Nearest(t.point, t.centers)
		wasNearest = nearest == m.From
	}
	if wasNearest || gainsMost && !t.tellingWasNearest {
		t.telling, t.tellingWasNearest = new(m), wasNearest
	}
}

func (t *transferrer) beginIteration() { t.telling, t.tellingWasNearest = nil, false }
