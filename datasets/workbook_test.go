package datasets_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/kstep/kstep/datasets"
)

type (
	row     = []any
	formula string
	rounded float64 // shown without decimals
	hidden  float64 // in a hidden row
	days    float64 // shown as hours, minutes and seconds
)

// workbook makes the sheets Sheet1, Sheet2 and so on.
func workbook(t testing.TB, sheets ...[]row) string {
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
				case formula:
					check(f.SetCellFormula(sheet, at, string(v)))
				case rounded:
					check(f.SetCellValue(sheet, at, float64(v)))
					check(f.SetCellStyle(sheet, at, at, whole))
				case hidden:
					check(f.SetCellValue(sheet, at, float64(v)))
					check(f.SetRowVisible(sheet, r+1, false))
				case days:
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

// archive claims that its one file unpacks to the given size.
func archive(t *testing.T, name string, size uint64) string {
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

func TestWorkbooks(t *testing.T) {
	day := time.Date(2024, 5, 1, 0, 0, 0, 0, time.UTC)
	table := []row{{"x", "y"}, {rounded(1.5), 2}, {3, "4.5"}, {5, 7}}
	three := workbook(t, nil, []row{{"About"}, {"Version", 2}}, table)
	runCases(t, []readCase{
		{name: "stored values", file: workbook(t, table), want: xy, silent: true},
		{name: "gzip", file: gzipped(workbook(t, table)), want: xy},
		{name: "the first sheet with data", file: three, want: xy, says: parts(`"Sheet3"`, "--sheet")},
		{name: "a sheet by name", file: three, options: datasets.Options{Sheet: "sheet3"}, want: xy, silent: true},
		{name: "a sheet by position", file: three, options: datasets.Options{Sheet: "3"}, want: xy},
		{name: "an empty sheet", file: three, options: datasets.Options{Sheet: "1"}, refuses: parts("empty", "Sheet3")},
		{name: "an unknown sheet", file: three, options: datasets.Options{Sheet: "Data"}, refuses: parts(`"Data"`, "Sheet3")},
		{
			name: "a title, a margin and a total", want: xy, says: parts("Report", "line 8"),
			file: workbook(t, []row{{nil, "Report"}, nil, {nil, "t", "x", "y"}, {nil, "a\nb", 1.5, 2}, nil, {nil, "c", 3, 4.5}, {nil, "d", 5, 7}, {nil, "Total", 9.5, 13.5}}),
		},
		{
			name: "dates and booleans", want: "x[1 0]", says: parts(`"d" (date)`, `"b" (text)`),
			file: workbook(t, []row{{"d", "b", "x"}, {day, true, 1}, {day.Add(30 * time.Hour), false, 0}}),
		},
		{name: "a number turned into a date", file: workbook(t, []row{{"x"}, {2.5}, {day}, {4}}), want: "x[2.5 4]", says: parts(`"2024-05-01" on line 3`)},
		{name: "numbers need no guess", file: workbook(t, []row{{"x", "y"}, {1.234, "0,5"}, {2.345, "1.200"}}), want: "x[1.234 2.345] y[0.5 1200]"},
		{name: "a formula never calculated", file: workbook(t, []row{{"x", "y"}, {1, formula("A2*2")}, {3, formula("A3*2")}}), want: "x[1 3]", says: parts("B2")},
		{name: "hidden rows", file: workbook(t, []row{{"x", "y"}, {1.5, 2}, {hidden(3), 4.5}, {hidden(5), 7}}), want: xy, says: parts("2 lines that the sheet hides", "line 3")},
		{name: "cut short", file: three[:len(three)/2], refuses: parts("damaged")},
		{name: "another archive", file: archive(t, "data.csv", 0), refuses: parts("zip archive", "unpack")},
		{name: "too large", file: archive(t, "xl/workbook.xml", 1<<30+1), refuses: parts("1 GiB", "--sample")},
	})
}

func TestDatesBelowTheFirstRows(t *testing.T) {
	day := time.Date(2024, 5, 1, 0, 0, 0, 0, time.UTC)
	rows := slices.Concat([]row{{"d", "x"}}, slices.Repeat([]row{{day, 1.5}}, 250), []row{{day.AddDate(0, 0, 1), day}, {day, 45000}})
	table := mustRead(t, workbook(t, rows), datasets.Options{})
	d, x := table.Columns[0], table.Columns[1]
	if d.Kind != datasets.Date || d.Text(250) != "2024-05-02" || x.Missing != 1 || x.Max != 45000 {
		t.Errorf("got a %s column with %q, and %d missing and the maximum %v in x", d.Kind, d.Text(250), x.Missing, x.Max)
	}
}

func TestDurationsKeepTheirHours(t *testing.T) {
	rows := slices.Concat([]row{{"d", "x"}, {days(1.25), 1}}, slices.Repeat([]row{{days(0.25), 2}}, 250), []row{{days(100.5), 3}})
	d := mustRead(t, workbook(t, rows), datasets.Options{}).Columns[0]
	if got := parts(d.Text(0), d.Text(1), d.Text(251)); !slices.Equal(got, parts("30:00:00", "06:00:00", "2412:00:00")) {
		t.Errorf("got %q", got)
	}
}
