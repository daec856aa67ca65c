package column

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/internal/text"
)

// roundCells is the fewest cells that Finish converts before it runs the garbage collector.
const roundCells = 2 << 20

// Finish decides whether each column holds numbers or text, and returns the columns. There must be a row. It works on
// a few columns at a time, so that the table is never in memory twice.
func (b *Builder) Finish(ctx context.Context) ([]Data, error) {
	if b.FileRows() != nil {
		b.shrink()
	}
	columns, choices := make([]Data, len(b.stores)), b.MarkChoices()
	round := max(roundCells/b.Rows()+1, len(columns)/8, 2)
	for from := 0; from < len(columns); from += round {
		to := min(from+round, len(columns))
		copied := 0
		for i := from; i < to; i++ {
			if !b.stores[i].isCompact() {
				copied += b.Rows()
			}
		}
		InParallel(from, to, func(i int) {
			if ctx.Err() == nil {
				columns[i] = b.finish(i, choices[i])
			}
		})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// Without this, the blocks that were copied would stay in memory beside the finished
		// columns. A collection is cheap here, since the blocks hold no pointers.
		if copied >= roundCells {
			runtime.GC()
		}
	}
	if b.named >= 0 && (columns[b.named].TooVaried || columns[b.named].Max >= LeastLong) {
		texts := b.texts // a copy, so that the builder can be collected
		columns[b.named].Texts = &texts
	}
	return columns, nil
}

// InParallel calls work(i) for from <= i < to, on a goroutine for each processor. If one panics, so does the caller.
func InParallel(from, to int, work func(int)) {
	panics := make([]any, min(to-from, runtime.GOMAXPROCS(0)))
	var workers sync.WaitGroup
	var taken atomic.Int64
	for w := range panics {
		workers.Go(func() {
			defer func() { panics[w] = recover() }()
			for i := from + int(taken.Add(1)) - 1; i < to; i = from + int(taken.Add(1)) - 1 {
				work(i)
			}
		})
	}
	workers.Wait()
	if panicked := cmp.Or(panics...); panicked != nil {
		panic(panicked)
	}
}

func (b *Builder) finish(column int, choice MarkChoice) Data {
	defer func() { b.levels[column] = levels{} }()
	counts := &b.columns[column]
	if !counts.numeric() {
		return b.finishText(column)
	}
	d := b.finishNumbers(column, choice.Mark)
	d.Mark, d.PartlyText, d.Err = choice.Mark, counts.partlyText(), choice.Err
	return d
}

func (b *Builder) finishNumbers(column int, mark cell.Mark) Data {
	values := b.stores[column].take()
	if !b.columns[column].tagged {
		return FromValues(values)
	}
	var words *recoder
	if of := b.columns[column].of; of[cell.Word] > 0 || of[cell.Placeholder] > 0 && b.spec.NA != nil {
		words = newRecoder(&b.levels[column], len(values), b.spec.NA == nil)
	}
	for row, bits := range values {
		value := slotIn(bits)
		if value&notANumber != notANumber {
			continue
		}
		values[row] = value.number(mark)
		if words != nil && value.isText() {
			words.set(row, uint16(value))
		}
	}
	d := FromValues(values)
	if words != nil {
		words.fill(&d)
	}
	return d
}

func (b *Builder) finishText(column int) Data {
	d := Data{Date: b.levels[column].areDates()}
	if b.isForgotten(column) { // there is nothing to recode or to count
		b.stores[column], d.TooVaried = store{}, true
		return d
	}
	texts := newRecoder(&b.levels[column], b.Rows(), false)
	b.stores[column].drain(func(row int, slots []float64) {
		for i, bits := range slots {
			switch value := slotIn(bits); {
			case !value.isText():
				texts.codes[row+i] = texts.final.code([]byte(Format(value.number(cell.UnknownMark))))
			case uint16(value) == missingCode:
				d.Missing++
			case !texts.final.tooVaried:
				texts.set(row+i, uint16(value))
			}
		}
	})
	texts.fill(&d)
	return d
}

// A recoder renumbers a column's texts when it is finished. It drops those that no kept row uses, and gives one code
// to those that are equal once cleaned, such as "a" and "a ".
type recoder struct {
	raw          *levels
	final        levels
	recoded      []uint16 // the final code of each raw code, or forgottenCode until that is first met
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
		written, code := r.raw.texts[raw-1], missingCode
		if clean := text.Clean(written); clean != "" && (!r.amongNumbers || cell.FormOf([]byte(written)) != cell.Placeholder) {
			code = r.final.code([]byte(clean))
		}
		r.recoded[raw] = code
	}
	r.codes[row] = r.recoded[raw]
}

func (r *recoder) fill(d *Data) {
	d.TooVaried = r.final.tooVaried
	if len(r.final.texts) > 0 {
		d.Levels, d.Codes = r.final.texts, r.codes
	}
}
