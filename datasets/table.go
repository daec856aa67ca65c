package datasets

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/internal/role"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// MaxLevels is where [Column.Distinct] stops counting.
const MaxLevels = column.MaxLevels

// MaxColumns is the most columns that a file may have.
const MaxColumns = record.MaxColumns

// MaxTransposed is the most rows that it may have under Options.Transpose.
const MaxTransposed = record.MaxTransposed

const mostChoicesListed = 40

// Kind is the type of a column.
type Kind string

// The kinds of column.
const (
	Number Kind = "number"
	Text   Kind = "text"
	Date   Kind = "date"
)

// Column is one column of a [Table].
type Column struct {
	Name     string // not empty, and unique in its table
	Kind     Kind
	Values   []float64 // of a Number column, or of categories that are all numbers; NaN is missing
	Missing  int       // rows without a value
	Min, Max float64   // of Values; NaN if there are none
	LeftOut  string    // why it is not fitted unless asked for, in one to three words; "" if it is

	data       column.Data
	doubt      role.Reason // what it may be instead of a measurement
	width      int         // of numbers that were written with leading zeros
	chosenAsID bool
	loaded     *atomic.Pointer[column.Texts] // nil unless its texts are left to LoadTexts
}

// Distinct counts the column's different values. It returns MaxLevels for a
// column with so many or more, or with more than 1 MiB of different texts.
func (c Column) Distinct() int { return c.data.Distinct(MaxLevels) }

// Text returns a row's value as text. It is "" if the value is missing, or while the column LacksTexts.
func (c Column) Text(row int) string {
	switch d := c.data; {
	case d.Texts != nil && d.Values == nil:
		return d.Texts.At(row)
	case c.loaded != nil && !c.LacksTexts():
		return c.loaded.Load().At(row)
	case d.Codes != nil && d.Codes[row] > 0:
		return d.Levels[d.Codes[row]-1]
	case d.Values != nil && !math.IsNaN(d.Values[row]):
		return column.Format(d.Values[row])
	}
	return ""
}

// Table is the content of a file. It is safe for concurrent use.
type Table struct {
	Columns []Column
	Notes   []string // the sentences of [Table.Noted]

	// ByteOrderMark says that the file had one or was a workbook, so that CSV for the same user should have one.
	ByteOrderMark bool

	notes         note.List
	rows          int
	image         *image.NRGBA
	distances     *Distances
	encodingDoubt string  // ends an error that a wrong encoding could have caused
	options       Options // by which it was read
	sampled       bool
	loading       *sync.Mutex // is held by LoadTexts
	fileRows      []int       // if it is a sample, each row's place in the file
	oneLine       bool        // a single row, and no header
	truth         int         // the column that was detected, or -1
	maybeTruth    int         // a fitted column that looks like class codes, or -1
	rowNames      func() *RowNames
}

// NewTable makes a table that shares the given columns, in which NaN is missing.
// Nothing is guessed: every column is fitted by default. There may be no rows.
func NewTable(names []string, columns [][]float64) (*Table, error) {
	if len(columns) == 0 || len(names) != len(columns) {
		return nil, errors.New("a table needs at least one column, and one name for each")
	}
	t := &Table{rows: len(columns[0]), truth: -1, maybeTruth: -1}
	if len(columns) > MaxColumns {
		return nil, record.ErrTooWide
	}
	if err := record.CheckSize(t.rows, len(columns)); err != nil {
		return nil, err
	}
	names, _ = record.UniqueNames(names)
	for i, values := range columns {
		if len(values) != t.rows {
			return nil, fmt.Errorf("column %s has %s, but the first has %d", text.Quote(names[i]), text.Count(len(values), "row"), t.rows)
		}
		if values == nil {
			values = []float64{}
		}
		data := column.FromValues(values)
		if math.IsInf(data.Min, 0) || math.IsInf(data.Max, 0) {
			return nil, fmt.Errorf("column %s holds an infinite value", text.Quote(names[i]))
		}
		t.Columns = append(t.Columns, newColumn(names[i], data, role.Fitted))
	}
	return t, nil
}

func tableOf(ctx context.Context, content role.Table, notes note.List) (*Table, error) {
	roles, err := role.Assign(ctx, content)
	if err != nil {
		return nil, err
	}
	t := &Table{rows: content.Rows, sampled: content.FileRows != nil, truth: roles.Truth, maybeTruth: roles.MaybeTruth}
	t.fileRows = content.FileRows
	t.oneLine = content.Headless && content.Rows == 1 && !t.sampled
	for i, data := range content.Columns {
		t.Columns = append(t.Columns, newColumn(content.Names[i], data, roles.LeftOut[i]))
		t.Columns[i].doubt, t.Columns[i].width = roles.Doubts[i], content.PaddedWidths[i]
		if content.Nominal != nil && content.Nominal[i] {
			t.Columns[i].addScores()
		}
	}
	t.setNotes(slices.Concat(notes, t.codesNote(note.Codes,
		"Read %s as missing, since such a value lies far from the rest (--na '' keeps it, and --na LIST names others).")))
	return t, nil
}

func newColumn(name string, data column.Data, reason role.Reason) Column {
	c := Column{Name: name, Kind: Text, Missing: data.Missing, Min: math.NaN(), Max: math.NaN(), LeftOut: string(reason), data: data}
	switch {
	case data.Values != nil:
		c.Kind, c.Values, c.Min, c.Max = Number, data.Values, data.Min, data.Max
	case data.Date:
		c.Kind, c.LeftOut = Date, string(role.Date)
	}
	if data.TooVaried && data.Values == nil && data.Texts == nil {
		c.loaded = new(atomic.Pointer[column.Texts])
	}
	return c
}

// addScores gives Values to categories that are all numbers, such as ARFF's {0,1,2,3}, so that they can be asked for.
func (c *Column) addScores() {
	scores := []float64{math.NaN()}
	for _, level := range c.data.Levels {
		scores = append(scores, cell.Score(level))
	}
	if len(scores) > 1 && !slices.ContainsFunc(scores[1:], math.IsNaN) {
		for _, code := range c.data.Codes {
			c.Values = append(c.Values, scores[code])
		}
		c.Min, c.Max = slices.Min(scores[1:]), slices.Max(scores[1:])
	}
}

// Noted returns what was guessed or skipped in reading. It must not be changed.
func (t *Table) Noted() note.List { return t.notes }

// AddNote puts a note before the others. It is for whoever has read the table, before that is shared.
func (t *Table) AddNote(n note.Note) { t.setNotes(append(note.List{n}, t.notes...)) }

func (t *Table) setNotes(notes note.List) { t.notes, t.Notes = notes, notes.Sentences() }

// Rows returns the number of rows that the table holds.
func (t *Table) Rows() int { return t.rows }

// Sampled reports whether the file had more rows than Options.Sample kept.
func (t *Table) Sampled() bool { return t.sampled }

// Find returns the index of the column with the given name, in any case and
// with any padding, or else at the given position, counted from 1.
func (t *Table) Find(nameOrPosition string) (int, error) {
	names := t.names()
	if i := record.Find(names, nameOrPosition); i >= 0 {
		return i, nil
	}
	return 0, unknownColumn(names, nameOrPosition, t.encodingDoubt)
}

// FindAll returns the indices of the columns in a list such as Selection.Columns.
func (t *Table) FindAll(list []string) ([]int, error) {
	var all []int
	for _, item := range list {
		found, err := t.findAll(item)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

// findAll is Find that also takes a range, such as 1:4, 1-4 or height:weight, and the name of a vector.
func (t *Table) findAll(text string) ([]int, error) {
	i, err := t.Find(text)
	if err == nil {
		return []int{i}, nil
	}
	var entries []int
	for i, c := range t.Columns {
		if entry, ok := strings.CutPrefix(fold(c.Name), fold(text)+"."); ok && strings.Trim(entry, "0123456789") == "" {
			entries = append(entries, i)
		}
	}
	if entries != nil {
		return entries, nil
	}
	first, last, isRange := strings.Cut(text, ":")
	if !isRange {
		first, last, _ = strings.Cut(text, "-")
	}
	from, to := record.FindPosition(t.names(), first), record.FindPosition(t.names(), last)
	if isRange && min(from, to) < 0 {
		from, to = record.FindName(t.names(), first), record.FindName(t.names(), last)
	}
	if min(from, to) < 0 {
		return nil, err
	}
	found := []int{from}
	for from != to {
		from += cmp.Compare(to, from)
		found = append(found, from)
	}
	return found, nil
}

func (t *Table) names() []string {
	names := make([]string, len(t.Columns))
	for i := range t.Columns {
		names[i] = t.Columns[i].Name
	}
	return names
}

func unknownColumn(names []string, name, encodingDoubt string) error {
	return fmt.Errorf("there is no column %s: the file has %s%s", text.Quote(name), text.ListUpTo(text.QuoteAll(names), mostChoicesListed), encodingDoubt)
}
