package rcode

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kstep/kstep/internal/analysis"
)

// reader is a call of one of R's functions for delimited text.
type reader struct {
	function     string
	delimiter    rune
	decimalComma bool
	extra        string // an argument that the function's defaults lack

	header  bool
	missing []string // spellings other than NA and the empty cell
}

var readers = []reader{
	{function: "read.csv", delimiter: ','},
	{function: "read.csv2", delimiter: ';', decimalComma: true},
	{function: "read.delim", delimiter: '\t'},
	{function: "read.delim2", delimiter: '\t', decimalComma: true},
	{function: "read.csv", delimiter: ';', extra: `sep = ";"`},
	{function: "read.csv", delimiter: '|', extra: `sep = "|"`},
}

// findReader tries each reader on the file, as strictly as R would, for one that gives the table's own numbers.
// kstep reads much that R does not, so knowing the delimiter is not enough.
func findReader(ctx context.Context, path string, problem *analysis.Problem) (reader, bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || problem.Table.Sampled() {
		return reader{}, false
	}
	for _, candidate := range readers {
		for _, header := range []bool{true, false} {
			tried := candidate
			tried.header = header
			matches := tried.tryOn(ctx, path, problem)
			if matches {
				return tried, true
			}
		}
	}
	return reader{}, false
}

// tryOn reports whether the reader finds the table's fitted columns, and collects the spellings of a missing value.
func (r *reader) tryOn(ctx context.Context, path string, problem *analysis.Problem) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	records := csv.NewReader(file)
	records.Comma, records.FieldsPerRecord, records.ReuseRecord = r.delimiter, len(problem.Table.Columns), true
	row := 0
	if r.header {
		row = -1
	}
	for ; ; row++ {
		cells, err := records.Read()
		if err != nil || row == problem.Table.Rows() {
			return errors.Is(err, io.EOF) && row == problem.Table.Rows()
		}
		if ctx.Err() != nil || slices.ContainsFunc(cells, misreadByR) {
			return false
		}
		for _, column := range problem.Matrix.TableColumns {
			if row >= 0 && !r.reads(cells[column], problem.Table.Columns[column].Values[row]) {
				return false
			}
		}
	}
}

// misreadByR reports a cell that stops R, or whose backslash R may take to escape the closing quote.
func misreadByR(cell string) bool {
	return !utf8.ValidString(cell) || strings.ContainsRune(cell, 0) || strings.HasSuffix(cell, `\`)
}

func (r *reader) reads(cell string, want float64) bool {
	const mostSpellings = 8
	if math.IsNaN(want) {
		if cell != "NA" && cell != "" && !slices.Contains(r.missing, cell) {
			r.missing = append(r.missing, cell)
		}
		return len(r.missing) <= mostSpellings
	}
	if r.decimalComma {
		if strings.Contains(cell, ".") {
			return false
		}
		cell = strings.Replace(cell, ",", ".", 1)
	}
	got, err := strconv.ParseFloat(strings.Trim(cell, " "), 64)
	return err == nil && got == want
}

func (r *reader) call(path string) string {
	arguments := []string{quote(path)}
	if !r.header {
		arguments = append(arguments, "header = FALSE")
	}
	if r.extra != "" {
		arguments = append(arguments, r.extra)
	}
	if r.missing != nil {
		arguments = append(arguments, "na.strings = "+quoteAll(append([]string{"NA"}, r.missing...)))
	}
	return r.function + "(" + strings.Join(arguments, ", ") + ")"
}
