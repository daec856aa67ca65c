package datasets_test

import (
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func TestSkip(t *testing.T) {
	const table = "x,y\n1.5,2\n3,4.5\n5,7\n"
	skip := func(lines int) datasets.Options { return datasets.Options{Skip: lines} }
	sheet := readtest.Workbook(t, []readtest.Row{{8, 9}, {}, {"x", "y"}, {1.5, 2}, {3, 4.5}, {5, 7}})
	readtest.Run(t, []readtest.Case{
		{Name: "another table", File: "a;b\n\n8;9\n" + table, Options: skip(3), Want: readtest.XY, Silent: true},
		{Name: "an open quote", File: "\"\r\n" + table, Options: skip(1), Want: readtest.XY},
		{Name: "many lines", File: strings.Repeat("1 2 3\n", 100_000) + table, Options: skip(100_000), Want: readtest.XY},
		{Name: "line numbers", File: "8\n9\n" + table + "1,2,3\n", Options: skip(2), Refuses: readtest.Parts("line 7")},
		{Name: "a sheet", File: sheet, Options: skip(2), Want: readtest.XY, Silent: true},
		{Name: "JSON", File: "log\n" + `[{"x":1},{"x":2}]`, Options: skip(1), Want: "x[1 2]"},
		{Name: "everything", File: table, Options: skip(4), Refuses: readtest.Parts("smaller --skip")},
	})
	between := readtest.Table(t, "7 8 9\n0\n2 0\n5 4 0\n", datasets.Options{Skip: 1, Distances: true}).Distances().Between
	if len(between) != 3 || between[0][2] != 5 {
		t.Errorf("the distances are %v", between)
	}
}
