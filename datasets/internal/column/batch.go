package column

import (
	"bytes"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

// Spec is what is known of the columns before their cells are read.
type Spec struct {
	record.Schema
	Decimal   cell.Mark  // as the user gave it
	Fallback  cell.Mark  // the mark of earlier data, for cells that this file does not settle
	NA        *cell.List // what means missing, or nil for the usual values
	Separator byte       // between cells, if it is a character
}

// Batch holds the parsed cells of some rows, row by row. Batches are filled in
// parallel; whatever depends on earlier rows is left to the Profile and the Builder.
type Batch struct {
	spec          *Spec
	keepText      bool
	plainSuffices bool // no option or declared type can change a number that cell.Plain reads

	lines  []int
	values []float64 // a number's value; for a word or a placeholder, the index of its text in ends
	forms  []cell.Form
	signs  []signed
	text   []byte
	ends   []int
	long   []longInteger
	digits []byte
	recent recentWords
	novel  []int // per column, how many words in a row were not in that cache

	// The state of the fast path, AddBlock.
	takesBlocks bool
	block       record.Block
	series      *cell.Series // nil until the first data shows which decimal mark is likely
	others      []int32      // the cells of a block that the series has left
}

// signed records that the number at some index of a batch had a currency or per cent sign, or another decoration.
type signed struct {
	at   int32
	sign cell.Sign
}

// NewBatch makes an empty batch. With keepText it remembers every cell as written, not only the words.
func NewBatch(spec *Spec, keepText bool) *Batch {
	simple := !keepText && !slices.Contains(spec.Nominal, true)
	return &Batch{
		spec: spec, keepText: keepText, novel: make([]int, len(spec.Names)),
		plainSuffices: simple && spec.Decimal == cell.UnknownMark, takesBlocks: simple,
	}
}

// Reset empties the batch, keeping its memory.
func (b *Batch) Reset() {
	b.lines, b.values, b.forms, b.signs = b.lines[:0], b.values[:0], b.forms[:0], b.signs[:0]
	b.text, b.ends, b.recent = b.text[:0], b.ends[:0], recentWords{}
	clear(b.novel)
	b.long, b.digits = b.long[:0], b.digits[:0]
}

// Rows returns the number of rows.
func (b *Batch) Rows() int { return len(b.lines) }

// Add parses a row that has one cell per column.
func (b *Batch) Add(row *record.Row) {
	first := len(b.values)
	b.lines = append(b.lines, row.Line)
	b.extend(1)
	values, forms := b.values[first:][:len(row.Cells)], b.forms[first:][:len(row.Cells)]
	simple := b.plainSuffices && row.Typed == nil
	for i, text := range row.Cells {
		if simple && len(text) > 0 && text[0] <= '9' {
			if value, form, ok := cell.Plain(text); ok && value < LeastLong {
				values[i], forms[i] = value, form
				continue
			}
		}
		b.parse(first+i, i, text, i < len(row.Typed) && row.Typed[i])
	}
}

// extend adds room for more rows of cells, which the caller fills.
func (b *Batch) extend(rows int) {
	end := len(b.values) + rows*len(b.spec.Names)
	if end > cap(b.values) || end > cap(b.forms) {
		b.values, b.forms = slices.Grow(b.values, end), slices.Grow(b.forms, end)
	}
	b.values = b.values[:end]
	b.forms = b.forms[:end]
}

// parse reads a cell's text into the batch at the index at. typed says that the format stores it as a number.
func (b *Batch) parse(at, column int, text []byte, typed bool) {
	var word *recentWord
	if len(text) > 0 && text[0] > '9' && len(text) <= longestRecent && !b.keepText && b.novel[column] < mostNovel {
		var isKnown bool
		if word, isKnown = b.recall(column, text); isKnown {
			b.values[at], b.forms[at] = float64(word.index), word.form
			return
		}
	}
	if cell.IsLongWord(text) && b.spec.NA == nil && b.spec.Units[column] == "" {
		b.keep(at, text, cell.Word, word)
		return
	}
	value, form, isPlain := cell.Plain(text)
	if value >= LeastLong && form == cell.LongInteger {
		b.addLong(at, text)
	}
	sign := cell.NoSign
	if !isPlain {
		value, form, sign = b.spec.parseDecorated(column, text)
	}
	if b.spec.NA != nil {
		form = b.spec.NA.FormOf(text, form)
	}
	switch {
	case b.spec.NA != nil && b.spec.NA.HasNumber(value, form):
		form, sign = cell.Missing, cell.NoSign
	case b.spec.Nominal != nil && b.spec.Nominal[column] && form != cell.Missing:
		form, sign = cell.Word, cell.NoSign
	case typed && isPlain && !form.HasComma():
		form = cell.Typed
	case form == cell.Comma && b.spec.Decimal == cell.PointMark, form == cell.Point && b.spec.Decimal == cell.CommaMark:
		form, sign = cell.Word, cell.NoSign
	}
	if sign != cell.NoSign {
		b.signs = append(b.signs, signed{int32(at), sign})
		word = nil
	}
	if form > cell.Missing {
		b.keep(at, text, form, word)
		return
	}
	if b.keepText {
		b.addText(text)
	}
	b.values[at], b.forms[at] = value, form
}

// keep stores a word or a placeholder, and caches it in the given entry, which may be nil.
func (b *Batch) keep(at int, text []byte, form cell.Form, entry *recentWord) {
	if entry != nil {
		entry.index, entry.form = int32(len(b.ends)), form
	}
	b.values[at], b.forms[at] = float64(len(b.ends)), form
	b.addText(text)
}

func (b *Batch) addText(text []byte) {
	b.text = append(b.text, text...)
	b.ends = append(b.ends, len(b.text))
}

// BlankListed makes the numbers of Spec.NA missing. The fast paths do not look for them.
func (b *Batch) BlankListed() {
	for at := 0; b.spec.NA != nil && at < len(b.forms); at++ {
		if b.spec.NA.HasNumber(b.values[at], b.forms[at]) {
			b.forms[at] = cell.Missing
		}
	}
}

// parseDecorated reads a cell that cell.Plain does not, with its column's unit or footnote mark.
func (s *Spec) parseDecorated(column int, text []byte) (float64, cell.Form, cell.Sign) {
	bare := text
	if unit := s.Units[column]; unit != "" {
		if number, found := bytes.CutSuffix(cell.Trim(text), []byte(unit)); found && len(number) > 0 {
			bare = number
		}
	}
	value, form, sign := cell.Parse(bare)
	if form == cell.Word && s.Flagged[column] {
		if number, found := cell.CutFlag(text); found {
			value, form, sign = cell.Parse(number)
			sign |= cell.Flagged
		}
	}
	return value, form, sign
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

// Cells appends the cells of a row, as they were written, to cells. The batch must have been made with keepText.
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
func (b *Batch) Number(row, column int, mark cell.Mark) float64 {
	at := row*len(b.spec.Names) + column
	form := b.forms[at]
	if !form.IsNumber() || mark == cell.UnknownMark && (form == cell.EitherPoint || form == cell.EitherComma) {
		return math.NaN()
	}
	return mark.Settle(b.values[at], form)
}

// Written is Number, but gives a number of Spec.NA as it was written. The batch must have been made with keepText.
func (b *Batch) Written(row, column int, mark cell.Mark) float64 {
	if at := row*len(b.spec.Names) + column; b.spec.NA != nil && b.forms[at] == cell.Missing {
		return cell.Score(string(b.textAt(at)))
	}
	return b.Number(row, column, mark)
}

// Text returns a cell as a finished column would give it: cleaned, and "" if it is missing. In a column of numbers,
// which amongNumbers says, a placeholder such as "-" is missing too.
func (b *Batch) Text(row, column int, mark cell.Mark, amongNumbers bool) string {
	at := row*len(b.spec.Names) + column
	switch form := b.forms[at]; {
	case form == cell.Missing, form == cell.Placeholder && amongNumbers && b.spec.NA == nil:
		return ""
	case !form.IsNumber():
		return text.Clean(string(b.word(at)))
	case mark == cell.UnknownMark:
		return Format(b.values[at])
	}
	return Format(b.Number(row, column, mark))
}
