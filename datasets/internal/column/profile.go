package column

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// Profile counts, for each column, how many cells have each form, such as 1.5, 1,5 or a word. It sees every row, even
// those that a sample drops. The column's type and decimal mark follow from the counts.
type Profile struct {
	spec    *Spec
	columns []counts
}

type counts struct {
	of     [cell.Forms]int
	met    formSet // the forms whose count is not 0
	tagged bool    // the Builder may have stored a slot that is not a plain number
	first  [cell.Forms]example
	signs  uint32 // a bit per cell.Sign
	signed int
	styles cell.Sign // the bits Accounting and Flagged, if any number had them
	sizes  sizes
}

type example struct {
	line     int
	text     string
	measured bool // it is a number with a unit
}

func (e example) String() string { return fmt.Sprintf("%s on line %d", e.text, e.line) }

// NewProfile returns a profile that has counted nothing.
func NewProfile(spec *Spec) *Profile {
	return &Profile{spec: spec, columns: make([]counts, len(spec.Names))}
}

// Add counts the cells of the next batch. A run of rows with the same forms, as most are, is counted in one step.
func (p *Profile) Add(b *Batch) {
	width := len(p.columns)
	for row := 0; row < b.Rows(); {
		forms := b.forms[row*width:][:width]
		alike := 1
		if row == 0 && string(b.forms[width:]) == string(b.forms[:len(b.forms)-width]) {
			alike = b.Rows() // one comparison settles the usual batch, in which every row is like the one before
		}
		for row+alike < b.Rows() && string(b.forms[(row+alike)*width:][:width]) == string(forms) {
			alike++
		}
		for i, form := range forms {
			c := &p.columns[i]
			if c.of[form] == 0 {
				c.first[form] = b.example(row*width+i, b.lines[row])
				c.met |= 1 << form
			}
			c.of[form] += alike
		}
		row += alike
	}
	for _, s := range b.signs {
		p.columns[int(s.at)%width].addSign(s.sign)
	}
	for i := range p.columns {
		p.columns[i].measure(b, i)
	}
}

// HasSigns reports whether a column's numbers had a currency or per cent sign.
func (p *Profile) HasSigns(column int) bool { return p.columns[column].signs != 0 }

func (c *counts) addSign(sign cell.Sign) {
	style := sign & (cell.Accounting | cell.Flagged)
	c.styles, sign = c.styles|style, sign&^style
	if sign != cell.NoSign {
		c.signs, c.signed = c.signs|1<<sign, c.signed+1
	}
}

// example returns a cell for a message. A number's text is not kept, so it is formatted again.
func (b *Batch) example(at, line int) example {
	form, decimals := b.forms[at], -1
	if form == cell.Word {
		return example{line, text.Quote(string(b.word(at))), cell.UnitOf(b.word(at)) != ""}
	}
	if form == cell.EitherPoint || form == cell.EitherComma {
		decimals = 3
	}
	digits := strconv.FormatFloat(b.values[at], 'f', decimals, 64)
	if form.HasComma() {
		digits = strings.Replace(digits, ".", ",", 1)
	}
	return example{line: line, text: text.Quote(digits)}
}

func (c *counts) numbers() (n int) {
	for _, count := range c.of[:cell.Missing] {
		n += count
	}
	return n
}

func (c *counts) numeric() bool {
	return c.numbers() > 0 && c.numbers() >= c.of[cell.Word] && !c.listsOptions()
}

// partlyText reports whether a numeric column has too many words to be slips: over two, and over a tenth of its cells.
func (c *counts) partlyText() bool {
	return c.numeric() && c.of[cell.Word] > max(2, (c.numbers()+c.of[cell.Word])/10)
}

// A formSet has a bit for each cell.Form.
type formSet uint16

func (s formSet) has(form cell.Form) bool { return s>>(form%16)&1 != 0 }

// settledForms returns the forms of number whose values no later cell can change. Once a column has shown a decimal
// point, 1.234 is a fraction, or else the column is refused.
func (p *Profile) settledForms(column int) formSet {
	const certain = 1<<cell.EitherPoint - 1
	shown := p.columns[column].met & (1<<cell.Point | 1<<cell.Comma)
	return certain | shown<<(cell.EitherPoint-cell.Point)
}

func (c *counts) ambiguous() int { return c.of[cell.EitherPoint] + c.of[cell.EitherComma] }

// ownMark returns the decimal mark that cells such as 0.5 or 0,5 show, or UnknownMark if they show none or both.
func (c *counts) ownMark() cell.Mark { return onlyMark(c.of[cell.Point] > 0, c.of[cell.Comma] > 0) }

func (c *counts) mixed() bool { return c.of[cell.Point] > 0 && c.of[cell.Comma] > 0 }

func onlyMark(point, comma bool) cell.Mark {
	switch {
	case point == comma:
		return cell.UnknownMark
	case point:
		return cell.PointMark
	}
	return cell.CommaMark
}

// MarkChoice says by which decimal mark a column's ambiguous cells, such as 1,234, are to be read.
type MarkChoice struct {
	Mark         cell.Mark
	Needed       bool  // the column has ambiguous cells
	Certain      bool  // the user or the column itself has settled it
	FromFallback bool  // only Spec.Fallback decided it
	Err          error // it cannot be settled
}

// MarkChoices chooses each column's decimal mark from the cells so far. In order, it goes by the user's option, the
// column's own cells, the other columns, the mark of earlier data, and custom.
func (p *Profile) MarkChoices() []MarkChoice {
	var point, comma bool
	for i := range p.columns {
		if c := &p.columns[i]; c.numeric() && !c.partlyText() && !p.mayListOptions(c) {
			point, comma = point || c.ownMark() == cell.PointMark, comma || c.ownMark() == cell.CommaMark
		}
	}
	choices := make([]MarkChoice, len(p.columns))
	for i := range p.columns {
		c := &p.columns[i]
		v := MarkChoice{Mark: cmp.Or(p.spec.Decimal, c.ownMark()), Needed: c.ambiguous() > 0}
		v.Certain = v.Mark != cell.UnknownMark
		if !v.Certain && v.Needed && !c.mixed() {
			v.Mark = onlyMark(point, comma)
			if !point && !comma {
				v.Mark = p.customaryMark(c)
			}
			if fallback := p.spec.Fallback; point == comma && fallback != cell.UnknownMark && fallback != v.Mark {
				v.Mark, v.FromFallback = fallback, true
			}
		}
		if v.Mark == cell.UnknownMark && v.Needed {
			v.Err = p.ambiguity(i)
		}
		if p.mayListOptions(c) && !comma && cmp.Or(p.spec.Decimal, p.spec.Fallback) == cell.UnknownMark {
			remedy := "use --decimal comma"
			if point { // under which the other columns would be text
				remedy = "write it with a point"
			}
			v.Err = note.Errorf("in column %s, %v could be a fraction or a list of answers: %s, or leave it out with %s",
				text.Quote(p.spec.Names[i]), c.first[cell.Comma], remedy, note.Flag("exclude"))
		}
		v.Err = cmp.Or(c.unlike(p.spec.Names[i]), v.Err)
		choices[i] = v
	}
	return choices
}

// customaryMark chooses the decimal mark by custom, when no cell of the file shows it. It returns UnknownMark where
// both readings are likely.
func (p *Profile) customaryMark(c *counts) cell.Mark {
	switch {
	case c.of[cell.EitherComma] == 0:
		if p.spec.Separator == ';' && c.of[cell.LongInteger] == 0 || c.pointsLikeThousands() || c.signs&euro != 0 {
			return cell.UnknownMark
		}
		return cell.PointMark
	case c.of[cell.EitherPoint] == 0 && (c.likeThousands() && p.spec.Separator == ',' || c.signs&^dollarOrPound == 0 && c.signed > 0):
		return cell.PointMark
	}
	return cell.UnknownMark
}

// firstAmbiguous returns the ambiguous cell to quote in an error. 1,234 is preferred, since 1.234 looks innocent.
func (c *counts) firstAmbiguous() example {
	return cmp.Or(c.first[cell.EitherComma], c.first[cell.EitherPoint])
}

func (p *Profile) markRemedy() string {
	const remedy = "give the decimal mark with --decimal point or --decimal comma"
	if p.spec.Separator == ',' && len(p.columns) == 2 {
		return remedy + " --delimiter comma" // or else each line would be one number
	}
	return remedy
}

func (p *Profile) ambiguity(i int) error {
	c, name := &p.columns[i], text.Quote(p.spec.Names[i])
	if c.mixed() {
		return fmt.Errorf("column %s has both decimal points (line %d) and decimal commas (line %d), so %v is ambiguous: %s",
			name, c.first[cell.Point].line, c.first[cell.Comma].line, c.firstAmbiguous(), p.markRemedy())
	}
	return fmt.Errorf("in column %s, %v could be a fraction or thousands: %s", name, c.firstAmbiguous(), p.markRemedy())
}

// Contradiction is the error for a scan that has already returned some of a column's numbers under one decimal mark,
// when later lines show the other.
func (p *Profile) Contradiction(i int) error {
	c := &p.columns[i]
	return fmt.Errorf("in column %s, later lines contradict the way that %v was read: %s",
		text.Quote(p.spec.Names[i]), c.firstAmbiguous(), p.markRemedy())
}
