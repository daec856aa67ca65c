package record

import (
	"cmp"

	"github.com/kstep/kstep/datasets/internal/cell"
)

// Options are the user's options for reading, checked and in the form that the formats need.
type Options struct {
	Header      Header
	Separator   byte       // a character, or one of AnySeparator and Spaces
	Decimal     cell.Mark  // as the user gave it
	Fallback    cell.Mark  // the mark of earlier data, for cells that this file does not settle
	NA          *cell.List // nil for the usual values
	Encoding    string
	Sheet       string
	Skip        int    // lines at the top
	AllKeys     bool   // all the rows of JSON are searched for keys
	KeepsTotals bool   // no row is a summary of others, whatever its numbers
	Transpose   bool   // the columns are the items
	Ragged      bool   // the rows may differ in length, as those of a triangle do
	Cache       *Cache // may be nil
}

// ExpectsCommas reports whether the user or earlier data says that the decimal mark is a comma.
func (o Options) ExpectsCommas() bool { return cmp.Or(o.Decimal, o.Fallback) == cell.CommaMark }

// Header says whether the table starts with a line of names.
type Header string

// The values of Header.
const (
	HeaderAuto Header = ""
	HeaderYes  Header = "yes"
	HeaderNo   Header = "no"
)

// The separators that stand for more than one character.
const (
	AnySeparator byte = 0   // it is to be detected
	Spaces       byte = ' ' // any run of spaces and tabs
)
