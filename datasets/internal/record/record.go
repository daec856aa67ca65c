// Package record is what every file format has in common: text that is cut into
// chunks of whole rows, and a syntax that splits a chunk into cells.
package record

import (
	"bytes"
	"errors"

	"github.com/kstep/kstep/datasets/note"
)

// Row is one record of a file.
type Row struct {
	Line  int // where it starts, from 1
	Cells [][]byte
	Typed []bool // per cell, whether the format says that it is a number; nil if it never does

	Quoted CellSet // the cells that are in quotes, or are numbers stored as text
	Traits Traits
}

// Traits are what a format knows about a row that the user should be told.
type Traits uint8

// The traits.
const (
	Hidden      Traits = 1 << iota // a spreadsheet does not show it
	Merged                         // it shares a merged cell with the row above
	MayHoldRows                    // a quoted cell holds line ends and enough separators for another row
	Weighted                       // it has a weight, which is not one of its cells
)

// CellSet holds some of the first 64 cells of a row.
type CellSet uint64

// Add does nothing for a later cell.
func (s *CellSet) Add(i int) { *s |= 1 << i }

// Lacks reports whether a cell is known not to be in the set.
func (s CellSet) Lacks(i int) bool { return ^s&(1<<i) != 0 }

// Has reports whether a cell is known to be in the set.
func (s CellSet) Has(i int) bool { return s&(1<<i) != 0 }

// Chunk is some whole rows.
type Chunk struct {
	Data []byte
	Line int  // of its first byte
	Last bool // it ends the file

	// Block, if set, may be passed runs of regular rows. Split leaves out those that it takes.
	Block *Block
}

// Syntax is a file format. Its methods may be called from several goroutines.
type Syntax interface {
	// Cut returns the length of the whole rows with which data begins.
	Cut(data []byte) int
	// Split visits each row. The visitor may change the row, but not the bytes, and must not keep it.
	Split(chunk Chunk, visit func(*Row) error) error
}

// Spacing says how far the place of a cell in its row can be trusted.
type Spacing int

// The spacings.
const (
	Delimited  Spacing = iota // an empty cell keeps its place
	Tabbed                    // likewise, but people double tabs to line cells up
	Aligned                   // an empty cell leaves no trace
	Positional                // every cell has its place, and rows may be of any length
)

// Use is what a file declares a column to be for.
type Use uint8

// The uses. A column is a Feature unless the file says otherwise.
const (
	Feature Use = iota
	Target      // the class, or whatever else is to be predicted
	Other       // a category, a weight or a remark
)

// Schema is what is known of a table's columns before its rows are read. Each slice has an item for each column.
type Schema struct {
	Names        []string
	Units        []string // the unit that follows the column's numbers, or ""
	Flagged      []bool   // whether a footnote mark may follow its numbers
	Nominal      []bool   // whether it is text even if it looks like numbers
	PaddedWidths []int    // the width of its numbers if they are padded with zeros, as codes are, or 0
	Uses         []Use
	Headless     bool // the file has no header, so the names are made up
	Indexed      bool // the first column is there to label the rows
}

// Source is an opened file, positioned before its rows.
type Source struct {
	*Chunker
	Syntax    Syntax
	Spacing   Spacing
	Separator byte     // of Delimited text
	Names     []string // if the format declares its columns; then every row is data
	Nominal   []bool   // per declared column, whether it is text even if it looks like numbers
	Hidden    []bool   // per cell of a row, whether a spreadsheet hides its column; may be short
	Notes     note.List
}

var errEnough = errors.New("enough rows")

// FirstRows copies rows from the start of a chunk until it has so many that are
// neither blank nor begin with #. With an error, it returns the rows before it.
func FirstRows(syntax Syntax, head Chunk, count int) ([]Row, error) {
	if !head.Last {
		head.Data = head.Data[:syntax.Cut(head.Data)]
	}
	var rows []Row
	err := syntax.Split(head, func(row *Row) error {
		if len(row.Cells) > MaxTransposed+1 {
			return ErrTooWide
		}
		text := bytes.Join(row.Cells, nil)
		if content := bytes.TrimSpace(text); len(content) == 0 {
			return nil
		} else if content[0] != '#' || len(rows) > 10*count {
			count--
		}
		cells := make([][]byte, len(row.Cells))
		for i, cell := range row.Cells {
			cells[i], text = text[:len(cell):len(cell)], text[len(cell):]
		}
		rows = append(rows, Row{Line: row.Line, Cells: cells, Quoted: row.Quoted})
		if count == 0 {
			return errEnough
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		err = nil
	}
	return rows, err
}

// Lines is embedded by a syntax whose rows are lines.
type Lines struct{}

// Cut implements [Syntax].
func (Lines) Cut(data []byte) int { return CutLines(data) }

// CutLines returns the length of the whole lines with which data begins.
func CutLines(data []byte) int { return bytes.LastIndexByte(data, '\n') + 1 }

// EachLine visits the lines of a chunk, without their ends.
func EachLine(chunk Chunk, visit func(number int, line []byte) error) error {
	for number, rest := chunk.Line, chunk.Data; len(rest) > 0; number++ {
		var line []byte
		line, rest = NextLine(rest)
		if len(line) > MaxLine {
			return LineTooLong(number)
		}
		if err := visit(number, line); err != nil {
			return err
		}
	}
	return nil
}

// NextLine returns the first line of data without its end, and what follows.
func NextLine(data []byte) (line, rest []byte) {
	line = data
	if end := bytes.IndexByte(data, '\n'); end >= 0 {
		line, rest = data[:end], data[end+1:]
	}
	if n := len(line); n > 0 && line[n-1] == '\r' {
		line = line[:n-1]
	}
	return line, rest
}
