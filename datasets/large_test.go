package datasets_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

// awkwardFile is long enough that its first chunk is not its last, which is when lines are read without being split.
func awkwardFile(random *rand.Rand, separator, mark, lineEnd string) string {
	strays := []string{"", "NA", "-", " 7", "7 ", "+7", "7e2", "$7", "(7)", `"7"`, `""`, `"a""b"`, `"a` + separator + `b"`, "\"a\nb\"", `a"b`, ` "7"`,
		"12345678901234567", "-0", "7" + mark, "0" + mark + "125", "word", "é"}
	return readtest.Lines(strings.Join([]string{"x", "count", "long", "kind"}, separator)+"\n", 9000, func(i int) string {
		cells := []string{
			fmt.Sprintf("%.*f", 1+random.IntN(6), 50*random.NormFloat64()), fmt.Sprint(random.IntN(5000)),
			fmt.Sprint(random.NormFloat64()), fmt.Sprint("kind ", random.IntN(700)),
		}
		for j := range cells {
			cells[j] = strings.Replace(cells[j], ".", mark, 1)
		}
		switch choice := random.IntN(100); {
		case i < 200:
		case choice < 10:
			cells[random.IntN(len(cells))] = strays[random.IntN(len(strays))]
		case choice == 10:
			cells = cells[:random.IntN(len(cells))]
		case choice == 11:
			cells[0] = "# a comment"
		}
		return strings.Join(cells, separator) + lineEnd
	})
}

// A scan splits every line, so it shows what the shortcut of Read must come to.
func TestLargeFilesReadAsTheyScan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct{ separator, mark, lineEnd string }{{",", ".", ""}, {";", ",", "\r"}, {"\t", ",", ""}} {
		file := awkwardFile(random, c.separator, c.mark, c.lineEnd)
		table := readtest.Table(t, file, datasets.Options{})
		s, err := datasets.Scan(t.Context(), strings.NewReader(file), datasets.Options{}, readtest.Parts("x", "count", "long"))
		if err != nil {
			t.Fatal(err)
		}
		row := 0
		for ; s.Next(); row++ {
			for j, column := range table.Columns {
				if got, want := column.Text(row), s.Text(j); got != want {
					t.Fatalf("%q: row %d has %q in %s, want %q", c.separator, row, got, column.Name, want)
				}
			}
		}
		if row != table.Rows() || s.Err() != nil {
			t.Errorf("%q: %d rows were read, and %d scanned (%v)", c.separator, table.Rows(), row, s.Err())
		}
		readtest.WantParts(t, strings.Join(table.Notes, "\n"), s.Notes().Sentences())
		_ = s.Close()
	}
}

type sizedReader struct {
	io.Reader
	size int64
}

func (r sizedReader) Size() int64 { return r.size }

func TestAWrongSizeChangesNothing(t *testing.T) {
	const rows = 60_000
	file := readtest.Lines("x,y\n", rows, func(i int) string { return fmt.Sprintf("%d.5,%d", i, -i) })
	want := make([]float64, rows)
	for i := range want {
		want[i] = float64(i) + 0.5
	}
	for _, size := range []int64{-1, 0, int64(len(file) / 2), int64(len(file)), int64(3 * len(file)), 1 << 62} {
		table, err := datasets.Read(t.Context(), sizedReader{strings.NewReader(file), size}, datasets.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(table.Columns[0].Values, want) {
			t.Errorf("with the size %d, the numbers differ", size)
		}
	}
}

func TestTooManyRowsAreRefusedWithoutBeingKept(t *testing.T) {
	const limit = 10_000_000
	file := strings.NewReader("x\n" + strings.Repeat("1\n", limit+limit/3))
	_, err := datasets.Read(t.Context(), file, datasets.Options{})
	readtest.WantError(t, err, "more than 10 million rows", "--sample")
	if int64(file.Len()) < file.Size()/3 {
		t.Errorf("all but %d of %d bytes were kept", file.Len(), file.Size())
	}
	// The count goes by the rows, and not by the lines.
	if rows := readtest.Table(t, "x\n# a comment\n"+strings.Repeat("1\n", limit), datasets.Options{}).Rows(); rows != limit {
		t.Errorf("there are %d rows, want %d", rows, limit)
	}
}

func TestTooManyColumnsAreRefused(t *testing.T) {
	const columns = datasets.MaxColumns + 1
	_, err := datasets.NewTable(make([]string, columns), make([][]float64, columns))
	readtest.WantError(t, err, "10,000 columns")
	object := "{" + readtest.Lines("", columns, func(i int) string { return fmt.Sprintf(`"k%d":1,`, i) }) + "}\n"
	for _, row := range []string{object, strings.Repeat("1,", columns) + "\n", strings.Repeat("1,", 5*columns) + "\n"} {
		_, err = datasets.Read(t.Context(), strings.NewReader(strings.Repeat(row, 3)), datasets.Options{})
		readtest.WantError(t, err, "10,000 columns")
	}
}
