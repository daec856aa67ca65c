package readtest

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// Zipped takes each file's name, and then its content.
func Zipped(t testing.TB, files ...string) string {
	t.Helper()
	var content strings.Builder
	w := zip.NewWriter(&content)
	for i := 0; i < len(files); i += 2 {
		file, err := w.Create(files[i])
		if err == nil {
			_, err = io.WriteString(file, files[i+1])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return content.String()
}

// Gzipped compresses text.
func Gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

// Row is the cells of a sheet's row.
type Row = []any

// The cells that are more than a value.
type (
	// Formula has no saved result.
	Formula string
	// Rounded is shown without decimals.
	Rounded float64
	// Hidden is in a hidden row.
	Hidden float64
	// Days are shown as hours, minutes and seconds.
	Days float64
)

// Workbook makes the sheets Sheet1, Sheet2 and so on.
func Workbook(t testing.TB, sheets ...[]Row) string {
	t.Helper()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	f := excelize.NewFile()
	defer f.Close()
	whole, err := f.NewStyle(&excelize.Style{NumFmt: 1})
	check(err)
	elapsed, err := f.NewStyle(&excelize.Style{NumFmt: 46})
	check(err)
	for i, rows := range sheets {
		sheet := fmt.Sprint("Sheet", i+1)
		_, err := f.NewSheet(sheet)
		check(err)
		for r, cells := range rows {
			for c, value := range cells {
				at := fmt.Sprintf("%c%d", 'A'+c, r+1)
				switch v := value.(type) {
				case nil:
				case Formula:
					check(f.SetCellFormula(sheet, at, string(v)))
				case Rounded:
					check(f.SetCellValue(sheet, at, float64(v)))
					check(f.SetCellStyle(sheet, at, at, whole))
				case Hidden:
					check(f.SetCellValue(sheet, at, float64(v)))
					check(f.SetRowVisible(sheet, r+1, false))
				case Days:
					check(f.SetCellValue(sheet, at, float64(v)))
					check(f.SetCellStyle(sheet, at, at, elapsed))
				default:
					check(f.SetCellValue(sheet, at, v))
				}
			}
		}
	}
	content, err := f.WriteToBuffer()
	check(err)
	return content.String()
}

// FalseZip makes an archive that claims that its one file unpacks to the given size.
func FalseZip(t *testing.T, name string, size uint64) string {
	t.Helper()
	var content bytes.Buffer
	w := zip.NewWriter(&content)
	if _, err := w.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: size}); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return content.String()
}
