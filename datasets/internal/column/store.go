package column

import (
	"math"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
)

// A slot holds a cell in eight bytes while its column's type is still open. A number
// stands for itself. Anything else is a NaN, which no number is, with a tag and a payload.
type slot uint64

const (
	notANumber     slot = 0x7FF8 << 48
	textTag             = notANumber | 1<<32 // the payload is a code
	eitherPointTag      = notANumber | 2<<32 // the payload is the digits of 1.234, as an int32
	eitherCommaTag      = notANumber | 3<<32
	payloadMask    slot = 1<<32 - 1
)

// The codes that are not 1 + the index of a level.
const (
	missingCode   uint16 = 0
	forgottenCode uint16 = math.MaxUint16
)

func slotIn(bits float64) slot { return slot(math.Float64bits(bits)) }

func (s slot) float() float64 { return math.Float64frombits(uint64(s)) }

func (s slot) isText() bool { return s&^payloadMask == textTag }

func eitherSlot(form cell.Form, value float64) slot {
	tag := eitherPointTag
	if form == cell.EitherComma {
		tag = eitherCommaTag
	}
	return tag | slot(uint32(int32(math.Round(value*1000))))
}

// number returns NaN for text.
func (s slot) number(decimal cell.Mark) float64 {
	if s&notANumber != notANumber {
		return s.float()
	}
	if s.isText() {
		return math.NaN()
	}
	form := cell.EitherPoint
	if s&^payloadMask == eitherCommaTag {
		form = cell.EitherComma
	}
	return decimal.Settle(float64(int32(s))/1000, form)
}

// A store grows block by block, so that nothing is copied and little is unused.
// It holds the bits of its slots as float64, so that a block can become the finished column.
type store struct {
	full []block
	open []float64
	rows int // in full blocks
}

// A block without numbers is held as codes, in a quarter of the space.
type block struct {
	slots []float64
	codes []uint16
}

// extend adds at least one slot, and at most so many, for the caller to fill.
func (s *store) extend(most int) []float64 {
	if len(s.open) == cap(s.open) {
		s.closeBlock()
	}
	from := len(s.open)
	s.open = s.open[:min(from+most, cap(s.open))]
	return s.open[from:]
}

func (s *store) closeBlock() {
	const smallest, largest = 64, 16 << 10
	s.rows += len(s.open)
	if slices.ContainsFunc(s.open, func(value float64) bool { return !slotIn(value).isText() }) {
		s.full, s.open = append(s.full, block{slots: s.open}), nil
	} else if len(s.open) > 0 {
		codes := make([]uint16, len(s.open))
		for i, value := range s.open {
			codes[i] = uint16(slotIn(value))
		}
		s.full, s.open = append(s.full, block{codes: codes}), s.open[:0]
	}
	if size := min(max(s.rows/4, smallest), largest); 2*cap(s.open) < size {
		s.open = make([]float64, 0, size)
	}
}

// reserve moves the slots to one block with room for so many.
func (s *store) reserve(rows int) {
	all := make([]float64, 0, max(rows, s.rows+len(s.open)))
	s.drain(func(_ int, slots []float64) { all = append(all, slots...) })
	s.open = all
}

// isCompact reports whether the slots are in one block, with little room to spare.
func (s *store) isCompact() bool { return len(s.full) == 0 && cap(s.open)-len(s.open) <= len(s.open)/3 }

// take returns all the slots, and empties the store.
func (s *store) take() []float64 {
	if !s.isCompact() {
		s.reserve(0)
	}
	all := slices.Clip(s.open)
	*s = store{}
	return all
}

// drain visits the slots in order, a block at a time with its first row, and empties the store.
func (s *store) drain(visit func(row int, slots []float64)) {
	var widened []float64
	row := 0
	for _, b := range append(s.full, block{slots: s.open}) {
		if b.codes != nil {
			widened = widened[:0]
			for _, code := range b.codes {
				widened = append(widened, (textTag | slot(code)).float())
			}
			b.slots = widened
		}
		visit(row, b.slots)
		row += len(b.slots)
	}
	*s = store{}
}

// keep drops the rows that are not marked.
func (s *store) keep(marked []bool) {
	var kept store
	s.drain(func(row int, slots []float64) {
		for i, value := range slots {
			if marked[row+i] {
				kept.extend(1)[0] = value
			}
		}
	})
	*s = kept
}
