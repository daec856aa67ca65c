package workbook

import (
	"bytes"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// A sheet is passed on as text, one line per row, so that it is chunked like any other file.
// A line with cells begins with '0' plus its record.Traits.
const (
	textMark   = '\x1c' // before the numberMark of a number that is stored as text
	numberMark = '\x1d' // before a number whose decimal mark is a point
	lineBreak  = '\x1e' // within a cell
	cellEnd    = '\x1f'
)

var escape = strings.NewReplacer("\n", string(lineBreak), "\r", "", string(textMark), " ", string(numberMark), " ", string(lineBreak), " ", string(cellEnd), " ")

// sheetText reads as that text.
type sheetText struct {
	rows   *rowReader
	merges *merges
	commas bool // texts have decimal commas, so the text 1.200 may be thousands
	lines  int
	text   bytes.Buffer
}

func (b *book) openText(s sheet, commas bool) (*sheetText, error) {
	merges, err := b.findMerges(s)
	if err != nil {
		return nil, err
	}
	rows, err := b.openRows(s)
	return &sheetText{rows: rows, merges: merges, commas: commas}, err
}

func (s *sheetText) Read(p []byte) (int, error) {
	if s.text.Len() == 0 {
		r, err := s.rows.next()
		if err != nil {
			return 0, err
		}
		s.writeRow(r)
	}
	return s.text.Read(p)
}

func (s *sheetText) writeRow(r *row) {
	s.text.WriteString(strings.Repeat("\n", max(r.number-s.lines-1, 0)))
	s.lines = r.number
	var traits record.Traits
	if r.hidden {
		traits = record.Hidden
	}
	filled := s.merges.fill(r)
	if filled {
		traits |= record.Merged
	}
	if len(r.cells) > 0 {
		s.text.WriteByte('0' + byte(traits))
	}
	for _, v := range r.cells {
		if !v.number && s.isPlainNumber(v.text) {
			s.text.WriteByte(textMark)
			v.number = true
		}
		if v.number {
			s.text.WriteByte(numberMark)
			s.text.WriteString(v.text)
		} else {
			s.text.WriteString(escape.Replace(v.text))
		}
		s.text.WriteByte(cellEnd)
	}
	s.text.WriteByte('\n')
}

func (s *sheetText) isPlainNumber(text string) bool {
	_, form, ok := cell.Plain([]byte(text))
	return ok && !form.HasComma() && (form != cell.EitherPoint || !s.commas)
}

type syntax struct{ record.Lines }

// Split visits each row.
func (syntax) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	var cells [][]byte
	var typed []bool
	return record.EachLine(chunk, func(number int, line []byte) error {
		cells, typed = cells[:0], typed[:0]
		row := record.Row{Line: number}
		if len(line) > 0 {
			row.Traits, line = record.Traits(line[0]-'0'), line[1:]
		}
		for len(line) > 0 {
			var text []byte
			text, line, _ = bytes.Cut(line, []byte{cellEnd})
			text, isText := bytes.CutPrefix(text, []byte{textMark})
			if isText {
				row.Quoted.Add(len(cells))
			}
			text, isNumber := bytes.CutPrefix(text, []byte{numberMark})
			if bytes.IndexByte(text, lineBreak) >= 0 {
				text = bytes.ReplaceAll(text, []byte{lineBreak}, []byte{'\n'})
			}
			cells, typed = append(cells, text), append(typed, isNumber)
		}
		row.Cells, row.Typed = cells, typed
		return visit(&row)
	})
}
