// Package role decides what each column is for: fitting, the true groups, or neither.
package role

import (
	"context"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/record"
)

// Reason says in a few words why a column is not fitted unless it is asked for.
type Reason string

// The reasons.
const (
	Fitted      Reason = ""
	Text        Reason = "text"
	Empty       Reason = "empty"
	MostlyEmpty Reason = "mostly empty"
	PartlyText  Reason = "partly text"
	Class       Reason = "class labels"
	Date        Reason = "date"
	ID          Reason = "ID"
	RowNumbers  Reason = "row numbers"
	Rank        Reason = "rank"
	Constant    Reason = "constant"
	Earlier     Reason = "earlier fit"
	Declared    Reason = "as declared"

	EmptySample    Reason = "empty in sample"
	ConstantSample Reason = "constant in sample"
)

const (
	fewLevels      = 10   // up to this many different values can be groups even in a short table
	mostClassCodes = 100  // more different numbers than this are a measurement
	mostVariables  = 1000 // that a file would have in its rows, each with a meaning of its own
	mostGroups     = 1000
	longTable      = 30 // from this many rows on, a pattern in the values is no coincidence
)

// Table is a file's finished columns, with what is known of their names and layout.
type Table struct {
	record.Schema
	Columns    []column.Data
	Rows       int
	FileRows   []int // if the table is a sample, each row's place in the file
	Transposed bool  // the columns were the file's rows
	FitAll     bool  // nothing is to be guessed

	words      [][]string // the words of each name
	nameScores []score
}

// Roles are the decisions on a table's columns. Truth and MaybeTruth are indices of columns, or -1.
type Roles struct {
	LeftOut    []Reason
	Truth      int
	MaybeTruth int      // a column that is fitted, but looks like class codes
	Doubts     []Reason // per fitted column, what it may be instead of a measurement
}

// Assign decides the role of every column. If any column holds numbers, at least one is left to be fitted, unless
// the table is a survey.
func Assign(ctx context.Context, t Table) (Roles, error) {
	for i, name := range t.Names {
		if t.namesItem(i) {
			name = "x" // which says only that the column is a measurement
		}
		w := words(name)
		t.words, t.nameScores = append(t.words, w), append(t.nameScores, nameScore(name, w))
	}
	r := Roles{LeftOut: make([]Reason, len(t.Columns)), Doubts: make([]Reason, len(t.Columns)), Truth: t.truthByName(), MaybeTruth: -1}
	if t.FitAll {
		r.Truth = -1
		for i := range t.Columns {
			if t.Columns[i].Values == nil {
				r.LeftOut[i] = Text
			}
		}
		return r, nil
	}
	if r.Truth < 0 && t.Headless {
		r.Truth = t.onlyTextColumn()
	}
	for i := range t.Columns {
		if err := ctx.Err(); err != nil {
			return Roles{}, err
		}
		r.LeftOut[i], r.Doubts[i] = t.judge(i)
	}
	t.leaveOutMeasures(r.LeftOut)
	if last := len(t.Columns) - 1; r.Truth < 0 && t.endsInCodes() && r.LeftOut[last] == Fitted {
		if t.Headless && last > 1 && inRuns(&t.Columns[last]) {
			r.Truth, r.LeftOut[last] = last, Class
		} else {
			r.MaybeTruth = last
		}
	}
	if !t.isSurvey(r) {
		r.keepOne()
	}
	return r, nil
}

// namesItem reports whether a column of numbers was a row whose name, such as the gene ID2, says nothing of its role.
// Among thousands of genes, even a name such as DATE is chance.
func (t Table) namesItem(i int) bool {
	name := t.Names[i]
	return t.Transposed && t.Columns[i].Values != nil &&
		(strings.ContainsAny(name, "0123456789") || len(t.Columns) > mostVariables && classRank(words(name), false) < 0)
}

// isSurvey reports whether the table is of categories, with no numbers but those that identify or date its rows.
func (t Table) isSurvey(r Roles) bool {
	categories := 0
	for i, reason := range r.LeftOut {
		switch {
		case i == r.Truth:
		case reason == Text && t.formsGroups(i):
			categories++
		case !slices.Contains([]Reason{Text, Empty, ID, RowNumbers, Date, Constant}, reason):
			return false
		}
	}
	return categories > 1
}

// keepOne makes sure that some column is fitted. While none is, it restores the columns that were left out for the
// weakest remaining reason.
func (r *Roles) keepOne() {
	for _, reason := range []Reason{
		MostlyEmpty, PartlyText, Declared, Earlier, Class, Rank, Date, ID, RowNumbers, Constant, ConstantSample,
	} {
		if slices.Contains(r.LeftOut, Fitted) {
			return
		}
		for i := range r.LeftOut {
			if r.LeftOut[i] == reason {
				r.LeftOut[i] = Fitted
				if r.Truth == i {
					r.Truth = -1
				}
			}
		}
	}
}

// judge returns why a column is left out or, if it is fitted, what it may be instead of a measurement.
func (t Table) judge(i int) (leftOut, doubt Reason) {
	c := &t.Columns[i]
	var id, rank score
	if c.Values != nil {
		id, rank = t.identifierScore(i), t.rankScore(i)
	}
	switch constant := c.Min == c.Max && t.Rows-c.Missing > 1; {
	case c.Missing == t.Rows && !c.PartlyText && c.Values != nil && t.FileRows != nil:
		leftOut = EmptySample
	case c.Missing == t.Rows && !c.PartlyText:
		leftOut = Empty
	case c.Values == nil:
		leftOut = Text
	case t.classRank(i) >= 0, t.Uses[i] == record.Target && t.formsGroups(i):
		leftOut = Class
	case t.holdsProbabilities(i), t.holdsClusters(i):
		leftOut = Earlier
	case t.Uses[i] != record.Feature:
		leftOut = Declared
	case c.Whole && t.nameScores[i] >= certainName:
		leftOut = ID
	case c.Whole && t.numbersRows(i):
		leftOut = RowNumbers
	case rank >= decisive:
		leftOut = Rank
	case t.holdsDates(i):
		leftOut = Date
	case id >= decisive:
		leftOut = ID
	case c.PartlyText:
		leftOut = PartlyText
	case 2*c.Missing > t.Rows:
		leftOut = MostlyEmpty
	case constant && t.FileRows != nil:
		leftOut = ConstantSample
	case constant:
		leftOut = Constant
	case t.mayHoldYears(i):
		doubt = Date
	case rank >= doubtful:
		doubt = Rank
	case id >= doubtful:
		doubt = ID
	}
	return leftOut, doubt
}

// numbersRows reports whether a column of integers only numbers the rows.
func (t Table) numbersRows(i int) bool {
	name := t.words[i]
	if i == 0 && t.Indexed || namesIndex(t.Names[i]) {
		return true
	}
	counts, leading := t.countsUp(i)
	switch {
	case !counts:
		return false
	case t.Headless:
		return t.Rows >= longTable || leading && t.Rows >= 10
	case namesAxis(name):
		return leading && t.Rows >= longTable && len(t.Columns) > 2
	}
	return namesSequence(name) || leading && t.Rows >= longTable && !namesQuantity(name)
}

// countsUp reports whether a column rises by one from row to row, over enough rows to be no coincidence. leading says
// that it is also the first column, and starts from 0 or 1.
func (t Table) countsUp(i int) (counts, leading bool) {
	values := t.Columns[i].Values
	first := values[0] - float64(t.fileRow(0))
	for row, v := range values {
		if v != first+float64(t.fileRow(row)) {
			return false, false
		}
	}
	leading = i == 0 && (first == 0 || first == 1)
	return t.Rows >= longTable || leading && t.Rows >= 5, leading
}

func (t Table) fileRow(row int) int {
	if t.FileRows == nil {
		return row
	}
	return t.FileRows[row]
}
