// Package role decides what each column is for: fitting, the true groups, or neither.
package role

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/column"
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
	Constant    Reason = "constant"

	EmptySample    Reason = "empty in sample"
	ConstantSample Reason = "constant in sample"
)

const (
	fewLevels      = 10  // so few are groups even in a short table
	mostClassCodes = 100 // more different numbers than this are a measurement
	mostGroups     = 1000
	longTable      = 30 // from here on, a pattern in the values is no coincidence

	dayMilliseconds = 24 * 60 * 60 * 1000
)

// Likely dates, as programs count them.
var (
	spreadsheetDays  = [2]float64{25569, 54789} // 1970 to 2050
	unixSeconds      = [2]float64{6.3e8, 2.5e9} // 1990 to 2049
	unixMilliseconds = [2]float64{6.3e11, 2.5e12}
)

// Table is what the decisions rest on.
type Table struct {
	Names    []string
	Columns  []column.Data
	Rows     int
	FileRows []int  // of a sample, each row's place in the file
	Headless bool   // the file has no names
	Indexed  bool   // the header leaves the first column unnamed
	Coded    []bool // per column, whether its digits are written as a code's are; may be nil
}

// Roles are the decisions. A column that was not found is -1.
type Roles struct {
	LeftOut    []Reason
	Truth      int
	MaybeTruth int // is fitted, but looks like class codes
	Warnings   []string
}

// Assign decides on every column. It leaves one to fit if any holds numbers.
func Assign(ctx context.Context, t Table) (Roles, error) {
	r := Roles{LeftOut: make([]Reason, len(t.Columns)), Truth: t.truthByName(), MaybeTruth: -1}
	if r.Truth < 0 && t.Headless {
		r.Truth = t.onlyTextColumn()
	}
	for i := range t.Columns {
		if err := ctx.Err(); err != nil {
			return Roles{}, err
		}
		r.LeftOut[i] = t.reason(i)
	}
	if last := len(t.Columns) - 1; r.Truth < 0 && t.endsInCodes() && r.LeftOut[last] == Fitted {
		if t.Headless && last > 1 && inRuns(&t.Columns[last]) {
			r.Truth, r.LeftOut[last] = last, Class
		} else {
			r.MaybeTruth = last
		}
	}
	r.keepOne()
	r.Warnings = t.warnings(r.LeftOut)
	return r, nil
}

// keepOne takes back the weakest reason if no column would be fitted.
func (r *Roles) keepOne() {
	for _, reason := range []Reason{MostlyEmpty, PartlyText, Class, Date, ID, RowNumbers, Constant, ConstantSample} {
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

func (t Table) reason(i int) Reason {
	c, name := &t.Columns[i], t.Names[i]
	switch {
	case c.Missing == t.Rows && !c.PartlyText && c.Values != nil && t.FileRows != nil:
		return EmptySample
	case c.Missing == t.Rows && !c.PartlyText:
		return Empty
	case c.Values == nil:
		return Text
	case t.classRank(i) >= 0:
		return Class
	case c.Whole && (namesID(name) || namesPhone(name) && c.Min >= 1e8):
		return ID
	case c.Whole && t.numbersRows(i):
		return RowNumbers
	case c.Whole && namesCounter(name) && t.Rows > 3 && rises(c.Values):
		return ID
	case t.holdsDates(i):
		return Date
	case c.Whole && t.Coded != nil && t.Coded[i]:
		return ID
	case c.PartlyText:
		return PartlyText
	case 2*c.Missing > t.Rows:
		return MostlyEmpty
	case c.Min != c.Max || t.Rows-c.Missing < 2:
		return Fitted
	case t.FileRows != nil:
		return ConstantSample
	}
	return Constant
}

func (t Table) numbersRows(i int) bool {
	name := t.Names[i]
	if i == 0 && t.Indexed || namesIndex(name) {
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

// countsUp reports whether a column goes up by one for long enough to stand out,
// and whether it is also the first column and starts from 0 or 1.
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

func rises(values []float64) bool {
	for i := 1; i < len(values); i++ {
		if values[i] <= values[i-1] {
			return false
		}
	}
	return true
}

// holdsDates knows dates that are written as numbers: by the column's name, as whole
// days in milliseconds, or as 20240131.
func (t Table) holdsDates(i int) bool {
	c := &t.Columns[i]
	within := func(span [2]float64) bool { return c.Min >= span[0] && c.Max <= span[1] }
	switch {
	case namesDate(t.Names[i]):
		return true
	case namesOccasion(t.Names[i]) && (within(spreadsheetDays) && !strings.Contains(strings.ToLower(t.Names[i]), "time") || within(unixSeconds) || within(unixMilliseconds)):
		return true
	case within(unixMilliseconds):
		return !slices.ContainsFunc(c.Values, func(v float64) bool { return math.Mod(v, dayMilliseconds) > 0 })
	case namesYear(t.Names[i]):
		return c.Whole && c.Min >= 1000 && c.Max < 3000
	case !c.Whole || c.Min < 1900_00_00 || c.Max > 2100_00_00 || t.Rows-c.Missing < 4:
		return false
	}
	return !slices.ContainsFunc(c.Values, func(v float64) bool {
		month, day := int(v)/100%100, int(v)%100
		return !math.IsNaN(v) && (month < 1 || month > 12 || day < 1 || day > 31)
	})
}

func (t Table) truthByName() int {
	best, bestRank := -1, math.MaxInt
	for i := range t.Columns {
		if rank := t.classRank(i); rank >= 0 && rank < bestRank {
			best, bestRank = i, rank
		}
	}
	return best
}

func (t Table) classRank(i int) int {
	rank := classRank(t.Names[i], t.Columns[i].Values == nil)
	if rank < 0 || !t.formsGroups(i) {
		return -1
	}
	return rank
}

// formsGroups tells classes from names and measurements, which seldom repeat.
func (t Table) formsGroups(i int) bool {
	c, most := &t.Columns[i], mostGroups
	if c.Values != nil {
		most = mostClassCodes
	}
	if c.Date || c.Values != nil && !c.Whole {
		return false
	}
	levels := c.Distinct(most + 1)
	return levels > 1 && levels <= most && (2*levels <= t.Rows || levels <= fewLevels && levels < t.Rows)
}

func (t Table) onlyTextColumn() int {
	only := -1
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Values == nil && !c.Date && c.Missing < t.Rows {
			if only >= 0 {
				return -1
			}
			only = i
		}
	}
	if only < 0 || !t.formsGroups(only) {
		return -1
	}
	return only
}

// endsInCodes reports whether a few small integers follow columns of fractions.
func (t Table) endsInCodes() bool {
	last := len(t.Columns) - 1
	if last < 1 || t.Rows < longTable {
		return false
	}
	c := &t.Columns[last]
	if c.Values == nil || !c.Whole || c.Min < -1 || c.Max > 2*fewLevels || 5*c.Distinct(mostClassCodes) > t.Rows {
		return false
	}
	fractions := 0
	for i := range last {
		if t.Columns[i].Values != nil && !t.Columns[i].Whole {
			fractions++
		}
	}
	return 2*fractions > last
}

// inRuns reports whether equal values stand together.
func inRuns(c *column.Data) bool {
	runs := 1
	for i := 1; i < len(c.Values); i++ {
		if c.Values[i] != c.Values[i-1] {
			runs++
		}
	}
	return runs == c.Distinct(mostClassCodes)
}
