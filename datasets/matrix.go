package datasets

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// Selection chooses what is fitted. The zero value leaves every choice to the table.
type Selection struct {
	Columns []string // names, positions from 1, or ranges such as 1:4; none means every column that is not LeftOut
	Truth   string   // the column of true groups; "" detects it, and "none" does without
	Scale   Scale
	// Population makes ScaleZ take the standard deviation over n, as scikit-learn's StandardScaler does.
	Population bool
	// ScaleFlags makes ScaleZ scale the columns of 0 and 1 too, as R and scikit-learn do.
	ScaleFlags bool
	Exclude    []string // columns not to fit, named as in Columns
	Encode     []string // columns of any kind to fit too, each as one 0/1 column per value; or EncodeAll
	DropRows   []int    // rows to leave out, from 0

	// Transform, if not nil, is called before scaling. It may replace the matrix's columns, but not modify them.
	Transform func(*Matrix) error
	// KeepGaps keeps the rows that lack a value, with NaN for Transform to fill.
	KeepGaps bool
}

// Matrix holds the numbers to fit. None is missing.
type Matrix struct {
	Names        []string
	Columns      [][]float64 // in the fitted (scaled) space
	TableColumns []int       // the table's index of each column
	Levels       []string    // the value that each column indicates, or "" if it is not from Encode
	Flags        []bool      // whether each column held both 0 and 1, and no other number, before Transform
	TableRows    []int32     // the table's index of each row; nil if none was left out
	Scaling      Scaling
	Decimal      Decimal // the mark by which the numbers were read; "" if they show none, or both
	// MissingCodes has, by column, the numbers such as -999 that [Read] found to mean missing. [Scan] does not look for them.
	MissingCodes map[string][]float64
	Truth        *Groups   // nil if unknown
	Notes        note.List // the table's and the matrix's own: every decision that was made for the user
}

// Matrix takes the selected columns, without the rows that lack a value in one of
// them, and scales them. Where that changes nothing, it shares the table's columns.
// A table without rows gives a matrix without rows.
func (t *Table) Matrix(s Selection) (*Matrix, error) {
	encoded, err := t.Encoded(s)
	if err != nil {
		return nil, err
	}
	fitted, truth, err := t.choose(s, encoded)
	if err != nil {
		return nil, err
	}
	rows, onRows, err := t.keptRows(s, fitted, encoded)
	if err != nil {
		return nil, err
	}
	m := &Matrix{TableRows: rows, Decimal: t.decimalOf(fitted), MissingCodes: map[string][]float64{}}
	kept := make([][]float64, len(t.Columns))
	column.InParallel(0, len(fitted), func(j int) {
		if i := fitted[j]; !slices.Contains(encoded, i) {
			kept[i] = gather(t.Columns[i].Values, rows)
		}
	})
	for _, i := range fitted {
		c := &t.Columns[i]
		for _, code := range c.data.MissingCodes {
			m.MissingCodes[c.Name] = append(m.MissingCodes[c.Name], code.Value)
		}
		if !slices.Contains(encoded, i) {
			m.add(c.Name, i, "", kept[i])
		} else if err := t.addIndicators(m, i); err != nil {
			return nil, err
		}
	}
	if s.Transform != nil {
		if err := s.Transform(m); err != nil {
			return nil, err
		}
	}
	if err := m.scale(s); err != nil {
		return nil, err
	}
	if truth >= 0 {
		m.Truth, err = groupsOf(&t.Columns[truth], m.TableRows, len(m.Columns[0]))
		if err != nil && s.Truth != "" { // a column that was only detected is done without
			return nil, err
		}
	}
	m.Notes = t.explain(s, m, fitted, encoded, onRows)
	return m, nil
}

// choose returns the columns to fit, and that of the true groups or -1.
func (t *Table) choose(s Selection, encoded []int) (fitted []int, truth int, err error) {
	if truth, err = t.truthOf(s); err != nil {
		return nil, 0, err
	}
	if len(s.Columns) == 0 {
		fitted, err = t.defaultColumns(s, truth, encoded)
	} else {
		fitted, err = t.namedColumns(s.Columns, encoded)
	}
	excluded, excludeErr := t.FindAll(s.Exclude)
	if err := cmp.Or(err, excludeErr); err != nil {
		return nil, 0, err
	}
	fitted = slices.DeleteFunc(fitted, func(i int) bool { return slices.Contains(excluded, i) })
	if len(fitted) == 0 {
		return nil, 0, note.Errorf("%s leaves no column to fit: exclude fewer", note.Flag("exclude"))
	}
	for _, i := range fitted {
		if err := t.Columns[i].data.Err; err != nil {
			return nil, 0, err
		}
	}
	if s.Truth == "" && slices.Contains(fitted, truth) {
		truth = -1
	}
	return fitted, truth, nil
}

// truthOf returns the column of the true groups, or -1.
func (t *Table) truthOf(s Selection) (int, error) {
	switch fold(s.Truth) {
	case "":
		return t.truth, nil
	case "none":
		return -1, nil
	}
	return t.Find(s.Truth)
}

func (t *Table) defaultColumns(s Selection, truth int, encoded []int) ([]int, error) {
	if err := t.brokenVectors(s); err != nil {
		return nil, err
	}
	var fitted []int
	for i, c := range t.Columns {
		if (c.LeftOut == "" && i != truth) || slices.Contains(encoded, i) {
			fitted = append(fitted, i)
		}
	}
	switch {
	case t.oneLine && len(fitted) > 2:
		return nil, fmt.Errorf("the data is a single row of %s numbers: to cluster them, put one value on each line", text.Int(len(fitted)))
	case len(fitted) > 0:
		return fitted, nil
	case truth >= 0 && t.Columns[truth].LeftOut == "":
		return nil, note.Errorf("no numeric column is left to fit besides the true groups, %s: use %s none, or %s",
			text.Quote(t.Columns[truth].Name), note.Flag("truth"), note.Flag("columns"))
	}
	return nil, t.noNumbers(s)
}

func (t *Table) namedColumns(names []string, encoded []int) ([]int, error) {
	fitted, err := t.FindAll(names)
	if err != nil {
		return nil, err
	}
	for at, i := range fitted {
		switch c := t.Columns[i]; {
		case c.Values == nil && !slices.Contains(encoded, i):
			return nil, notNumeric(c, t.rows)
		case slices.Contains(fitted[:at], i):
			return nil, note.Errorf("column %s is chosen twice: name it once in %s",
				text.Quote(c.Name), note.Flag("columns"))
		}
	}
	for _, i := range encoded {
		if !slices.Contains(fitted, i) {
			fitted = append(fitted, i)
		}
	}
	return fitted, nil
}

func notNumeric(c Column, rows int) error {
	const refusal = "column %s %s, and only numbers can be fitted: leave it out of %s"
	name, columns := text.Quote(c.Name), note.Flag("columns")
	switch {
	case c.Missing == rows:
		return note.Errorf(refusal, name, "is empty", columns)
	case c.Kind == Date:
		return note.Errorf(refusal, name, "holds dates", columns)
	}
	return note.Errorf(refusal+", or use %s", name, "holds text", columns, note.Flag("encode"))
}

// decimalOf returns the decimal mark of the fitted columns or, if they show none, of the others.
func (t *Table) decimalOf(fitted []int) Decimal {
	shown := map[cell.Mark]bool{}
	for _, i := range fitted {
		shown[t.Columns[i].data.Mark] = true
	}
	if !shown[cell.PointMark] && !shown[cell.CommaMark] {
		for i := range t.Columns {
			if data := &t.Columns[i].data; !data.PartlyText {
				shown[data.Mark] = true
			}
		}
	}
	switch {
	case shown[cell.PointMark] == shown[cell.CommaMark]:
		return DecimalAuto
	case shown[cell.PointMark]:
		return DecimalPoint
	}
	return DecimalComma
}
