package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/text"
)

// rowReader gives each scanned row in the columns of a preparation, with its categories as indicators.
type rowReader struct {
	numeric    []string // the columns that the scanner is to read as numbers
	measured   []int    // for the first of those, their places in a row
	categories []category
	row        []float64

	codes map[string][]float64 // the numbers that mean missing, by column
	coded int                  // the cells that held one
}

// category is a column that was encoded.
type category struct {
	name    string
	places  map[string]int // of each value's indicator in a row
	scanned int            // its place among the scanner's columns

	unseen  int    // rows with a value that the fit did not have
	example string // the first such value
}

func newRowReader(columns []prepare.Column) *rowReader {
	r := &rowReader{row: make([]float64, len(columns))}
	for place, c := range columns {
		if !c.IsIndicator() {
			r.numeric, r.measured = append(r.numeric, c.Source), append(r.measured, place)
			continue
		}
		if last := len(r.categories) - 1; last < 0 || r.categories[last].name != c.Source {
			r.categories = append(r.categories, category{name: c.Source, places: map[string]int{}})
		}
		r.categories[len(r.categories)-1].places[c.Level] = place
	}
	for _, c := range r.categories {
		if c.holdsNumbers() {
			r.numeric = append(r.numeric, c.name) // or its decimal mark would not be settled
		}
	}
	return r
}

func (c *category) holdsNumbers() bool {
	for level := range c.places {
		if _, err := strconv.ParseFloat(level, 64); err != nil {
			return false
		}
	}
	return true
}

// findCategories finds the encoded columns among the scanner's.
func (r *rowReader) findCategories(scanner *datasets.Scanner) (err error) {
	for i := range r.categories {
		r.categories[i].scanned, err = scanner.Find(r.categories[i].name)
		if err != nil {
			return err
		}
	}
	return nil
}

// read returns the scanner's row, with NaN for a gap. The next call reuses the slice.
func (r *rowReader) read(scanner *datasets.Scanner) []float64 {
	numbers := scanner.Numbers()
	for i, place := range r.measured {
		r.row[place] = numbers[i]
		if r.isCode(r.numeric[i], numbers[i]) {
			r.row[place] = math.NaN()
		}
	}
	for i := range r.categories {
		c := &r.categories[i]
		value := scanner.Text(c.scanned)
		if r.codes[c.name] != nil {
			if number, err := strconv.ParseFloat(value, 64); err == nil && r.isCode(c.name, number) {
				value = ""
			}
		}
		c.indicate(r.row, value)
	}
	return r.row
}

// isCode reports whether the fit took a number in a column for missing, and counts it if so.
func (r *rowReader) isCode(column string, value float64) bool {
	found := slices.Contains(r.codes[column], value)
	if found {
		r.coded++
	}
	return found
}

func (c *category) indicate(row []float64, value string) {
	others := 0.0
	if value == "" {
		others = math.NaN()
	}
	for _, place := range c.places {
		row[place] = others
	}
	if place, seen := c.places[value]; seen {
		row[place] = 1
	} else if value != "" {
		c.unseen, c.example = c.unseen+1, cmp.Or(c.example, value)
	}
}

func (r *rowReader) notes() (notes []string) {
	if r.coded > 0 {
		notes = append(notes, fmt.Sprintf("Read the codes in %s as missing, as the fit did (--na changes this).", text.Count(r.coded, "cell")))
	}
	for _, c := range slices.DeleteFunc(slices.Clone(r.categories), func(c category) bool { return c.unseen == 0 }) {
		notes = append(notes, fmt.Sprintf("In %s, %q has a value that the fit never saw, such as %.40q; all of its indicators were taken as 0.",
			text.Count(c.unseen, "row"), c.name, c.example))
	}
	return notes
}
