package column

import (
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// Builder gathers batches into columns.
type Builder struct {
	*Profile
	stores []store
	levels []levels
	sample *sample  // nil if every row is kept
	seen   int      // rows of the file
	chosen []int    // the current batch's rows that are kept
	codes  []uint16 // of the current batch's words, once they are looked up

	named        int   // the column that may name the rows, or -1
	namedIsGiven bool  // whether that was given
	texts        Texts // of that column
}

// NewBuilder keeps a seeded sample of so many rows, or all if sampleSize is 0.
func NewBuilder(spec *Spec, sampleSize int, seed int32) *Builder {
	b := &Builder{Profile: NewProfile(spec), stores: make([]store, len(spec.Names)), levels: make([]levels, len(spec.Names)), named: -1}
	if sampleSize > 0 {
		b.sample = newSample(sampleSize, seed)
	}
	return b
}

// KeepTexts makes a column keep all its texts, or with -1 none. Otherwise the first that looks like names does.
func (b *Builder) KeepTexts(column int) { b.named, b.namedIsGiven = column, true }

// Expect makes room in the columns of numbers for the rows of a file that is so many times as long as
// the batches so far. If that proves about right, the numbers are never moved.
func (b *Builder) Expect(times float64) {
	rows := int(min(times*float64(b.seen), record.MaxRows+1))
	if rows == 0 || b.sample != nil || record.CheckSize(rows, len(b.stores)) != nil {
		return
	}
	for i := range b.stores {
		if b.columns[i].numeric() {
			b.stores[i].reserve(rows + rows/8)
		}
	}
}

// Seen returns the number of rows that the file has had.
func (b *Builder) Seen() int { return b.seen }

// Rows returns the number of rows that the columns will have.
func (b *Builder) Rows() int {
	if b.sample != nil {
		return min(b.seen, b.sample.size)
	}
	return b.seen
}

// FileRows returns, after Finish, each row's place in the file, or nil if all were kept.
func (b *Builder) FileRows() []int {
	if b.Rows() == b.seen {
		return nil
	}
	return b.sample.rows
}

// Add takes the next batch, and fails if the table grows past the limits.
func (b *Builder) Add(batch *Batch) error {
	b.Profile.Add(batch)
	if b.seen == 0 && !b.namedIsGiven {
		b.named = namingColumn(batch)
	}
	if !b.namedIsGiven && b.texts.bytes > mostUnaskedBytes {
		b.named, b.texts = -1, Texts{}
	}
	b.chosen = b.chosen[:0]
	for row := range batch.Rows() {
		if b.sample != nil {
			if !b.sample.wants(b.seen + row) {
				continue
			}
			b.sample.rows = append(b.sample.rows, b.seen+row)
		}
		b.chosen = append(b.chosen, row)
	}
	b.seen += batch.Rows()
	if err := record.CheckSize(b.Rows(), len(b.stores)); err != nil {
		return err
	}
	b.codes = slices.Grow(b.codes[:0], len(batch.ends))[:len(batch.ends)]
	clear(b.codes)
	// A few rows at a time stay in the nearest cache while each column is taken from them.
	const cachedCells, fewestRows = 2048, 32
	for rows := range slices.Chunk(b.chosen, max(cachedCells/len(b.stores), fewestRows)) {
		for i := range b.stores {
			b.addColumn(batch, i, rows)
		}
	}
	if b.named >= 0 {
		for _, row := range b.chosen {
			b.texts.addCell(batch, row*len(b.stores)+b.named)
		}
	}
	if b.sample != nil && b.sample.overfull() {
		b.shrink()
	}
	return nil
}

func (b *Builder) addColumn(batch *Batch, column int, rows []int) {
	width := len(b.stores)
	isPlain := b.sample == nil && b.columns[column].allSettled()
	for len(rows) > 0 {
		slots := b.stores[column].extend(len(rows))
		if isPlain {
			copyEvery(slots, batch.values[rows[0]*width+column:], width)
		} else {
			for i, row := range rows[:len(slots)] {
				slots[i] = b.slotOf(batch, row*width+column, column).float()
			}
		}
		rows = rows[len(slots):]
	}
}

// copyEvery fills to with every so-manyth value of from.
func copyEvery(to, from []float64, stride int) {
	for i, at := 0, 0; i < len(to); i, at = i+1, at+stride {
		to[i] = from[at]
	}
}

func (b *Builder) slotOf(batch *Batch, at, column int) slot {
	switch form := batch.forms[at]; {
	case form < cell.EitherPoint:
		return slotIn(batch.values[at])
	case form.IsNumber():
		return eitherSlot(form, batch.values[at])
	case form == cell.Missing:
		return textTag | slot(missingCode)
	}
	code := &b.codes[int(batch.values[at])]
	if *code == missingCode {
		*code = b.levels[column].code(batch.word(at))
	}
	return textTag | slot(*code)
}

func (b *Builder) shrink() {
	marked := b.sample.shrink()
	for i := range b.stores {
		b.stores[i].keep(marked)
	}
	if b.named >= 0 {
		b.texts.keep(marked)
	}
}
