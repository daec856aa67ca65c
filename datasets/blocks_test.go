package datasets_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
	"github.com/kstep/kstep/datasets/note"
)

// checkAgainstScan holds Read, which takes regular rows in blocks, to a scan, which splits every row.
func checkAgainstScan(t *testing.T, file string, o datasets.Options, numeric ...string) {
	t.Helper()
	table := readtest.Table(t, file, o)
	s, err := datasets.Scan(t.Context(), strings.NewReader(file), o, numeric)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	row := 0
	for ; s.Next() && row < table.Rows(); row++ {
		for j, column := range table.Columns {
			if got, want := column.Text(row), s.Text(j); got != want {
				t.Fatalf("row %d has %q in %s, want %q", row, got, column.Name, want)
			}
		}
	}
	if row != table.Rows() || s.Next() || s.Err() != nil {
		t.Errorf("%d rows were read, and %d or more scanned (%v)", table.Rows(), row, s.Err())
	}
	got := table.Noted().Without(func(n note.Note) bool { return n.Columns != nil && !slices.Contains(numeric, n.Columns[0]) })
	if want := s.Notes(); !slices.Equal(got.Sentences(), want.Sentences()) {
		t.Errorf("the notes are %q, want %q", got.Sentences(), want.Sentences())
	}
}

func TestLargeFilesOfNamedRowsReadAsTheyScan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	strays := []string{
		"name,x,y", `"name","x","y"`, "Total,1.5,2", `"Total (all 12)",1.5,2`, "Source: the census,,", "Note:,1.5,2", "# put aside,1.5,2",
		`# "a,1.5,2`, ",1.5,2", ",,2", ",,", "NA,1.5,2", ",Source: me,", "", "Ann", "---,---,---", " Total,1.5,2", "\u00a0Sum,1.5,2",
		"Bob,pending,pending", `"Jo ""Jr"" Day",1.5,2`, "\"two\nlines\",1.5,2", `Jo 5",1.5,2`, "Zoë  Müller,1.5,2", "Zoe\u0308,1.5,2",
		"Unknown     ,1.5,2", "Eve,,", `"C:\",1.5,2`,
	}
	for _, lineEnd := range []string{"", "\r"} {
		checkAgainstScan(t, readtest.Lines("name,x,y\n", 30_000, func(i int) string {
			if i > 200 && i < 29_000 && random.IntN(30) == 0 {
				return strays[random.IntN(len(strays))] + lineEnd
			}
			return fmt.Sprintf(`"Smith %d, Ann",%v,%.3e%s`, i, random.NormFloat64(), random.NormFloat64(), lineEnd)
		}), datasets.Options{}, "x", "y")
	}
}

func TestLargeFilesWithBackslashesReadAsTheyScan(t *testing.T) {
	names := []string{`"Ann"`, `"Bob"`, `"Eve"`, `"Jo \\ Day"`, `"Al"`, `"Di"`, `"5\",7 tall"`}
	checkAgainstScan(t, readtest.Lines("name,x\n", 40_000, func(i int) string {
		return fmt.Sprintf("%s,%d.5", names[i%len(names)], i%97)
	}), datasets.Options{}, "x")
}

func TestLargeJSONReadsAsItScans(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	strays := []string{"null", "NaN", `"7.5"`, `""`, `"a\"b"`, `"\u00e9"`, "true", " 7", "7 ", "1.234", "{}", "-0"}
	for _, form := range []string{`{"name":%s,"x":%s,"v":[%s,%s]}`, "{\n \"name\": %s,\n \"x\": %s,\n \"v\": [\n%s,\n%s\n]\n},"} {
		file := readtest.Lines("", 12_000, func(i int) string {
			cells := []any{fmt.Sprintf(`"Smith %d, {Ann}"`, i), fmt.Sprint(random.NormFloat64()), fmt.Sprint(i % 7), "2.5e-3"}
			switch choice := random.IntN(60); {
			case i < 200:
			case choice < 3:
				cells[[]int{0, 1, 3}[choice]] = strays[random.IntN(len(strays))]
			case choice == 3:
				return `{"x":1.5,"name":"other order"} // a comment`
			}
			return fmt.Sprintf(form, cells...)
		})
		checkAgainstScan(t, file, datasets.Options{}, "x", "v.1", "v.2")
		checkAgainstScan(t, file, datasets.Options{NA: "3,NaN"}, "x", "v.1", "v.2")
	}
}

func TestFaultsAmongRegularRowsAreFound(t *testing.T) {
	for _, c := range []struct{ header, row, fault, says string }{
		{"x,y\n", "%d.5,2", "\nu,v", "line 30003 begins another table"},
		{"name,x,y\n", "P%d,1.5,2", "\nname,u,v", "line 30003 begins another table"},
		{"name,x,y\n", "P%d,1.5,2", "P,1,2,3", "line 30002 has 4 cells"},
		{"", `{"x":%d.5,"y":2}`, `{"x":1,"y":}`, "starts on line 30001 is broken"},
		{"", `{"x":%d.5,"y":2}`, `{"x":1,"y":2`, "starts on line 30001 is broken"},
		{"", `{"x":%d.5,"y":"a"}`, `{"x":1,"y":"\q"}`, "starts on line 30001 is broken"},
	} {
		file := readtest.Lines(c.header, 90_000, func(i int) string {
			if i == 30_000 {
				return c.fault
			}
			return fmt.Sprintf(c.row, i)
		})
		_, err := datasets.Read(t.Context(), strings.NewReader(file), datasets.Options{})
		readtest.WantError(t, err, c.says)
	}
}
