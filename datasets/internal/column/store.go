package column

import (
	"math"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
)

// A slot holds any cell in eight bytes, while it is not yet known whether its column is numbers or text. A number is
// stored as its own bits. A text or an ambiguous number is a NaN, whose spare bits hold a tag and a payload.
type slot uint64

const (
	notANumber     slot = 0x7FF8 << 48
	textTag             = notANumber | 1<<32 // the payload is a code
	eitherPointTag      = notANumber | 2<<32 // the payload is the digits of 1.234, as an int32
	eitherCommaTag      = notANumber | 3<<32
	payloadMask    slot = 1<<32 - 1
)

// A text's code is 1 + its index among the levels, or one of these.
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

// number returns the slot's value under the given decimal mark, or NaN if it holds a text.
func (s slot) number(decimal cell.Mark) float64 {
	switch s &^ payloadMask {
	case textTag:
		return math.NaN()
	case eitherPointTag:
		return decimal.Settle(float64(int32(s))/1000, cell.EitherPoint)
	case eitherCommaTag:
		return decimal.Settle(float64(int32(s))/1000, cell.EitherComma)
	default:
		return s.float()
	}
}

// A store holds one column's slots in a list of blocks, so that it grows without copying. The slots are typed as
// float64, so that a single block can become the finished column as it is.
type store struct {
	full []block
	open []float64
	rows int // the number of slots in the full blocks
}

// A block is a run of slots. One that holds only texts keeps just their codes, in a quarter of the space.
type block struct {
	slots []float64
	codes []uint16
}

// extend appends from one up to most slots, as many as the open block has room for, and returns them to be filled.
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

// reserve copies all the slots into one block that has room for at least the given number of rows.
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

// drain calls visit with each block's slots and the row of the first of them, in order, and then empties the store.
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
