package datasets_test

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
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
		{name: "another archive", file: archive(t, "content.xml", 0), refuses: parts("zip archive", "unpack")},
		{name: "too large", file: archive(t, "xl/workbook.xml", 1<<30+1), refuses: parts("1 GiB", "--sample")},
	})
}

// edited returns a workbook after a change to its first sheet.
func edited(t *testing.T, rows []row, edit func(f *excelize.File) error) string {
	t.Helper()
	f, err := excelize.OpenReader(strings.NewReader(workbook(t, rows)))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	var content strings.Builder
	if err := cmp.Or(edit(f), f.Write(&content)); err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func TestADateIsKnownByItsFormat(t *testing.T) {
	check := func(style *excelize.Style, name any, want datasets.Kind) {
		file := edited(t, []row{{"v"}, {45296}, {45337.5}}, func(f *excelize.File) error {
			id, err := f.NewStyle(style)
			return cmp.Or(err, f.SetCellStyle("Sheet1", "A2", "A3", id))
		})
		if got := mustRead(t, file, datasets.Options{}).Columns[0].Kind; got != want {
			t.Errorf("the format %v gives a %s, want a %s", name, got, want)
		}
	}
	for want, ids := range map[datasets.Kind][]int{datasets.Date: {14, 17, 18, 22, 27, 31, 33, 36, 45, 47, 50, 58, 71, 81}, datasets.Number: {1, 10, 11, 13, 37, 44, 48, 49, 59, 70}} {
		for _, id := range ids {
			check(&excelize.Style{NumFmt: id}, id, want)
		}
	}
	for want, codes := range map[datasets.Kind][]string{
		datasets.Date:   {"yyyy", "MMMM", "ddd", "d.m.", "yyyymmdd", "mm:ss.00", "[h]", "[mm]:ss", `h"h"mm`, `[$-407]d. mmmm yyyy;@`, `[$-411]ggge"年"`, "aaa", `"Q0 "yy`},
		datasets.Number: {`0.0"/10"`, `00\:00`, `0 "days"`, `0.0\ \m`, "0.0 m", "[Red]0;[Magenta]-0", `[$USD] #,##0`, "0.00E+00", "General", `General" d"`, `"yes";"yes";"no"`, "_(* #_)", ";;;", "?/8"},
	} {
		for _, code := range codes {
			check(&excelize.Style{CustomNumFmt: &code}, code, want)
		}
	}
}

func TestMergedAndHiddenCells(t *testing.T) {
	merged := func(rows []row, ranges ...string) string {
		return edited(t, rows, func(f *excelize.File) (err error) {
			for _, cells := range ranges {
				from, to, _ := strings.Cut(cells, ":")
				err = cmp.Or(err, f.MergeCell("Sheet1", from, to))
			}
			return err
		})
	}
	runCases(t, []readCase{
		{
			name: "down", file: merged([]row{{"class", "x", "y"}, {"a", 1, 2}, {nil, nil, 3}, {nil, 4, 5}, {"b", nil, 6}, {"b", 7, 8}}, "A2:A4", "B2:B3"),
			want: "x[1 1 4 7] y[2 3 5 8] class:[a b]", says: parts("merged", "2 lines", "line 3", "1 of 5 rows"),
		},
		{name: "not across", file: merged([]row{{"x", "y"}, {1.5, 2}, {9}, {3, 4.5}, {5, 7}}, "A3:B3"), want: xy},
		{name: "rows that are two high", file: merged([]row{{"x", "y"}, {1.5, 2}, nil, {3, 4.5}, nil, {5, 7}}, "A2:A3", "B2:B3", "A4:A5", "B4:B5"), want: xy, silent: true},
		{
			name: "in the header", file: merged([]row{{"t", "Crop"}, {nil, 2021, 2022}, {"a", 1.5, 2}, {"b", 3, 4.5}, {"c", 5, 7}}, "A1:A2", "B1:C1"),
			want: "Crop 2021[1.5 3 5] Crop 2022[2 4.5 7]", says: parts(`"t" (text)`),
		},
		{
			name: "a hidden column", want: xy, says: parts(`hidden, "y"`, "--exclude"),
			file: edited(t, []row{{nil, "x", "y"}, {nil, 1.5, 2}, {nil, 3, 4.5}, {nil, 5, 7}}, func(f *excelize.File) error { return f.SetColVisible("Sheet1", "C:F", false) }),
		},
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
