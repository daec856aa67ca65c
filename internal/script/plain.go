package script

import (
	"bufio"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/text"
)

// plainCSV describes the only kind of file that the code reads.
const plainCSV = "plain CSV (a .csv file in UTF-8 with commas, one header line, decimal points, gaps empty or NA, " +
	"and ordinary words for categories)"

// notWord matches a category that R or pandas may take for a number, a gap or a truth value.
var notWord = text.Pattern(`(?i)^(\PL.*|na|n/a|nan|null|none|t|f|true|false|inf|infinity)$`)

// plainFile is a file of plain CSV, with what read.csv and read_csv must be told of it.
type plainFile struct {
	path        string
	skip        int  // lines above the header
	longNumbers bool // some have more digits than pandas reads by default
	transposed  bool
	firstItem   int  // if it is transposed, the column that is the first row, from 0
	emptyTexts  bool // R would take those for a category
}

// checkPlain reads the source again as strict CSV, and fails unless each fitted cell plainly spells the value that
// kstep holds. R and pandas then read the same table, whatever kstep had to detect or was told.
func checkPlain(ctx context.Context, problem *analysis.Problem, options datasets.Options) (file plainFile, err error) {
	const mostDigits = 16
	table, columns, path := problem.Table, sources(problem), problem.Source.Path()
	if ending := strings.ToLower(filepath.Ext(path)); !problem.Source.IsFile() || ending != ".csv" && ending != ".txt" {
		return file, errors.New("the data is not a .csv file")
	}
	if table.Sampled() {
		return file, errors.New("only a sample was fitted")
	}
	opened, err := os.Open(path)
	if err != nil {
		return file, err
	}
	defer opened.Close()
	lines := bufio.NewReader(opened)
	for ; file.skip < options.Skip; file.skip++ {
		// pandas follows quotes in the lines that it skips, and R does not.
		line, err := lines.ReadString('\n')
		if err != nil || strings.Contains(line, `"`) || !isPlainRecord([]string{strings.TrimSuffix(line[:len(line)-1], "\r"), ""}) {
			return file, errors.New("the skipped lines are not plain")
		}
	}
	records := csv.NewReader(lines)
	if file.path = literalPath(path); options.Transpose {
		file.transposed = true
		file.firstItem, err = checkTransposed(records, problem)
		return file, err
	}
	records.FieldsPerRecord, records.ReuseRecord = len(table.Columns), true
	for row := -1; row < table.Rows() && ctx.Err() == nil; row++ { // row -1 is the header
		cells, err := records.Read()
		if err != nil || !isPlainRecord(cells) {
			return file, errors.New("the file is not plain CSV")
		}
		if row < 0 {
			continue
		}
		for _, i := range columns {
			column := &table.Columns[i]
			if !spells(cells[i], column, row) {
				return file, fmt.Errorf("the cell %q in row %d of %q is not plain", cells[i], row+1, column.Name)
			}
			file.longNumbers = file.longNumbers || column.Kind == datasets.Number && len(cells[i]) > mostDigits
			file.emptyTexts = file.emptyTexts || column.Kind != datasets.Number && cells[i] == ""
		}
	}
	if _, err := records.Read(); !errors.Is(err, io.EOF) {
		return file, errors.New("the file has lines that are not data")
	}
	return file, nil
}

// checkTransposed is checkPlain for a file with a line for each column of the table, of which the fitted ones are
// numbers. It returns the place of the first cell in a line that is no name.
func checkTransposed(records *csv.Reader, problem *analysis.Problem) (first int, err error) {
	lines, err := records.ReadAll()
	table := problem.Table
	isOdd := func(cells []string) bool { return len(cells) < table.Rows() || !isPlainRecord(cells) }
	if err != nil || len(lines) != len(table.Columns) || slices.ContainsFunc(lines, isOdd) {
		return 0, errors.New("the file is not plain CSV")
	}
	first = len(lines[0]) - table.Rows()
	for _, i := range sources(problem) {
		for row, cell := range lines[i][first:] {
			if column := &table.Columns[i]; column.Kind != datasets.Number || !spells(cell, column, row) {
				return 0, fmt.Errorf("the cell %q of %q is no plain number", cell, column.Name)
			}
		}
	}
	return first, nil
}

// isPlainRecord rules out what readers of CSV disagree on: a line that is as good as blank, bytes that are not UTF-8,
// a backslash, and the characters that may end a line or a file.
func isPlainRecord(cells []string) bool {
	if len(cells) == 1 && strings.Trim(cells[0], " \t\uFEFF") == "" {
		return false
	}
	return !slices.ContainsFunc(cells, func(cell string) bool {
		return !utf8.ValidString(cell) || strings.ContainsAny(cell, "\\\r\x00\x1a")
	})
}

// spells reports whether a cell is the plain spelling of a column's value: a gap, a decimal number or a word.
func spells(cell string, column *datasets.Column, row int) bool {
	switch {
	case cell == "" || cell == "NA":
		return column.Text(row) == ""
	case column.Kind == datasets.Number:
		value, err := strconv.ParseFloat(strings.Trim(cell, " "), 64)
		return err == nil && value == column.Values[row]
	}
	return cell == column.Text(row) && !notWord().MatchString(cell)
}

// literalPath keeps both languages from taking a file's name for a home folder (~) or for a URL.
func literalPath(path string) string {
	if !filepath.IsAbs(path) && (strings.HasPrefix(path, "~") || strings.Contains(path, ":")) {
		return "./" + path
	}
	return path
}
