package workbook_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

type row = readtest.Row

func TestWorkbooks(t *testing.T) {
	day := time.Date(2024, 5, 1, 0, 0, 0, 0, time.UTC)
	table := []row{{"x", "y"}, {readtest.Rounded(1.5), 2}, {3, "4.5"}, {5, 7}}
	three := readtest.Workbook(t, nil, []row{{"About"}, {"Version", 2}}, table)
	readtest.Run(t, []readtest.Case{
		{Name: "stored values", File: readtest.Workbook(t, table), Want: readtest.XY, Silent: true},
		{Name: "gzip", File: readtest.Gzipped(readtest.Workbook(t, table)), Want: readtest.XY},
		{Name: "the first sheet with data", File: three, Want: readtest.XY, Says: readtest.Parts(`"Sheet3"`, "--sheet")},
		{Name: "a sheet by name", File: three, Options: datasets.Options{Sheet: "sheet3"}, Want: readtest.XY, Silent: true},
		{Name: "a sheet by position", File: three, Options: datasets.Options{Sheet: "3"}, Want: readtest.XY},
		{Name: "an empty sheet", File: three, Options: datasets.Options{Sheet: "1"}, Refuses: readtest.Parts("empty", "Sheet3")},
		{Name: "an unknown sheet", File: three, Options: datasets.Options{Sheet: "Data"}, Refuses: readtest.Parts(`"Data"`, "Sheet3")},
		{
			Name: "a title, a margin and a total", Want: readtest.XY, Says: readtest.Parts("Report", "line 8"),
			File: readtest.Workbook(t, []row{{nil, "Report"}, nil, {nil, "t", "x", "y"}, {nil, "a\nb", 1.5, 2}, nil, {nil, "c", 3, 4.5}, {nil, "d", 5, 7}, {nil, "Total", 9.5, 13.5}}),
		},
		{
			Name: "dates and booleans", Want: "x[1 0]", Says: readtest.Parts(`"d" (date)`, `"b" (text)`),
			File: readtest.Workbook(t, []row{{"d", "b", "x"}, {day, true, 1}, {day.Add(30 * time.Hour), false, 0}}),
		},
		{Name: "a number turned into a date", File: readtest.Workbook(t, []row{{"x"}, {2.5}, {day}, {4}}), Want: "x[2.5 4]", Says: readtest.Parts(`"2024-05-01" on line 3`)},
		{Name: "numbers need no guess", File: readtest.Workbook(t, []row{{"x", "y"}, {1.234, "0,5"}, {2.345, "1.200"}}), Want: "x[1.234 2.345] y[0.5 1200]"},
		{Name: "a formula never calculated", File: readtest.Workbook(t, []row{{"x", "y"}, {1, readtest.Formula("A2*2")}, {3, readtest.Formula("A3*2")}}), Want: "x[1 3]", Says: readtest.Parts("B2")},
		{Name: "hidden rows", File: readtest.Workbook(t, []row{{"x", "y"}, {1.5, 2}, {readtest.Hidden(3), 4.5}, {readtest.Hidden(5), 7}}), Want: readtest.XY, Says: readtest.Parts("2 lines that the sheet hides", "line 3")},
		{Name: "cut short", File: three[:len(three)/2], Refuses: readtest.Parts("damaged")},
		{Name: "another archive", File: readtest.FalseZip(t, "content.xml", 0), Refuses: readtest.Parts("zip archive", "unpack")},
		{Name: "too large", File: readtest.FalseZip(t, "xl/workbook.xml", 1<<30+1), Refuses: readtest.Parts("1 GiB", "--sample")},
	})
}

// edited returns a workbook after a change to its first sheet.
func edited(t *testing.T, rows []row, edit func(f *excelize.File) error) string {
	t.Helper()
	f, err := excelize.OpenReader(strings.NewReader(readtest.Workbook(t, rows)))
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
		if got := readtest.Table(t, file, datasets.Options{}).Columns[0].Kind; got != want {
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
	readtest.Run(t, []readtest.Case{
		{
			Name: "down", File: merged([]row{{"class", "x", "y"}, {"a", 1, 2}, {nil, nil, 3}, {nil, 4, 5}, {"b", nil, 6}, {"b", 7, 8}}, "A2:A4", "B2:B3"),
			Want: "x[1 1 4 7] y[2 3 5 8] class:[a b]", Says: readtest.Parts("merged", "2 lines", "line 3", "1 of 5 rows"),
		},
		{Name: "not across", File: merged([]row{{"x", "y"}, {1.5, 2}, {9}, {3, 4.5}, {5, 7}}, "A3:B3"), Want: readtest.XY},
		{Name: "rows that are two high", File: merged([]row{{"x", "y"}, {1.5, 2}, nil, {3, 4.5}, nil, {5, 7}}, "A2:A3", "B2:B3", "A4:A5", "B4:B5"), Want: readtest.XY, Silent: true},
		{
			Name: "in the header", File: merged([]row{{"t", "Crop"}, {nil, 2021, 2022}, {"a", 1.5, 2}, {"b", 3, 4.5}, {"c", 5, 7}}, "A1:A2", "B1:C1"),
			Want: "Crop 2021[1.5 3 5] Crop 2022[2 4.5 7]", Says: readtest.Parts(`"t" (text)`),
		},
		{
			Name: "a hidden column", Want: readtest.XY, Says: readtest.Parts(`hidden, "y"`, "--exclude"),
			File: edited(t, []row{{nil, "x", "y"}, {nil, 1.5, 2}, {nil, 3, 4.5}, {nil, 5, 7}}, func(f *excelize.File) error { return f.SetColVisible("Sheet1", "C:F", false) }),
		},
	})
}

func TestDatesBelowTheFirstRows(t *testing.T) {
	day := time.Date(2024, 5, 1, 0, 0, 0, 0, time.UTC)
	rows := slices.Concat([]row{{"d", "x"}}, slices.Repeat([]row{{day, 1.5}}, 250), []row{{day.AddDate(0, 0, 1), day}, {day, 45000}})
	table := readtest.Table(t, readtest.Workbook(t, rows), datasets.Options{})
	d, x := table.Columns[0], table.Columns[1]
	if d.Kind != datasets.Date || d.Text(250) != "2024-05-02" || x.Missing != 1 || x.Max != 45000 {
		t.Errorf("got a %s column with %q, and %d missing and the maximum %v in x", d.Kind, d.Text(250), x.Missing, x.Max)
	}
}

func TestDurationsKeepTheirHours(t *testing.T) {
	rows := slices.Concat([]row{{"d", "x"}, {readtest.Days(1.25), 1}}, slices.Repeat([]row{{readtest.Days(0.25), 2}}, 250), []row{{readtest.Days(100.5), 3}})
	d := readtest.Table(t, readtest.Workbook(t, rows), datasets.Options{}).Columns[0]
	if got := readtest.Parts(d.Text(0), d.Text(1), d.Text(251)); !slices.Equal(got, readtest.Parts("30:00:00", "06:00:00", "2412:00:00")) {
		t.Errorf("got %q", got)
	}
}
