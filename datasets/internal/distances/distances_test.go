package distances_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
	"github.com/kstep/kstep/datasets/note"
)

func readDistances(t *testing.T, text string) *datasets.Table {
	t.Helper()
	table, err := datasets.Read(t.Context(), strings.NewReader(text), datasets.Options{Distances: true})
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func joinedNames(table *datasets.Table) string {
	var names []string
	for row := 0; row < table.Rows() && table.RowNames() != nil; row++ {
		names = append(names, table.RowNames().Of(row))
	}
	return strings.Join(names, ",")
}

var fourDistances = [][]float64{{0, 9, 3, 6}, {9, 0, 7, 5}, {3, 7, 0, 8}, {6, 5, 8, 0}}

func TestDistancesAreReadInEveryLayout(t *testing.T) {
	const abcd = "a,b,c,d"
	for name, c := range map[string]struct{ text, names string }{
		"whole":                       {"name,a,b,c,d\na,0,9,3,6\nb,9,0,7,5\nc,3,7,0,8\nd,6,5,8,0\n", abcd},
		"bare":                        {"0 9 3 6\n9 0 7 5\n3 7 0 8\n6 5 8 0", ""},
		"header alone":                {"a,b,c,d\r\n0,9,3,6\r\n9,0,7,5\r\n3,7,0,8\r\n6,5,8,0\r\n", abcd},
		"names alone":                 {"a;0;9;3;6\nb;9;0;7;5\nc;3;7;0;8\nd;6;5;8;0\n", abcd},
		"corner between spaces":       {"from a b c d\na 0 9 3 6\nb 9 0 7 5\nc 3 7 0 8\nd 6 5 8 0\n", abcd},
		"names with spaces":           {"New York Rome Sao Paulo Oslo\nRome 9\nSao Paulo 3 7\nOslo 6 5 8\n", "New York,Rome,Sao Paulo,Oslo"},
		"numbered":                    {"1 2 3 4\n1 0 9 3 6\n2 9 0 7 5\n3 3 7 0 8\n4 6 5 8 0\n", ""},
		"numbered under a corner":     {"id,1,2,3,4\n1,0,9,3,6\n2,9,0,7,5\n3,3,7,0,8\n4,6,5,8,0\n", ""},
		"identifiers":                 {",11,25,37,48\n11,0,9,3,6\n25,9,0,7,5\n37,3,7,0,8\n48,6,5,8,0\n", "11,25,37,48"},
		"pandas' to_csv":              {",0,1,2,3\n0,0.0,9.0,3.0,6.0\n1,9.0,0.0,7.0,5.0\n2,3.0,7.0,0.0,8.0\n3,6.0,5.0,8.0,0.0\n", "0,1,2,3"},
		"pandas without the index":    {"0,1,2,3\n0.0,9.0,3.0,6.0\n9.0,0.0,7.0,5.0\n3.0,7.0,0.0,8.0\n6.0,5.0,8.0,0.0\n", "0,1,2,3"},
		"pandas' print":               {"     0    1    2    3\n0  0.0  9.0  3.0  6.0\n1  9.0  0.0  7.0  5.0\n2  3.0  7.0  0.0  8.0\n3  6.0  5.0  8.0  0.0\n", "0,1,2,3"},
		"pandas' print in blocks":     {"   a  b  \\\na  0  9   \nb  9  0   \nc  3  7   \nd  6  5   \n\n   c  d  \na  3  6  \nb  7  5  \nc  0  8  \nd  8  0  \n", abcd},
		"NumPy":                       {"array([[0., 9., 3., 6.],\n       [9., 0., 7., 5.],\n       [3., 7., 0., 8.],\n       [6., 5., 8., 0.]])\n", ""},
		"JSON":                        {"[[0,9,3,6],[9,0,7,5],[3,7,0,8],[6,5,8,0]]", ""},
		"Markdown":                    {"|   | a | b | c | d |\n|---|---|---|---|---|\n| a | 0 |   |   |   |\n| b | 9 | 0 |   |   |\n| c | 3 | 7 | 0 |   |\n| d | 6 | 5 | 8 | 0 |\n", abcd},
		"fenced, with empty rows":     {"```csv\n,a,b,c,d\n,,,,\na,0,9,3,6\nb,9,0,7,5\n,,,,\nc,3,7,0,8\nd,6,5,8,0\n```\n", abcd},
		"lower, an empty first row":   {",,,\n9,,,\n3,7,,\n6,5,8,\n", ""},
		"NumPy, wrapped":              {"[[0. 9. 3.\n  6.]\n [9. 0. 7.\n  5.]\n [3. 7. 0.\n  8.]\n [6. 5. 8.\n  0.]]\n", ""},
		"pandas' JSON":                {`{"columns":["a","b","c","d"],"index":["a","b","c","d"],"data":[[0,9,3,6],[9,0,7,5],[3,7,0,8],[6,5,8,0]]}`, abcd},
		"in a zip archive":            {readtest.Zipped(t, "d.csv", "9\n3,7\n6,5,8\n"), ""},
		"a name of two lines":         {"a,0\n\"b\nb\",9,0\nc,3,7,0\nd,6,5,8,0\n", "a,b b,c,d"},
		"bounds between spaces":       {"< 5 0\n5-9 9 0\n>9 3 7 0\n> 65 6 5 8 0\n", "< 5,5-9,>9,> 65"},
		"upper, blank diagonal":       {",9,3,6\n,,7,5\n,,,8\n,,,\n", ""},
		"PHYLIP":                      {"4\na 0 9 3 6\nb 9 0 7 5\nc 3 7 0 8\nd 6 5 8 0\n", abcd},
		"dashes on the diagonal":      {"- 9 3 6\n9 - 7 5\n3 7 - 8\n6 5 8 -\n", ""},
		"dashes and names":            {"a – 9 3 6\nb 9 – 7 5\nc 3 7 – 8\nd 6 5 8 –\n", abcd},
		"blank diagonal":              {",9,3,6\n9,,7,5\n3,7,,8\n6,5,8,\n", ""},
		"blank diagonal, spaces":      {"a 9 3 6\nb 9 7 5\nc 3 7 8\nd 6 5 8\n", abcd},
		"lower":                       {"a 0\nb 9 0\nc 3 7 0\nd 6 5 8 0\n", abcd},
		"lower, bare":                 {"0\n9,0\n3,7,0\n6,5,8,0\n", ""},
		"lower, numbered":             {"1 0\n2 9 0\n3 3 7 0\n4 6 5 8 0\n", ""},
		"lower, dashes":               {"a -\nb 9 -\nc 3 7 -\nd 6 5 8 -\n", abcd},
		"lower, tabs":                 {"\ta\tb\tc\td\na\t0\t\t\t\nb\t9\t0\t\t\nc\t3\t7\t0\t\nd\t6\t5\t8\t0\n", abcd},
		"lower, NA above":             {",a,b,c,d\na,NA,NA,NA,NA\nb,9,NA,NA,NA\nc,3,7,NA,NA\nd,6,5,8,NA\n", abcd},
		"lower, zeros above":          {"0 0 0 0\n9 0 0 0\n3 7 0 0\n6 5 8 0\n", ""},
		"lower, no diagonal":          {"9\n3 7\n6 5 8\n", ""},
		"lower, a name alone":         {"a\nb 9\nc 3 7\nd 6 5 8\n", abcd},
		"lower, short header":         {"a b c\nb 9\nc 3 7\nd 6 5 8\n", abcd},
		"lower, full header":          {"a b c d\nb 9\nc 3 7\nd 6 5 8\n", abcd},
		"lower, header alone":         {"a,b,c,d\n9\n3,7\n6,5,8\n", abcd},
		"lower, numbered, no zeros":   {"1 2 3\n2 9\n3 3 7\n4 6 5 8\n", ""},
		"upper":                       {"a b c d\na 0 9 3 6\nb 0 7 5\nc 0 8\nd 0\n", abcd},
		"upper, aligned":              {"  a b c d\na 0 9 3 6\nb   0 7 5\nc     0 8\nd       0\n", abcd},
		"upper, aligned, no diagonal": {"  a b c d\na   9 3 6\nb     7 5\nc       8\nd\n", abcd},
		"upper, commas":               {",a,b,c,d\na,0,9,3,6\nb,,0,7,5\nc,,,0,8\nd,,,,0\n", abcd},
		"upper, dashes":               {"a - 9 3 6\nb - - 7 5\nc - - - 8\nd - - - -\n", abcd},
		"upper, no diagonal":          {"9 3 6\n7 5\n8\n", ""},
		"upper, short header":         {"  b c d\na 9 3 6\nb   7 5\nc     8\n", abcd},
		"upper, short header, ragged": {"b c d\na 9 3 6\nb 7 5\nc 8\n", abcd},
		"upper, bare":                 {"0 9 3 6\n  0 7 5\n    0 8\n      0\n", ""},
	} {
		t.Run(name, func(t *testing.T) {
			table := readDistances(t, c.text)
			if got := table.Distances().Between; !reflect.DeepEqual(got, fourDistances) || joinedNames(table) != c.names {
				t.Errorf("read %v, named %q", got, joinedNames(table))
			}
		})
	}
}

func TestDistancesAmongTitlesAndFootnotes(t *testing.T) {
	tables := map[string]string{
		"whole":        ",a,b,c,d\na,0,9,3,6\nb,9,0,7,5\nc,3,7,0,8\nd,6,5,8,0\n",
		"lower":        "a 0\nb 9 0\nc 3 7 0\nd 6 5 8 0\n",
		"a name alone": "a\nb;9\nc;3;7\nd;6;5;8\n",
		"upper":        "\tb\tc\td\na\t9\t3\t6\nb\t\t7\t5\nc\t\t\t8\n",
		"in blocks":    "  a b\nb 9  \nc 3 7\nd 6 5\n  c\nb  \nc  \nd 8\n",
		"a margin":     ",,a,b,c,d\n,a,0\n,b,9,0\n,c,3,7,0\n,d,6,5,8,0\n",
	}
	titles := readtest.Parts("", "Distances\n", "Table 1\n", "Road distances, in km\nSurvey of 2019\n\n", "> dist(x)\n", "% made in the lab\n")
	footers := readtest.Parts("", "Source: Atlas 2020\n", "\nAll figures in km\n", "* estimate\n", "# the end\n", "> \n")
	for name, rows := range tables {
		for _, title := range titles {
			for _, footer := range footers {
				t.Run(name+" "+title+footer, func(t *testing.T) {
					table := readDistances(t, title+rows+footer)
					if got := table.Distances().Between; !reflect.DeepEqual(got, fourDistances) || joinedNames(table) != "a,b,c,d" {
						t.Errorf("read %v, named %q", got, joinedNames(table))
					}
					if told := table.Noted().Has(note.Skipped); told != (title+footer != "") {
						t.Errorf("the notes are %q", table.Notes)
					}
				})
			}
		}
	}
}

func TestNoRowOfDistancesIsLostForItsName(t *testing.T) {
	for _, odd := range readtest.Parts(">65", "> 65", ">median", "% urban", "Total", "#1", "Note: x", "Site 1") {
		for _, layout := range readtest.Parts(
			",A,B,C,D\nA,0,9,3,6\nB,9,0,7,5\nC,3,7,0,8\nD,6,5,8,0\n",
			"A;0\nB;9;0\nC;3;7;0\nD;6;5;8;0\n",
			"A\tB\tC\tD\n9\n3\t7\n6\t5\t8\n",
			"sep=;\nA;0;9;3;6\nB;;0;7;5\nC;;;0;8\nD;;;;0\n",
		) {
			for _, place := range readtest.Parts("A", "D") {
				t.Run(odd+" as "+place+" in "+layout, func(t *testing.T) {
					table := readDistances(t, strings.ReplaceAll(layout, place, odd))
					want := strings.Replace("A,B,C,D", place, odd, 1)
					if got := table.Distances().Between; !reflect.DeepEqual(got, fourDistances) || joinedNames(table) != want {
						t.Errorf("read %v, named %q", got, joinedNames(table))
					}
				})
			}
		}
	}
}

func TestSmallAndOddDistances(t *testing.T) {
	for text, want := range map[string][][]float64{
		"0":                                {{0}},
		"5":                                {{0, 5}, {5, 0}},
		"  1\n2 5\n":                       {{0, 5}, {5, 0}},
		",0,1\n0,0,5\n1,5,0\n":             {{0, 5}, {5, 0}},
		"0,0\n0,0\n":                       {{0, 0}, {0, 0}},
		"0 1 2\n1 0 1\n2 1 0\n":            {{0, 1, 2}, {1, 0, 1}, {2, 1, 0}},
		"  1 2\n2 1  \n3 2 1\n":            {{0, 1, 2}, {1, 0, 1}, {2, 1, 0}},
		"  1 2\n2 0  \n3 0 0\n":            {{0, 0, 0}, {0, 0, 0}, {0, 0, 0}},
		"1\n2 1\n":                         {{0, 1, 2}, {1, 0, 1}, {2, 1, 0}},
		"a;0\nb;1,5;0\nc;1.200;2,125;0":    {{0, 1.5, 1200}, {1.5, 0, 2.125}, {1200, 2.125, 0}},
		"2e-16,0.3\n0.30000000000000004,0": {{0, 0.30000000000000004}, {0.30000000000000004, 0}},
	} {
		t.Run(text, func(t *testing.T) {
			if got := readDistances(t, text).Distances().Between; !reflect.DeepEqual(got, want) {
				t.Errorf("read %v", got)
			}
		})
	}
}

func TestFaultyDistancesAreRefusedByCell(t *testing.T) {
	for text, want := range map[string]string{
		",a,b,c\na,0,1,2\nb,1,0,3\nc,2,4,0\n":                    `not symmetric: row "b", column "c" holds 3, but row "c", column "b" holds 4`,
		"0 1 2\n1 0 5\n2 6 0\n":                                  "not symmetric: row 2, column 3 holds 5",
		"0 1\n2 0\n":                                             "not symmetric: row 1, column 2 holds 1",
		"x,y\n1,2\n3,4\n5,6\n7,8\n":                              "not square, with 4 rows and 2 columns",
		"7,2\n3,4\n5,6\n8,9\n1,1\n":                              "not square",
		"0,4,2\n4,0,3\n":                                         "not square, with 2 rows and 3 columns",
		"a 0 1 2\nb 1 0 3 4\nc 2 3 0\n":                          `row "b" has 1 cell too many`,
		"a 0\nb 1 0\nc 2 3 0 7\nd 1 2 3 0\n":                     `row "c" has 1 cell too many`,
		"a 0\nb -1 0\nc 2 3 0\n":                                 `row "b", column "a" holds -1, but a distance cannot be negative`,
		",a,b,c\na,0,1,2\nb,1,0,\nc,2,3,0\n":                     `row "b", column "c" has no distance`,
		"a,0\nb,1,0\nc,NA,3,0\n":                                 `row "c", column "a" has no distance`,
		"a 0\nb 1 0\nc 2 far 0\n":                                `row "c", column "b" holds "far"`,
		"0,Inf\nInf,0\n":                                         `holds "Inf"`,
		"a 0\nb 1 2\nc 2 3 0\n":                                  `row "b", column "b" holds 2, but the diagonal must be 0`,
		",a,b\na,1,0.5\nb,0.5,1\n":                               "similarities",
		"b 9\nc 3 7\n":                                           "add a header",
		",b,a,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n":                    `row 1 is "a", but column 1 is "b"`,
		"a\t0\nb\t1,234\t0\n":                                    "--decimal",
		"Road distances\n,a,b\na,0,1\nb,2,0\nSource: an atlas\n": `not symmetric: row "a", column "b"`,
		"a,0,NA,NA\nb,,0,7\nc,,,0\n":                             `row "a", column "b" has no distance`,
		"a,0\nb,1,0\nc,far,far,0\n":                              `row "c", column "a" holds "far"`,
		"a,b,c,d\n0\n1,0\n2,3,0\n":                               "the header has 4 names",
		"a,b,c\n":                                                "no distances",
		"\n":                                                     "empty",
	} {
		if _, err := datasets.Read(t.Context(), strings.NewReader(text), datasets.Options{Distances: true}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

// testdata/make.R writes the files.
func TestDistancesAsRWritesThemAreDrawnAsByCmdscale(t *testing.T) {
	file := func(name string) string {
		content, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		return string(content)
	}
	scaled, err := datasets.Read(t.Context(), strings.NewReader(file("cmdscale.out")), datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	names := joinedNames(readDistances(t, file("write.csv")))
	for _, name := range []string{"write.csv", "write.csv2", "write.table", "dist.txt", "dist-diag.txt", "dist-upper.txt", "matrix.txt", "unnamed-dist.txt", "unnamed-matrix.txt"} {
		t.Run(name, func(t *testing.T) {
			table := readDistances(t, file(name))
			if got := joinedNames(table); got != names && !strings.HasPrefix(name, "unnamed") || !strings.HasPrefix(names, "Alabama,Alaska,New Hampshire,") {
				t.Errorf("named %q", got)
			}
			for j, axis := range table.Columns[len(table.Columns)-2:] {
				want := scaled.Columns[j].Values
				sign := math.Copysign(1, want[0]*axis.Values[0])
				if !slices.EqualFunc(axis.Values, want, func(a, b float64) bool { return math.Abs(sign*a-b) < 1e-9 }) {
					t.Errorf("%s is %v, want %v", axis.Name, axis.Values, want)
				}
			}
		})
	}
}

func TestDrawingSaysHowMuchItKeeps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var x, y []float64
	var plane strings.Builder
	for i := range 200 { // enough for the iterative solver
		x, y = append(x, 3*random.NormFloat64()), append(y, random.NormFloat64())
		for j := range x {
			fmt.Fprint(&plane, math.Hypot(x[i]-x[j], y[i]-y[j]), " ")
		}
		plane.WriteString("\n")
	}
	for _, c := range []struct {
		text string
		axes int
		kept float64
	}{
		{plane.String(), 2, 1},
		{"1\n3 2\n", 1, 1},
		{"1\n4 1\n", 1, 1 - 2.0/6}, // no triangle has these sides: they are drawn as 2, 4 and 2
	} {
		if table := readDistances(t, c.text); len(table.Columns) != c.axes || math.Abs(table.Distances().Kept-c.kept) > 1e-6 {
			t.Errorf("%.20q: %d axes keep %v, want %d and %v", c.text, len(table.Columns), table.Distances().Kept, c.axes, c.kept)
		}
	}
}

func TestDistancesInAWorkbook(t *testing.T) {
	book := excelize.NewFile()
	for i, row := range [][]any{
		{"Road distances"}, {}, {nil, nil, "Site 1", "b", "c", ">65"}, {nil, "Site 1", 0}, {nil, "b", 9, 0},
		{nil, "c", 3, 7, 0}, {nil, ">65", 6, 5, 8, 0}, {}, {"Source: an atlas", 2020},
	} {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	var file bytes.Buffer
	if err := book.Write(&file); err != nil {
		t.Fatal(err)
	}
	if table := readDistances(t, file.String()); !reflect.DeepEqual(table.Distances().Between, fourDistances) || joinedNames(table) != "Site 1,b,c,>65" {
		t.Errorf("read %v, named %q", table.Distances().Between, joinedNames(table))
	}
}

func FuzzReadDistances(f *testing.F) {
	for _, seed := range []string{",a,b\na,0,1\nb,1,0\n", "  a b\nb 1  \nc 2 3\n", "9 3\n7\n", "|a|-|\n|b|1|-|\n", "[[0,1],[1,0]]"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		table, err := datasets.Read(t.Context(), strings.NewReader(text), datasets.Options{Distances: true})
		if err != nil {
			return
		}
		between := table.Distances().Between
		for i, row := range between {
			for j, distance := range row {
				if !(distance >= 0) || distance != between[j][i] || row[i] != 0 || len(row) != table.Rows() {
					t.Fatalf("read %v", between)
				}
			}
		}
	})
}
