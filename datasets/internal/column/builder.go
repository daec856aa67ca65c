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
	seen   int      // the number of rows read so far
	chosen []int    // the current batch's rows that are kept
	codes  []uint16 // the code of each of the current batch's words, or 0 until it is looked up

	named        int   // the column that may name the rows, or -1
	namedIsGiven bool  // whether KeepTexts chose it
	texts        Texts // every text of that column
}

// NewBuilder returns a builder that keeps a uniform sample of sampleSize rows, or every row if that is 0.
func NewBuilder(spec *Spec, sampleSize int, seed int32) *Builder {
	b := &Builder{Profile: NewProfile(spec), stores: make([]store, len(spec.Names)), levels: make([]levels, len(spec.Names)), named: -1}
	if sampleSize > 0 {
		b.sample = newSample(sampleSize, seed)
	}
	return b
}

// KeepTexts chooses the column whose every text is kept, so that it can name the rows; -1 chooses none. If it is not
// called, the first column that looks like names is kept.
func (b *Builder) KeepTexts(column int) { b.named, b.namedIsGiven = column, true }

// Expect reserves room in the numeric columns, given an estimate of how many times the rows seen so far the file
// holds. If the estimate is about right, the numbers never have to be copied.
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

// Seen returns the number of rows read so far, whether or not the sample has kept them.
func (b *Builder) Seen() int { return b.seen }

// Rows returns the number of rows that the columns will have.
func (b *Builder) Rows() int {
	if b.sample != nil {
		return min(b.seen, b.sample.size)
	}
	return b.seen
}

// FileRows returns, after Finish, the index in the file of each sampled row, or nil if every row was kept.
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
	// Taking the columns out of a few rows at a time keeps those rows in the processor's fastest cache.
	const cachedCells, fewestRows = 2048, 256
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

// addColumn appends one column's cells, in the given rows of a batch, to that column's store.
func (b *Builder) addColumn(batch *Batch, column int, rows []int) {
	width, store, settled := len(b.stores), &b.stores[column], b.settledForms(column)
	isPlain := b.sample == nil && b.columns[column].met&^settled == 0
	for len(rows) > 0 {
		slots := store.extend(len(rows))
		switch {
		case isPlain:
			copyEvery(slots, batch.values[rows[0]*width+column:], width)
		case b.isForgotten(column):
			copyEvery(slots, []float64{(textTag | slot(forgottenCode)).float()}, 0)
		default:
			for i, row := range rows[:len(slots)] {
				if at := row*width + column; settled.has(batch.forms[at]) {
					slots[i] = batch.values[at]
				} else {
					slots[i] = b.slotOf(batch, at, column).float()
				}
			}
		}
		rows = rows[len(slots):]
	}
	b.columns[column].tagged = b.columns[column].tagged || !isPlain
}

// isForgotten reports whether a column has had only words so far, and too many different ones to keep as levels.
func (b *Builder) isForgotten(column int) bool {
	return b.levels[column].tooVaried && b.columns[column].met == 1<<cell.Word
}

// copyEvery sets to[i] = from[i*stride], which takes one column out of cells that are stored row by row.
func copyEvery(to, from []float64, stride int) {
	for i, at := 0, 0; i < len(to); i, at = i+1, at+stride {
		to[i] = from[at]
	}
}

// slotOf returns the slot of a cell that is not a settled number.
func (b *Builder) slotOf(batch *Batch, at, column int) slot {
	switch form := batch.forms[at]; {
	case form.IsNumber():
		return eitherSlot(form, batch.values[at])
	case form == cell.Missing:
		return textTag | slot(missingCode)
	case b.levels[column].tooVaried:
		return textTag | slot(forgottenCode)
	}
	code := &b.codes[int(batch.values[at])]
	if *code == missingCode {
		*code = b.levels[column].code(batch.word(at))
	}
	return textTag | slot(*code)
}

// shrink cuts the sample back to its size, and drops the same rows from every column.
func (b *Builder) shrink() {
	marked := b.sample.shrink()
	for i := range b.stores {
		b.stores[i].keep(marked)
	}
	if b.named >= 0 {
		b.texts.keep(marked)
	}
}
