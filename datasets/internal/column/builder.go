package column

import (
	"context"
	"math"
	"runtime"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/prose"
	"github.com/kstep/kstep/datasets/internal/record"
)

// collectEvery is how many cells are finished between collections of their blocks.
const collectEvery = 2 << 20

// Builder gathers batches into columns.
type Builder struct {
	*Tally
	stores []store
	levels []levels
	sample *sample // nil if every row is kept
	seen   int     // rows of the file
	chosen []int   // the current batch's rows that are kept
}

// NewBuilder keeps a seeded sample of so many rows, or all if sampleSize is 0.
func NewBuilder(spec *Spec, sampleSize int, seed int32) *Builder {
	b := &Builder{Tally: NewTally(spec), stores: make([]store, len(spec.Names)), levels: make([]levels, len(spec.Names))}
	if sampleSize > 0 {
		b.sample = newSample(sampleSize, seed)
	}
	return b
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
	b.Tally.Add(batch)
	b.chosen = b.chosen[:0]
	for row := range batch.Rows() {
		if b.sample == nil || b.sample.admit(b.seen+row) {
			b.chosen = append(b.chosen, row)
		}
	}
	b.seen += batch.Rows()
	if err := record.CheckSize(b.Rows(), len(b.stores)); err != nil {
		return err
	}
	for i := range b.stores {
		b.addColumn(batch, i)
	}
	if b.sample != nil && b.sample.crowded() {
		b.thin()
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

func (b *Builder) thin() {
	marked := b.sample.thin()
	for i := range b.stores {
		b.stores[i].keep(marked)
	}
}

// Finish settles each column's type and returns the columns.
func (b *Builder) Finish(ctx context.Context) ([]Data, error) {
	if b.FileRows() != nil {
		b.thin()
	}
	columns := make([]Data, len(b.stores))
	uncollected := 0
	for i, verdict := range b.Verdicts() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if counts := &b.columns[i]; counts.numeric() {
			columns[i] = b.finishNumbers(i, verdict.Mark)
			columns[i].PartlyText, columns[i].Err = counts.partlyText(), verdict.Err
		} else {
			columns[i] = b.finishText(i)
		}
		b.levels[i] = levels{}
		// Left to its own pace, the collector would let the blocks pile up beside
		// the finished columns. They hold no pointers, so this takes no time.
		if uncollected += b.Rows(); uncollected >= max(collectEvery, b.Rows()*len(columns)/16) {
			runtime.GC()
			uncollected = 0
		}
	}
	return columns, nil
}

func (b *Builder) finishNumbers(column int, mark Mark) Data {
	values := make([]float64, b.Rows())
	var words *recoder
	if b.columns[column].of[cell.Word] > 0 {
		words = newRecoder(&b.levels[column], len(values), true)
	}
	b.stores[column].drain(func(row int, slots []slot) {
		for i, value := range slots {
			values[row+i] = value.number(mark)
			if words != nil && value.isText() {
				words.set(row+i, uint16(value))
			}
		}
	})
	d := FromValues(values)
	if words != nil {
		words.fill(&d)
	}
	return d
}

func (b *Builder) finishText(column int) Data {
	d := Data{Date: b.levels[column].areDates()}
	texts := newRecoder(&b.levels[column], b.Rows(), false)
	b.stores[column].drain(func(row int, slots []slot) {
		for i, value := range slots {
			switch {
			case !value.isText():
				texts.codes[row+i] = texts.final.code([]byte(Format(value.number(UnknownMark))))
			case uint16(value) == missingCode:
				d.Missing++
			default:
				texts.set(row+i, uint16(value))
			}
		}
	})
	texts.fill(&d)
	return d
}

// A recoder gives final codes to the texts that remain in use, cleaned, so that "a" and "a " are one.
type recoder struct {
	raw          *levels
	final        levels
	recoded      []uint16 // by raw code; forgottenCode until it is first met
	codes        []uint16
	amongNumbers bool
}

func newRecoder(raw *levels, rows int, amongNumbers bool) *recoder {
	return &recoder{
		raw: raw, final: levels{tooVaried: raw.tooVaried}, amongNumbers: amongNumbers,
		recoded: slices.Repeat([]uint16{forgottenCode}, len(raw.texts)+1), codes: make([]uint16, rows),
	}
}

func (r *recoder) set(row int, raw uint16) {
	if raw == missingCode || r.final.tooVaried {
		return
	}
	if r.recoded[raw] == forgottenCode {
		text, code := r.raw.texts[raw-1], missingCode
		if clean := prose.Clean(text); clean != "" && (!r.amongNumbers || cell.FormOf([]byte(text)) != cell.Placeholder) {
			code = r.final.code([]byte(clean))
		}
		r.recoded[raw] = code
	}
	r.codes[row] = r.recoded[raw]
}

func (r *recoder) fill(d *Data) {
	if d.TooVaried = r.final.tooVaried; len(r.final.texts) > 0 {
		d.Levels, d.Codes = r.final.texts, r.codes
	}
}
