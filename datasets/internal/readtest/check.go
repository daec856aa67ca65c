package readtest

import (
	"bytes"
	"math"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/kstep/kstep/datasets"
)

// CheckFile checks that any file is refused in one clean line, or gives a well-formed table that Scan agrees with.
// The choice picks the options.
func CheckFile(t *testing.T, file []byte, choice uint8) {
	o := datasets.Options{
		Header:    append([]datasets.Header{""}, datasets.Headers()...)[choice%3],
		Decimal:   append([]datasets.Decimal{""}, datasets.Decimals()...)[choice/3%3],
		Delimiter: append([]datasets.Delimiter{""}, datasets.Delimiters()...)[choice/9%6],
	}
	table, err := datasets.Read(t.Context(), bytes.NewReader(file), o)
	if err != nil {
		CheckPrintable(t, err.Error())
		return
	}
	checkTable(t, table)
	if err := ScanDiffers(t, bytes.NewReader(file), o, table); err != nil {
		t.Error(err)
	}
	if m, err := table.Matrix(datasets.Selection{Scale: datasets.Scales()[choice/54%3]}); err != nil {
		CheckPrintable(t, err.Error())
	} else {
		checkMatrix(t, m)
	}
	o.Sample = 2
	checkTable(t, Table(t, string(file), o))
}

func checkTable(t *testing.T, table *datasets.Table) {
	t.Helper()
	CheckPrintable(t, table.Notes...)
	for i, c := range table.Columns {
		CheckPrintable(t, c.Name, c.Text(0))
		if found, err := table.Find(c.Name); err != nil || found != i || c.Name == "" {
			t.Errorf("column %d, %q, is found at %d (%v)", i, c.Name, found, err)
		}
		if c.Kind == datasets.Number && len(c.Values) != table.Rows() {
			t.Errorf("column %d has %d of %d rows", i, len(c.Values), table.Rows())
		}
	}
}

func checkMatrix(t *testing.T, m *datasets.Matrix) {
	t.Helper()
	CheckPrintable(t, m.Notes.Sentences()...)
	if m.Truth != nil {
		CheckPrintable(t, m.Truth.Names...)
	}
	for _, values := range m.Columns {
		for _, v := range values {
			if math.IsNaN(v) || math.IsInf(v, 0) {
				t.Fatalf("the matrix holds %v", v)
			}
		}
	}
}

// CheckPrintable checks that texts are UTF-8 without control characters.
func CheckPrintable(t *testing.T, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) {
			t.Errorf("%q is not safe to print", text)
		}
	}
}
