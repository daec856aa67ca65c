package layout

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// Rows adds the data rows of a chunk to a batch, each with one cell per name, and logs whatever else it meets. It may
// be called from several goroutines, each with its own batch and log. The last chunk is for [Layout.LastRows].
func (l *Layout) Rows(chunk record.Chunk, log *Log, batch *column.Batch) error {
	if l.to-l.from == l.width {
		if chunk.Block = batch.Block(); chunk.Block != nil {
			chunk.Block.Take = func(b *record.Block) int { return batch.AddBlock(b, l.plainRows(b)) }
		}
	}
	err := l.each(chunk, log, func(row *record.Row, label summary) {
		if label == total {
			log.add(totalKept, row)
		}
		batch.Add(row)
	})
	batch.BlankListed()
	for j, at := range l.judged[:min(len(l.judged), len(log.sums))] {
		sum, count := batch.Sum(at, l.mark)
		log.sums[j] = tally{sum: sum, count: float64(count)}
		if batch.Rows() > 0 {
			log.first = append(log.first, batch.Number(0, at, l.mark))
		}
	}
	return err
}

// LastRows is Rows for the chunk that ends the file, and leaves out its summaries and footnotes. earlier is the log of
// all the other chunks.
func (l *Layout) LastRows(chunk record.Chunk, earlier, log *Log, batch *column.Batch) error {
	var rows []candidate
	notes, isNamed := footnotes{layout: l}, !slices.Contains(l.judged, 0)
	err := l.each(chunk, log, func(row *record.Row, label summary) {
		name := cell.Trim(row.Cells[0])
		hints, ending := readName(name)
		if label == ordinary && isNamed && hints {
			label = hinted
		}
		rows = append(rows, candidate{
			line: row.Line, name: string(name), label: label, ending: ending, afterGap: !l.declared && notes.add(row),
		})
		batch.Add(row)
	})
	if err != nil {
		return err
	}
	batch.BlankListed()
	if notes.from > 0 {
		rows = slices.DeleteFunc(rows, func(row candidate) bool { return row.line >= notes.from })
	}
	if len(l.judged) > 0 {
		l.describe(rows, batch)
		if err := findSummaries(rows, len(l.judged), earlier); err != nil {
			return err
		}
	}
	needsNote := func(row candidate) bool { return row.isSummary || row.label == total || row.isSum }
	if notes.from == 0 && !slices.ContainsFunc(rows, needsNote) {
		return nil
	}
	batch.Reset()
	defer batch.BlankListed()
	return l.each(chunk, new(Log), func(row *record.Row, label summary) {
		switch {
		case len(rows) == 0:
			log.add(footnoteSkipped, row)
			return
		case rows[0].isSummary && label < total:
			log.add(summarySkipped, row)
		case rows[0].isSummary:
			log.add(totalSkipped, row)
		default:
			if label == total {
				log.add(totalKept, row)
			} else if rows[0].isSum {
				log.add(sumKept, row)
			}
			batch.Add(row)
		}
		rows = rows[1:]
	})
}

func (l *Layout) each(chunk record.Chunk, log *Log, visit func(*record.Row, summary)) error {
	var padded record.Row
	skipped, nextTable := -1, 0 // the last line that was no row, and one that reads as another header
	margins := l.to-l.from < l.width
	return l.syntax.Split(chunk, func(row *record.Row) error {
		if row.Line < l.firstLine {
			return nil
		}
		if nextTable > 0 && row.Line == nextTable+1 && slices.ContainsFunc(row.Cells, cell.StartsLikeNumber) {
			return note.Errorf("line %d begins another table, under other names: %s %d reads that one, "+
				"and the first needs a file of its own; if the line is a row, empty its cells of words", nextTable, note.Flag("skip"), nextTable-1)
		}
		if row.Traits != 0 {
			log.addTraits(row)
		}
		if len(row.Cells) == l.width && !margins && (l.declared || cell.StartsLikeNumber(row.Cells[0])) {
			visit(row, ordinary)
			return nil
		}
		label, isData := ordinary, true
		if !l.declared {
			label, isData = l.classify(row, log)
		}
		if !isData {
			skipped = row.Line
			return nil
		}
		if isHeader, err := l.checkForHeader(row); err != nil {
			return err
		} else if isHeader {
			log.add(otherHeader, row)
			nextTable = row.Line * oneIf(skipped == row.Line-1 || !l.mayBeStrayWords(row))
			if chunk.Block != nil {
				chunk.Block.Misses = record.MostMisses // the next line has to be seen here
			}
		}
		if err := l.pad(row, &padded, log); err != nil {
			return err
		}
		visit(&padded, label)
		return nil
	})
}

// classify reports whether a row is data, and whether its label reads as a total. It logs the rows that are not data.
func (l *Layout) classify(row *record.Row, log *Log) (label summary, isData bool) {
	first := slices.IndexFunc(row.Cells, isFilled)
	if first < 0 || isRule(row.Cells) {
		return ordinary, false
	}
	text := cell.Trim(row.Cells[first])
	amongNumbers := first < l.width && l.numeric[first]
	irregular := len(row.Cells) != l.width && l.spacing != record.Positional
	label = summaryOf(text)
	isOutOfPlace := amongNumbers && l.to-l.from > 1 ||
		irregular && (label == total || label > total && label != extreme && l.mayBeShifted(row.Cells))
	switch {
	case first == 0 && (isComment(text) && !l.isWholeRow(row) || startsWithHash(text) && (irregular || amongNumbers)):
		log.add(commentSkipped, row)
	case l.repeatsHeader(row.Cells):
		log.add(headerSkipped, row)
	case label >= total && !l.keepsTotals && isOutOfPlace:
		log.add(totalSkipped, row)
	case l.isRemark(row.Cells[first:], irregular, amongNumbers), irregular && l.isShortPhrase(row):
		log.add(remarkSkipped, row)
	default:
		return label, true
	}
	return label, false
}

// isWholeRow reports whether a line that opens like a comment has the name and the numbers of a row.
func (l *Layout) isWholeRow(row *record.Row) bool {
	numbers := 0
	for i, text := range row.Cells[:min(len(row.Cells), l.width)] {
		form := cell.FormOf(text)
		if l.numeric[i] && form == cell.Word {
			return false
		}
		numbers += oneIf(l.numeric[i] && form.IsNumber())
	}
	if numbers == 1 && (l.spacing == record.Aligned || bytes.HasPrefix(row.Cells[len(row.Cells)-1], []byte(" "))) {
		return false // "# updated, 2020" is prose
	}
	return numbers > 0 && mayBeName(row) && (len(row.Cells) == l.width || l.spacing == record.Positional)
}

// nameLikeComment matches "% urban" and "# of schools", but not a row that was put out of use, as "# P3" is.
var nameLikeComment = text.Pattern(`^(%$|% [\d<>]|[#%] (\(|\pL\pL))`)

func mayBeName(row *record.Row) bool {
	return row.Quoted.Has(0) || nameLikeComment().Match(cell.Trim(row.Cells[0]))
}

func (l *Layout) repeatsHeader(cells [][]byte) bool {
	header := l.header
	if len(header) == len(cells)+1 && header[0] == nil {
		header = header[1:]
	}
	return slices.EqualFunc(cells, header, func(text, name []byte) bool { return bytes.Equal(cell.Trim(text), name) })
}

// checkForHeader reports whether a row looks like the header of a second table, with different words in all the numeric
// columns. If it has the first header's names in another order, that is an error, since values would land in the wrong
// columns.
func (l *Layout) checkForHeader(row *record.Row) (bool, error) {
	var words [][]byte
	for i, numeric := range l.numeric {
		if !numeric || l.transposes {
			continue
		}
		if i >= len(row.Cells) || cell.StartsLikeNumber(row.Cells[i]) || cell.FormOf(row.Cells[i]) != cell.Word {
			return false, nil
		}
		words = append(words, cell.Trim(row.Cells[i]))
	}
	moved := 0
	for i, text := range row.Cells[:min(len(row.Cells), len(l.header), mostNamesCompared)] {
		isIt := func(name []byte) bool { return len(name) > 0 && bytes.EqualFold(name, cell.Trim(text)) }
		if len(words) > 0 && !isIt(l.header[i]) && slices.ContainsFunc(l.header, isIt) {
			moved++
		}
	}
	if moved > 1 {
		return true, fmt.Errorf("line %d looks like another header, with the columns in another order (%s): "+
			"put both tables' columns in one order, or each table in a file of its own", row.Line, excerpt(row.Cells))
	}
	return len(words) > 1 && !bytes.Equal(words[0], words[1]) && !slices.ContainsFunc(words, cell.StandsForNumber), nil
}

const mostNamesCompared = 200

// mayBeStrayWords reports whether a line with words for all its numbers is the first row, or is labelled as rows are.
func (l *Layout) mayBeStrayWords(row *record.Row) bool {
	words := newLine(*row)
	return row.Line == l.firstLine || l.head.isLabelledLikeRows(&words) && !bytes.Equal(words.Cells[0], l.header[0])
}

// isShortPhrase reports whether a short line between spaces has words where rows have numbers, as "n = 150" has.
func (l *Layout) isShortPhrase(row *record.Row) bool {
	if l.spacing != record.Aligned || len(row.Cells) > l.width {
		return false
	}
	words := newLine(*row)
	return words.words >= words.numbers && l.head.wordsOverNumbers(&words, 0) > 0 && !l.head.isRow(&words)
}

// isRemark reports whether a row is words that do not fill the table's columns, such as "Source: the census" or "(150
// rows)".
func (l *Layout) isRemark(cells [][]byte, irregular, amongNumbers bool) bool {
	if isSentence(cells[0]) || irregular && len(cells) > 1 && string(cells[1]) == "rows" {
		return true
	}
	if !irregular && (!amongNumbers || l.to-l.from == 1) {
		return false
	}
	if l.spacing == record.Aligned && irregular && amongNumbers && cell.FormOf(cells[0]) == cell.Word && len(cells) > l.width {
		return true
	}
	for i, text := range cells {
		if !cell.IsBlank(text) && (cell.FormOf(text) != cell.Word || i > 0 && !irregular) {
			return false
		}
	}
	return slices.Contains(l.numeric, true)
}

// fence is left around a table that was copied from Markdown.
const fence = "```"

// isSentence reports whether a text opens as a footnote does, with "Source:", "Note:" or the like.
func isSentence(text []byte) bool {
	if bytes.IndexByte(text, ':') < 0 {
		return bytes.HasPrefix(text, []byte(fence))
	}
	for _, opening := range []string{"Source:", "Sources:", "Note:", "Notes:", "Source :", "Quelle:", "Fuente:", "Fonte:", fence} {
		if len(text) >= len(opening) && text[0]|0x20 == opening[0]|0x20 && bytes.EqualFold(text[:len(opening)], []byte(opening)) {
			return true
		}
	}
	return false
}

func isFilled(text []byte) bool { return !cell.IsBlank(text) }

func isNumber(text []byte) bool { return cell.FormOf(text).IsNumber() }

func anyFilled(cells [][]byte) bool { return slices.ContainsFunc(cells, isFilled) }

// isComment reports whether a text opens with a mark that makes its line a comment, whatever follows.
func isComment(text []byte) bool {
	switch string(text[:min(len(text), 2)]) {
	case "#", "# ", "#\t", "##", "%", "% ", "%%", "//":
		return true
	}
	return false
}

// startsWithHash reports whether a cell is a word that begins with #, which may be a comment or a value such as
// #FF0000.
func startsWithHash(text []byte) bool {
	return len(text) > 0 && text[0] == '#' && cell.FormOf(text) == cell.Word
}

// isRule reports whether a row is a line of dashes or equals signs, as Markdown and database shells draw.
// Single dashes stand for missing values, unless they fill a row between two borders, as in |-|-|.
func isRule(cells [][]byte) bool {
	last := len(cells) - 1
	long := last > 2 && len(cells[0])+len(cells[last]) == 0 && !slices.ContainsFunc(cells[1:last], cell.IsBlank)
	for _, text := range cells {
		if len(text) > 0 && isLetter(text[0]) || len(bytes.Trim(text, "-=+:| ")) > 0 {
			return false
		}
		long = long || bytes.Contains(text, []byte("---")) || bytes.Contains(text, []byte("==="))
	}
	return long
}

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }
