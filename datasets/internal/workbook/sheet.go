package workbook

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// A sheet is passed on as text, one line per row, so that it is chunked like any other file.
const (
	hiddenMark = '\x1a' // before a hidden row
	textMark   = '\x1c' // before the numberMark of a number that is stored as text
	numberMark = '\x1d' // before a cell that is stored as a number
	lineBreak  = '\x1e' // within a cell
	cellEnd    = '\x1f'
)

var escape = strings.NewReplacer("\n", string(lineBreak), "\r", "", string(hiddenMark), " ", string(textMark), " ", string(numberMark), " ", string(lineBreak), " ", string(cellEnd), " ")

// A meaning is what a stored number stands for.
type meaning int

const (
	plain meaning = iota
	date
	clock // a time of day or a duration
	boolean
	meanings
)

// sheet reads as that text.
type sheet struct {
	ctx   context.Context
	file  *excelize.File
	name  string
	notes []string

	isWhole      func() error
	stopChecking func()

	small, commas, anyDates, from1904 bool

	// Only a cell's display text tells a date or a boolean from a number. It is slow to
	// make, so shown lags behind stored and catches up when it is needed.
	stored, shown *excelize.Rows
	row, shownRow int
	shownCells    []string
	filledRows    int
	unheadedRows  int             // how many more rows may be, or lie just below, a header of numbers
	seen          [][meanings]int // per column, in the first rows

	text bytes.Buffer
}

func (s *sheet) Read(p []byte) (int, error) {
	for s.text.Len() == 0 {
		if err := s.ctx.Err(); err != nil {
			return 0, err
		}
		if err := guard(s.nextRow); err != nil {
			return 0, err
		}
	}
	return s.text.Read(p)
}

// Close removes any temporary files.
func (s *sheet) Close() error {
	s.stopChecking()
	for _, rows := range []*excelize.Rows{s.stored, s.shown} {
		if rows != nil {
			_ = rows.Close()
		}
	}
	if s.file == nil {
		return nil
	}
	return s.file.Close()
}

func (s *sheet) nextRow() error {
	if !s.stored.Next() {
		if s.stored.Error() != nil {
			return errDamaged
		}
		return cmp.Or(s.isWhole(), io.EOF)
	}
	s.row++
	hidden := s.stored.GetRowOpts().Hidden
	cells, err := s.stored.Columns(excelize.Options{RawCellValue: true})
	if err != nil {
		return errDamaged
	}
	for len(s.seen) < len(cells) {
		s.seen = append(s.seen, [meanings]int{})
	}
	if hidden && slices.ContainsFunc(cells, func(text string) bool { return text != "" }) {
		s.text.WriteByte(hiddenMark)
	}
	for column, text := range cells {
		s.writeCell(column, text)
		s.text.WriteByte(cellEnd)
	}
	if s.unheadedRows > 0 {
		s.seekHeader(cells)
	}
	s.filledRows += min(len(cells), 1)
	return s.text.WriteByte('\n')
}

// seekHeader stops the costly asking for cells' types at a line of words, or after a few of numbers.
func (s *sheet) seekHeader(cells []string) {
	words := 0
	for _, text := range cells {
		if form := cell.FormOf([]byte(text)); form.IsNumber() {
			s.unheadedRows--
			return
		} else if form == cell.Word {
			words++
		}
	}
	if words > 1 {
		s.unheadedRows = 0
	}
}

func (s *sheet) writeCell(column int, text string) {
	value, form, ok := cell.Plain([]byte(text))
	if !ok || form == cell.Comma || form == cell.EitherComma || form == cell.EitherPoint && s.commas && s.isText(column) {
		s.text.WriteString(escape.Replace(strings.ToValidUTF8(text, "\uFFFD")))
		return
	}
	switch s.meaningOf(column, value) {
	case date:
		s.text.WriteString(s.isoDate(value))
	case clock:
		s.text.WriteString(s.elapsed(value))
	case boolean:
		s.text.WriteString(map[bool]string{false: "FALSE", true: "TRUE"}[value != 0])
	default:
		if s.unheadedRows > 0 && s.isText(column) {
			s.text.WriteByte(textMark)
		}
		s.text.WriteByte(numberMark)
		s.text.WriteString(text)
	}
}

func (s *sheet) isText(column int) bool {
	kind, _ := s.file.GetCellType(s.name, address(column, s.row))
	return kind == excelize.CellTypeSharedString || kind == excelize.CellTypeInlineString
}

// meaningOf looks at every number in the first rows. Below them it goes by the
// column, but still looks for the 1.5 that a spreadsheet has turned into the 1st of May.
func (s *sheet) meaningOf(column int, value float64) meaning {
	const firstLikelyDay, lastLikelyDay = 36526, 54789 // 2000 to 2050
	seen := &s.seen[column]
	mayBeBoolean := value == 0 || value == 1
	switch {
	case !mayBeBoolean && !s.anyDates:
		return plain
	case s.filledRows < headRows || *seen == [meanings]int{}:
		d := s.displayed(column)
		seen[d]++
		return d
	case seen[clock] > max(seen[plain], seen[date]):
		return clock
	case seen[date] > seen[plain]:
		return date
	case seen[boolean] > seen[plain] && mayBeBoolean:
		return boolean
	case value >= firstLikelyDay && value <= lastLikelyDay && value == math.Trunc(value):
		return s.displayed(column)
	}
	return plain
}

func (s *sheet) displayed(column int) meaning {
	if s.shownRow < s.row {
		for ; s.shownRow < s.row; s.shownRow++ {
			s.shown.Next()
		}
		s.shownCells, _ = s.shown.Columns()
	}
	if column >= len(s.shownCells) {
		return plain
	}
	switch text := strings.TrimSpace(s.shownCells[column]); {
	case text == "TRUE", text == "FALSE":
		return boolean
	case clockPattern.MatchString(text):
		return clock
	case !cell.FormOf([]byte(text)).IsNumber() && cell.IsDate(text):
		return date
	}
	return plain
}

var clockPattern = regexp.MustCompile(`^-?\d+:\d\d(:\d\d)?([.,]\d+)?$`)

// elapsed writes days as hours, minutes and seconds. Very many are a date that is shown as its time.
func (s *sheet) elapsed(days float64) string {
	const mostDays = 10_000
	if math.Abs(days) > mostDays {
		return s.isoDate(days)
	}
	sign, seconds := "", int(math.Round(days*24*60*60))
	if seconds < 0 {
		sign, seconds = "-", -seconds
	}
	return fmt.Sprintf("%s%02d:%02d:%02d", sign, seconds/3600, seconds/60%60, seconds%60)
}

func (s *sheet) isoDate(serial float64) string {
	when, err := excelize.ExcelDateToTime(serial, s.from1904)
	switch {
	case err != nil:
		return "#NUM!"
	case serial < 1:
		return when.Round(time.Second).Format(time.TimeOnly)
	case serial == math.Trunc(serial):
		return when.Format(time.DateOnly)
	}
	return when.Round(time.Second).Format(time.DateTime)
}

type syntax struct{}

// Cut returns the length of the whole lines.
func (syntax) Cut(data []byte) int { return record.CutLines(data) }

// Split visits each row.
func (syntax) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	var cells [][]byte
	var typed []bool
	return record.EachLine(chunk, func(number int, line []byte) error {
		cells, typed = cells[:0], typed[:0]
		row := record.Row{Line: number}
		line, hidden := bytes.CutPrefix(line, []byte{hiddenMark})
		if hidden {
			row.Traits = record.Hidden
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
