package datasets_test

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
)

// A readCase is a file, and what fitting it by default should come to.
type readCase struct {
	name, file string
	options    datasets.Options
	selection  datasets.Selection
	want       string   // as describe writes it
	says       []string // parts of the notes
	silent     bool     // there are no notes
	refuses    []string // parts of the error
}

func runCases(t *testing.T, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			table, err := datasets.Read(t.Context(), strings.NewReader(c.file), c.options)
			var matrix *datasets.Matrix
			if err == nil {
				matrix, err = table.Matrix(c.selection)
			}
			if c.refuses != nil {
				wantError(t, err, c.refuses...)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if got := describe(matrix); got != c.want {
				t.Errorf("got  %s\nwant %s\nnotes: %q", got, c.want, matrix.Notes)
			}
			wantParts(t, strings.Join(matrix.Notes.Sentences(), "\n"), c.says)
			if c.silent && len(matrix.Notes) > 0 {
				t.Errorf("unexpected notes: %q", matrix.Notes)
			}
			if err := scanDiffers(t, strings.NewReader(c.file), c.options, table); err != nil {
				t.Error(err)
			}
		})
	}
}

// describe writes a matrix as "x[1 2] y[3 4] group:[a b]".
func describe(m *datasets.Matrix) string {
	var parts []string
	for i, name := range m.Names {
		parts = append(parts, fmt.Sprintf("%s%.12v", name, m.Columns[i]))
	}
	if m.Truth != nil {
		parts = append(parts, fmt.Sprint(m.Truth.Column, ":", m.Truth.Names))
	}
	return strings.Join(parts, " ")
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want one with %q", parts)
	}
	if strings.Contains(err.Error(), "\n") {
		t.Errorf("the error is not one line: %q", err)
	}
	wantParts(t, err.Error(), parts)
}

func wantParts(t *testing.T, text string, parts []string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

// scanDiffers compares a scan of r with the table that was read from the same content.
func scanDiffers(t *testing.T, r io.Reader, o datasets.Options, table *datasets.Table) error {
	t.Helper()
	var names, numeric []string
	var columns [][]float64
	for _, c := range table.Columns {
		names = append(names, c.Name)
		if c.Kind != datasets.Number {
			continue
		}
		if _, err := table.Matrix(datasets.Selection{Columns: []string{c.Name}, Truth: "none"}); err == nil {
			numeric, columns = append(numeric, c.Name), append(columns, c.Values)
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
			if want := columns[j][row]; got != want && (!math.IsNaN(got) || !math.IsNaN(want)) {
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

func mustRead(t testing.TB, file string, o datasets.Options) *datasets.Table {
	t.Helper()
	table, err := datasets.Read(t.Context(), strings.NewReader(file), o)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func mustMatrix(t testing.TB, table *datasets.Table, s datasets.Selection) *datasets.Matrix {
	t.Helper()
	m, err := table.Matrix(s)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// lines joins a header and n generated lines.
func lines(header string, n int, line func(i int) string) string {
	var text strings.Builder
	text.WriteString(header)
	for i := range n {
		text.WriteString(line(i) + "\n")
	}
	return text.String()
}

func parts(texts ...string) []string { return texts }
