package script

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
)

// format is what R and pandas must be told of a delimited file.
type format struct {
	delimiter    rune
	decimalComma bool

	header      bool
	missing     []string // spellings other than NA and the empty cell
	longNumbers bool     // some have more digits than pandas reads by default
}

var formats = []format{
	{delimiter: ','},
	{delimiter: ';', decimalComma: true},
	{delimiter: '\t'},
	{delimiter: '\t', decimalComma: true},
	{delimiter: ';'},
	{delimiter: '|'},
}

// packed are the endings by which pandas takes a file to be compressed, whatever it holds.
var packed = []string{".gz", ".bz2", ".zip", ".xz", ".zst", ".tar"}

// findFormat tries each format on the file, as strictly as R and pandas would, for one that gives the table's own numbers.
// kstep reads much that they do not, so knowing the delimiter is not enough.
func findFormat(ctx context.Context, path string, problem *analysis.Problem) (format, bool) {
	if !problem.Source.IsFile() || problem.Table.Sampled() || slices.Contains(packed, strings.ToLower(filepath.Ext(path))) {
		return format{}, false
	}
	for _, candidate := range formats {
		for _, header := range []bool{true, false} {
			tried := candidate
			tried.header = header
			matches := tried.tryOn(ctx, path, problem)
			if matches {
				return tried, true
			}
		}
	}
	return format{}, false
}

// tryOn reports whether the format finds the table's fitted columns, and collects the spellings of a missing value.
func (f *format) tryOn(ctx context.Context, path string, problem *analysis.Problem) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	records := csv.NewReader(file)
	records.Comma, records.FieldsPerRecord, records.ReuseRecord = f.delimiter, len(problem.Table.Columns), true
	row, columns := 0, sources(problem)
	if f.header {
		row = -1
	}
	for ; ; row++ {
		cells, err := records.Read()
		if err != nil || row == problem.Table.Rows() {
			return errors.Is(err, io.EOF) && row == problem.Table.Rows()
		}
		if ctx.Err() != nil || slices.ContainsFunc(cells, misread) {
			return false
		}
		for _, column := range columns {
			if row >= 0 && !f.readsAs(cells[column], &problem.Table.Columns[column], row) {
				return false
			}
		}
	}
}

// misread reports a cell that stops R or pandas, that ends a line for them, or whose backslash R may take to escape the closing quote.
func misread(cell string) bool {
	return !utf8.ValidString(cell) || strings.ContainsAny(cell, "\x00\r") || strings.HasSuffix(cell, `\`)
}

// readsAs reports whether a cell gives what a column has in a row.
func (f *format) readsAs(cell string, column *datasets.Column, row int) bool {
	if column.Kind == datasets.Number {
		return f.reads(cell, column.Values[row])
	}
	if want := column.Text(row); want != "" {
		return cell == want
	}
	if cell == "" && !slices.Contains(f.missing, cell) {
		f.missing = append(f.missing, cell) // among texts, R takes an empty cell for one
	}
	return f.reads(cell, math.NaN())
}

func (f *format) reads(cell string, want float64) bool {
	const mostSpellings, mostDigits = 8, 16
	if math.IsNaN(want) {
		if cell != "NA" && cell != "" && !slices.Contains(f.missing, cell) {
			f.missing = append(f.missing, cell)
		}
		return len(f.missing) <= mostSpellings
	}
	if f.decimalComma {
		if strings.Contains(cell, ".") {
			return false
		}
		cell = strings.Replace(cell, ",", ".", 1)
	}
	f.longNumbers = f.longNumbers || len(cell) > mostDigits
	got, err := strconv.ParseFloat(strings.Trim(cell, " "), 64)
	return err == nil && got == want
}
