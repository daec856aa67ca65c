// Package xlsxout writes a workbook of one sheet, in which numbers are numbers and text is never a formula.
package xlsxout

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

const sheetName = "Sheet1"

// Sheet takes rows in order.
type Sheet struct {
	// Dates lists the columns in which an ISO date is stored as a date.
	Dates []int

	stream *excelize.StreamWriter
	styles map[string]int // by the layout of a date
	rows   int
	row    []any
}

// dateFormats has a spreadsheet's code for each layout in which dates are known.
var dateFormats = [][2]string{{time.DateOnly, "yyyy-mm-dd"}, {time.DateTime, "yyyy-mm-dd hh:mm:ss"}}

// Write has fill add the rows, and then writes the workbook.
func Write(w io.Writer, fill func(*Sheet) error) error {
	file := excelize.NewFile()
	defer file.Close() // removes the temporary file of a large sheet
	stream, err := file.NewStreamWriter(sheetName)
	if err != nil {
		return err
	}
	sheet := &Sheet{stream: stream, styles: map[string]int{}}
	for _, format := range dateFormats {
		sheet.styles[format[0]], err = file.NewStyle(&excelize.Style{CustomNumFmt: &format[1]})
		if err != nil {
			return err
		}
	}
	if err := fill(sheet); err != nil {
		return err
	}
	if err := stream.Flush(); err != nil {
		return err
	}
	return file.Write(w)
}

// Add adds a row. numbers has the value of each cell, with NaN for text; it is nil for a header.
func (s *Sheet) Add(cells []string, numbers []float64) error {
	if s.rows == excelize.TotalRows {
		return errors.New("a sheet holds at most 1,048,576 rows: write a .csv file instead")
	}
	s.rows++
	s.row = s.row[:0]
	for i, cell := range cells {
		switch {
		case len(cell) > excelize.TotalCellChars && len(utf16.Encode([]rune(cell))) > excelize.TotalCellChars:
			return fmt.Errorf("row %d has a cell of more than 32,767 characters, which a sheet cannot hold: write a .csv file instead", s.rows)
		case numbers == nil:
			s.row = append(s.row, cell)
		default:
			s.row = append(s.row, s.valueOf(cell, numbers[i], slices.Contains(s.Dates, i)))
		}
	}
	return s.stream.SetRow(fmt.Sprint("A", s.rows), s.row)
}

func (s *Sheet) valueOf(cell string, number float64, mayBeDate bool) any {
	if cell == "" {
		return nil
	}
	if !math.IsNaN(number) && !IsCode(strings.TrimSpace(cell)) {
		return number
	}
	for layout, style := range s.styles {
		if !mayBeDate || len(cell) != len(layout) {
			continue
		}
		if when, err := time.Parse(layout, cell); err == nil && when.Year() > 1900 {
			return excelize.Cell{StyleID: style, Value: when}
		}
	}
	return cell
}

// IsCode knows the digits that would change as a number: 00123, +4930123456,
// and more than the 15 that a spreadsheet keeps.
func IsCode(cell string) bool {
	digits, plus := strings.CutPrefix(cell, "+")
	return strings.Trim(digits, "0123456789") == "" && (len(digits) > 15 || len(digits) > 2 && digits[0] == '0' || plus && len(digits) > 8)
}
