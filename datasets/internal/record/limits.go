package record

import (
	"errors"
	"fmt"

	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// The limits on what is read.
const (
	MaxRows       = 10_000_000
	MaxColumns    = 10_000
	MaxTransposed = 100_000 // columns that were rows, as the genes of a table of samples were
	MaxCells      = 250_000_000
	MaxLine       = 1 << 20
	MaxUnpacked   = 1 << 30 // of a workbook, or a file in a zip archive
)

// Errors that several formats share.
var (
	ErrEmpty    = errors.New("the file is empty")
	ErrNoSheets = errors.New("the file has no sheets, nor a table under that name: leave out --sheet")
	ErrNoRows   = errors.New("the file has no data rows")
	ErrNotUTF8  = errors.New("not UTF-8 text: try --encoding windows-1252, or for another alphabet its own, " +
		"such as windows-1251, shift_jis or gbk")
	ErrLateKey = errors.New("no row in the first 4 MiB has: add it to the first row, with the value null")
	ErrTooWide = fmt.Errorf("the file has more than %s columns, which is the limit: export fewer", text.Int(MaxColumns))
)

// LineTooLong is the error for a row of more than MaxLine bytes.
func LineTooLong(line int) error {
	return fmt.Errorf("line %d is longer than the limit of 1 MiB: check that the file is a table, and that its quotes are closed", line)
}

// CheckSize refuses a table that has too many rows or cells to hold.
func CheckSize(rows, columns int) error {
	switch {
	case rows > MaxRows:
		return note.Errorf("the data has more than 10 million rows, which is the limit: use %s, with at most %d",
			note.Flag("sample"), min(MaxRows, MaxCells/max(columns, 1)))
	case int64(rows)*int64(columns) > MaxCells:
		return note.Errorf("the data has more than 250 million cells, which is the limit: use %s, with at most %d",
			note.Flag("sample"), MaxCells/columns)
	}
	return nil
}
