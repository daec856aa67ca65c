package column

import (
	"bytes"
	"math"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/prose"
	"github.com/kstep/kstep/datasets/internal/record"
)

// Mark is a decimal mark.
type Mark byte

// The marks.
const (
	UnknownMark Mark = 0
	PointMark   Mark = '.'
	CommaMark   Mark = ','
)

// Spec is what is known of the columns before their cells are read.
type Spec struct {
	Names     []string
	Units     []string // per column, the unit to take off its numbers, or ""
	Flagged   []bool   // per column, whether a footnote mark may follow its numbers
	Nominal   []bool   // per column, whether it is text whatever it looks like; may be nil
	Decimal   Mark     // as the user gave it
	Fallback  Mark     // of earlier data, for what the file does not settle
	Separator byte     // between cells, if it is a character
}

// Batch holds the parsed cells of some rows, row by row. Batches are filled in
// parallel; whatever depends on earlier rows is left to the Profile and the Builder.
type Batch struct {
	spec     *Spec
	keepText bool

	lines  []int
	values []float64 // for a cell whose text is kept, unless all are, its index in ends
	kinds  []kind
	text   []byte
	ends   []int
	long   longIntegers
}

type kind struct {
	form cell.Form
	sign cell.Sign
}

// NewBatch makes an empty batch. With keepText it remembers every cell as written, not only the words.
func NewBatch(spec *Spec, keepText bool) *Batch { return &Batch{spec: spec, keepText: keepText} }

// Reset empties the batch, keeping its memory.
func (b *Batch) Reset() {
	b.lines, b.values, b.kinds, b.text, b.ends = b.lines[:0], b.values[:0], b.kinds[:0], b.text[:0], b.ends[:0]
	b.long.reset()
}

// Rows returns the number of rows.
func (b *Batch) Rows() int { return len(b.lines) }

// Add parses a row that has one cell per column.
func (b *Batch) Add(row *record.Row) {
	b.lines = append(b.lines, row.Line)
	simple := row.Typed == nil && b.spec.Decimal == UnknownMark && !b.keepText
	values, kinds := b.values, b.kinds
	for i, text := range row.Cells {
		value, form, ok := cell.Plain(text)
		k := kind{form: form}
		if value >= LeastLong && form == cell.LongInteger {
			b.long.add(len(values), text)
		}
		if !ok || !simple {
			typed := ok && i < len(row.Typed) && row.Typed[i]
			value, k = b.finish(i, text, value, k, typed)
		}
		values, kinds = append(values, value), append(kinds, k)
	}
	b.values, b.kinds = values, kinds
}

// finish completes what cell.Plain made of a cell.
func (b *Batch) finish(column int, text []byte, value float64, k kind, typed bool) (float64, kind) {
	if !k.form.IsNumber() {
		bare := text
		if unit := b.spec.Units[column]; unit != "" {
			if number, found := bytes.CutSuffix(cell.Trim(text), []byte(unit)); found && len(number) > 0 {
				bare = number
			}
		}
		value, k.form, k.sign = cell.Parse(bare)
		if k.form == cell.Word && b.spec.Flagged[column] {
			if number, found := cell.CutFlag(text); found {
				value, k.form, k.sign = cell.Parse(number)
				k.sign |= cell.Flagged
			}
		}
	}
	switch {
	case b.spec.Nominal != nil && b.spec.Nominal[column] && k.form != cell.Missing:
		k = kind{form: cell.Word}
	case typed && k.form != cell.Comma && k.form != cell.EitherComma:
		k.form = cell.Typed
	case k.form == cell.Comma && b.spec.Decimal == PointMark, k.form == cell.Point && b.spec.Decimal == CommaMark:
		k = kind{form: cell.Word}
	}
	isText := k.form > cell.Missing
	if isText {
		value = float64(len(b.ends))
	}
	if isText || b.keepText {
		b.text = append(b.text, text...)
		b.ends = append(b.ends, len(b.text))
	}
	return value, k
}

func (b *Batch) textAt(index int) []byte {
	start := 0
	if index > 0 {
		start = b.ends[index-1]
	}
	return b.text[start:b.ends[index]]
}

// word returns the text of a cell that is a word or a placeholder.
func (b *Batch) word(at int) []byte { return b.textAt(int(b.values[at])) }

// Cells appends a row as written. The batch must keep text.
func (b *Batch) Cells(cells []string, row int) []string {
	width := len(b.spec.Names)
	start := b.ends[row*width] - len(b.textAt(row*width))
	whole, from := string(b.text[start:b.ends[(row+1)*width-1]]), 0
	for _, end := range b.ends[row*width:][:width] {
		cells, from = append(cells, whole[from:end-start]), end-start
	}
	return cells
}

// Number returns a cell's value, given its column's decimal mark, or NaN.
func (b *Batch) Number(row, column int, mark Mark) float64 {
	at := row*len(b.spec.Names) + column
	switch form := b.kinds[at].form; {
	case !form.IsNumber(), mark == UnknownMark && (form == cell.EitherPoint || form == cell.EitherComma):
		return math.NaN()
	case groupsThousands(form, mark):
		return math.Round(b.values[at] * 1000)
	}
	return b.values[at]
}

// Text returns a cell as a finished column has it: cleaned, and "" if it is missing.
func (b *Batch) Text(row, column int, mark Mark, amongNumbers bool) string {
	at := row*len(b.spec.Names) + column
	switch form := b.kinds[at].form; {
	case form == cell.Missing, form == cell.Placeholder && amongNumbers:
		return ""
	case !form.IsNumber():
		return prose.Clean(string(b.word(at)))
	case mark == UnknownMark:
		return Format(b.values[at])
	}
	return Format(b.Number(row, column, mark))
}

// groupsThousands reports whether the one mark in a cell such as 1,234 is not the decimal mark.
func groupsThousands(form cell.Form, decimal Mark) bool {
	return form == cell.EitherComma && decimal == PointMark || form == cell.EitherPoint && decimal == CommaMark
}
