// Package readtest is what the tests of the reader's packages share. Only tests import it.
package readtest

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
)

// A Case is a file, and what fitting it by default should come to.
type Case struct {
	Name, File string
	Options    datasets.Options
	Selection  datasets.Selection
	Want       string   // as Describe writes it
	Says       []string // parts of the notes
	Silent     bool     // there are no notes
	Refuses    []string // parts of the error
}

// Run checks each case, and that a scan of its file agrees with the table.
func Run(t *testing.T, cases []Case) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			table, err := datasets.Read(t.Context(), strings.NewReader(c.File), c.Options)
			var matrix *datasets.Matrix
			if err == nil {
				matrix, err = table.Matrix(c.Selection)
			}
			if c.Refuses != nil {
				WantError(t, err, c.Refuses...)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if got := Describe(matrix); got != c.Want {
				t.Errorf("got  %s\nwant %s\nnotes: %q", got, c.Want, matrix.Notes)
			}
			WantParts(t, strings.Join(matrix.Notes.Sentences(), "\n"), c.Says)
			if c.Silent && len(matrix.Notes) > 0 {
				t.Errorf("unexpected notes: %q", matrix.Notes)
			}
			if err := ScanDiffers(t, strings.NewReader(c.File), c.Options, table); err != nil {
				t.Error(err)
			}
		})
	}
}

// Describe writes a matrix as "x[1 2] y[3 4] group:[a b]".
func Describe(m *datasets.Matrix) string {
	var parts []string
	for i, name := range m.Names {
		parts = append(parts, fmt.Sprintf("%s%.12v", name, m.Columns[i]))
	}
	if m.Truth != nil {
		parts = append(parts, fmt.Sprint(m.Truth.Column, ":", m.Truth.Names))
	}
	return strings.Join(parts, " ")
}

// WantError checks that err is one line that has each of the parts.
func WantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want one with %q", parts)
	}
	if strings.Contains(err.Error(), "\n") {
		t.Errorf("the error is not one line: %q", err)
	}
	WantParts(t, err.Error(), parts)
}

// WantParts checks that text has each of the parts.
func WantParts(t *testing.T, text string, parts []string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

// ScanDiffers compares a scan of r with the table that was read from the same content.
func ScanDiffers(t *testing.T, r io.Reader, o datasets.Options, table *datasets.Table) error {
	t.Helper()
	var names, numeric []string
	var columns, codes [][]float64
	for _, c := range table.Columns {
		names = append(names, c.Name)
		if c.Kind != datasets.Number {
			continue
		}
		if m, err := table.Matrix(datasets.Selection{Columns: []string{c.Name}, Truth: "none"}); err == nil {
			numeric, columns = append(numeric, c.Name), append(columns, c.Values)
			codes = append(codes, m.MissingCodes[c.Name])
		}
	}
	s, err := datasets.Scan(t.Context(), r, o, numeric)
	if err != nil {
		return fmt.Errorf("scan: %w", err)
	}
	defer s.Close()
	if !slices.Equal(s.Names(), names) {
		return fmt.Errorf("scan has the names %q, want %q", s.Names(), names)
	}
	row := 0
	for ; s.Next(); row++ {
		if row == table.Rows() || len(s.Cells()) != len(names) {
			return fmt.Errorf("scan has a surplus or misshapen row %d: %q", row, s.Cells())
		}
		for j, got := range s.Numbers() {
			if want := columns[j][row]; got != want && (!math.IsNaN(got) && !slices.Contains(codes[j], got) || !math.IsNaN(want)) {
				return fmt.Errorf("scan has %v in row %d of %s, want %v", got, row, numeric[j], want)
			}
		}
	}
	if s.Err() != nil {
		return fmt.Errorf("scan: %w", s.Err())
	}
	if row != table.Rows() {
		return fmt.Errorf("scan has %d rows, want %d", row, table.Rows())
	}
	return nil
}

// Table reads a file, or fails the test.
func Table(t testing.TB, file string, o datasets.Options) *datasets.Table {
	t.Helper()
	table, err := datasets.Read(t.Context(), strings.NewReader(file), o)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// Matrix makes a matrix of a table, or fails the test.
func Matrix(t testing.TB, table *datasets.Table, s datasets.Selection) *datasets.Matrix {
	t.Helper()
	m, err := table.Matrix(s)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Lines joins a header and n generated lines.
func Lines(header string, n int, line func(i int) string) string {
	var text strings.Builder
	text.WriteString(header)
	for i := range n {
		text.WriteString(line(i) + "\n")
	}
	return text.String()
}

// Parts is short for a literal slice of strings.
func Parts(texts ...string) []string { return texts }

// XY describes the small table that many cases spell in different ways.
const XY = "x[1.5 3 5] y[2 4.5 7]"

// Headless describes that table without its header.
const Headless = "V1[1.5 3 5] V2[2 4.5 7]"
