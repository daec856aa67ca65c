package delimited

import (
	"bytes"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/layout"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

// mostNumbers chooses the separator of rows that may differ in length, which regularity cannot do.
// Of equal scores the first wins, since a comma or a space is the likeliest to be within a cell.
func mostNumbers(head record.Chunk) record.Syntax {
	best, most := record.Syntax(aligned(1)), 0
	for _, separator := range []byte("\t;|, ") {
		syntax := record.Syntax(separated{separator: separator, backslash: usesBackslashes(head)})
		if separator == record.Spaces {
			syntax = aligned(1)
		}
		if bytes.IndexByte(head.Data, separator) < 0 {
			continue
		}
		rows, _ := record.FirstRows(syntax, head, layout.HeadRows/5) // a fault is reported when the rows are read
		score := numberScore(rows)
		if separator == record.Spaces && most > 0 {
			score -= min(most, 5) // spaces alone find the numbers in a title, which must not decide
		}
		if score > most {
			best, most = syntax, score
		}
	}
	return best
}

// numberScore counts ten for each number in a row, and one for a line that may be a title. A name such as
// "Site 1" must not gain by being split, so a row counts little if its name is repeated, and more if a header has it.
func numberScore(rows []record.Row) (score int) {
	names, header := map[string]bool{}, map[string]bool{}
	for _, row := range rows {
		name := string(row.Cells[0])
		if header[name] && strings.Contains(name, " ") {
			score += 30
		}
		var numbers, words int
		for _, written := range row.Cells {
			if form := cell.FormOf(written); form.IsNumber() {
				numbers++
			} else if form == cell.Word {
				words, header[string(written)] = words+1, true
			}
		}
		if numbers > words && !names[name] && name != "#" {
			numbers *= 10
		} else {
			numbers = min(numbers, 1)
		}
		score, names[name] = score+numbers, numbers > 0 && cell.FormOf(row.Cells[0]) == cell.Word
	}
	return score
}

// nested is a list of lists of numbers, as JSON, Python and NumPy write it. A list may run over several lines.
type nested struct{}

var (
	nestedStart = text.Pattern(`^\s*\[\s*\[`)
	// printedStart matches what is no JSON: a call such as array([, or lists with only spaces between their numbers.
	// Its group is a prompt or an assignment before that.
	printedStart = text.Pattern(`^((?:\s*(?:>>>|In \[|#|import ).*\n)*\s*(?:Out\[\d+\]:|\w+ *=)?\s*)` +
		`(?:(?:\w+\.)?(?:array|matrix|tensor)\(\s*\[[^(]|\[[\[ ]*[^\[\],"\n]*\d[^\[\],"\n]*\n[^\[\],"]*\])`)
)

// OpenNested returns nil unless the head begins an array as NumPy prints it or, if ragged, any list of lists.
func OpenNested(input *record.Chunker, head record.Chunk, ragged bool) *record.Source {
	start := head.Data[:min(len(head.Data), 16<<10)]
	if match := printedStart().FindSubmatch(start); match != nil {
		input.Skip(len(match[1]))
	} else if !ragged || !nestedStart().Match(start) {
		return nil
	}
	return &record.Source{Chunker: input, Syntax: nested{}}
}

// Cut returns the length up to the end of the last whole list.
func (nested) Cut(data []byte) int { return bytes.LastIndexByte(data, ']') + 1 }

// Split visits each inner list.
func (nested) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	line := chunk.Line
	for list := range bytes.SplitSeq(chunk.Data, []byte("]")) {
		line += bytes.Count(list, []byte("\n"))
		if open := bytes.LastIndexByte(list, '['); open >= 0 {
			cells := bytes.FieldsFunc(list[open+1:], func(r rune) bool { return r == ',' || r <= ' ' })
			row := record.Row{Line: line, Cells: cells, Typed: slices.Repeat([]bool{true}, len(cells))}
			if err := visit(&row); err != nil {
				return err
			}
		}
	}
	return nil
}
