package delimited

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/layout"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// points is text as exercises give it: (2, 10), [2, 10] or A1 = (2, 10), with any number of them on a line.
type points struct {
	record.Lines
	named bool
}

var point = text.Pattern(`^[\s,;\[\](){]*?(?:and )?(?:(\pL\w*)\s*[=:]?\s*)?[\[(]([^\[\]()]*)[\])]`)

// cutPoints returns each point's name and coordinates, and whether the line holds nothing else.
func cutPoints(line []byte) (found [][2][]byte, only bool) {
	for match := point().FindSubmatch(line); match != nil; match = point().FindSubmatch(line) {
		found, line = append(found, [2][]byte{match[1], match[2]}), line[len(match[0]):]
	}
	return found, len(bytes.Trim(line, " \t,;.[](){}")) == 0
}

func coordinates(text []byte) [][]byte {
	for _, separator := range []string{";", ","} {
		if bytes.Contains(text, []byte(separator)) {
			return bytes.Split(text, []byte(separator))
		}
	}
	return bytes.Fields(text)
}

// OpenPoints returns nil unless the head is points in brackets, under at most one other line.
func OpenPoints(text *record.Chunker, head record.Chunk, decimalComma bool) *record.Source {
	var syntax points
	certain, isUnderTwoNames := false, false
	for i, line := range firstLines(head, layout.HeadRows) {
		found, only := cutPoints(line)
		if !only && (i > 0 || len(found) > 0) {
			return nil
		}
		isUnderTwoNames = isUnderTwoNames || !only && bytes.Count(line, []byte("\t")) == 1
		for _, p := range found {
			cells := coordinates(p[1])
			if isUnderTwoNames && len(p[0]) > 0 && len(cells) > 2 { // it is a table of a name and a vector
				return nil
			}
			if slices.ContainsFunc(cells, func(text []byte) bool { return cell.FormOf(text) == cell.Word }) {
				if i > 0 {
					return nil
				}
				continue
			}
			// An accountant's (1,234) is one negative number.
			form := cell.FormOf(p[1])
			certain = certain || len(cells) > 1 && (!form.IsNumber() || form == cell.Comma && !decimalComma)
			syntax.named = syntax.named || len(p[0]) > 0
		}
	}
	if !certain {
		return nil
	}
	return &record.Source{Chunker: text, Syntax: syntax, Notes: note.List{note.New(note.Syntax, "Read each pair of brackets as one row.")}}
}

// Split visits each point, and any line that has none.
func (p points) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	return record.EachLine(chunk, func(number int, line []byte) error {
		found, only := cutPoints(line)
		switch {
		case only:
		case len(found) > 0:
			return fmt.Errorf("line %d has something besides points in brackets: remove it", number)
		default:
			return visit(&record.Row{Line: number, Cells: coordinates(line)})
		}
		for _, one := range found {
			row := record.Row{Line: number, Cells: coordinates(one[1])}
			if p.named {
				row.Cells = slices.Insert(row.Cells, 0, one[0])
			}
			if err := visit(&row); err != nil {
				return err
			}
		}
		return nil
	})
}
