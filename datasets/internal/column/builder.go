package column

import (
	"math"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// Builder gathers batches into columns.
type Builder struct {
	*Profile
	stores []store
	levels []levels
	sample *sample // nil if every row is kept
	seen   int     // rows of the file
	chosen []int   // the current batch's rows that are kept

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
	for i := range b.stores {
		b.addColumn(batch, i)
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

func (b *Builder) addColumn(batch *Batch, column int) {
	store, width := &b.stores[column], len(b.stores)
	for _, row := range b.chosen {
		at := row*width + column
		value := slot(math.Float64bits(batch.values[at]))
		switch form := batch.kinds[at].form; {
		case form < cell.EitherPoint:
		case form.IsNumber():
			value = eitherSlot(form, batch.values[at])
		case form == cell.Missing:
			value = textTag | slot(missingCode)
		default:
			value = textTag | slot(b.levels[column].code(batch.word(at)))
		}
		store.add(value)
	}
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
