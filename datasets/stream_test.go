package datasets_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

// repeater reads as its text, for ever.
type repeater struct {
	text string
	at   int
}

func (r *repeater) Read(p []byte) (int, error) {
	n := copy(p, r.text[r.at:])
	r.at = (r.at + n) % len(r.text)
	return n, nil
}

func endless(start, text string) io.Reader {
	return io.MultiReader(strings.NewReader(start), &repeater{text: strings.Repeat(text, 1+4096/len(text))})
}

func TestLimits(t *testing.T) {
	for name, c := range map[string]struct {
		file io.Reader
		want []string
	}{
		"a first line without end": {endless("", "a"), readtest.Parts("line 1", "1 MiB")},
		"a later line without end": {endless("x\n1\n", "1"), readtest.Parts("line 3", "1 MiB")},
		"a long line":              {strings.NewReader("x,t\n1," + strings.Repeat("a", 1<<20) + "\n2,b\n"), readtest.Parts("line 2", "1 MiB")},
		"a quote without end":      {endless("x,t\n1,\"", "2,the next row\n"), readtest.Parts("line 2", "quotes")},
		"an object without end":    {endless(`{"x":"`, "a"), readtest.Parts("1 MiB")},
		"columns":                  {endless("", strings.Repeat("1,", 10_000)+"1\n"), readtest.Parts("10,000 columns")},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := datasets.Read(t.Context(), c.file, datasets.Options{})
			readtest.WantError(t, err, c.want...)
		})
	}
}

func TestTheWidestTable(t *testing.T) {
	file := strings.Repeat("1.5,", 9_999) + "2\n" + strings.Repeat("3.5,", 9_999) + "4\n"
	if got := len(readtest.Matrix(t, readtest.Table(t, file, datasets.Options{}), datasets.Selection{}).Columns); got != 10_000 {
		t.Errorf("got %d columns", got)
	}
}

func TestCancellingEndsABlockedRead(t *testing.T) {
	r, w := io.Pipe()
	defer w.Close()
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, _ = io.WriteString(w, "x,y\n"+strings.Repeat("1,2\n", 100_000))
		cancel()
	}()
	if _, err := datasets.Read(ctx, r, datasets.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAFailedReadIsNoShortTable(t *testing.T) {
	failure := errors.New("the disk failed")
	r := io.MultiReader(strings.NewReader("x,y\n"+strings.Repeat("1,2\n", 100_000)), iotest.ErrReader(failure))
	if _, err := datasets.Read(t.Context(), r, datasets.Options{}); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
}

func TestSample(t *testing.T) {
	const n, size = 40_000, 2000
	file := readtest.Lines("pos,v,class\n", n, func(i int) string { return fmt.Sprintf("%d,%d.5,c%d", i, i, i%3) })
	draw := func(size int, seed int32) *datasets.Table {
		return readtest.Table(t, file, datasets.Options{Sample: size, Seed: seed})
	}
	table := draw(size, 1)
	rows := table.Columns[0].Values
	if !table.Sampled() || table.Rows() != size || !slices.IsSorted(rows) || len(slices.Compact(slices.Clone(rows))) != size {
		t.Fatalf("want %d different rows in file order, got %d", size, table.Rows())
	}
	var tenths [10]int
	for i, row := range rows {
		tenths[int(row)*10/n]++
		if table.Columns[1].Values[i] != row+0.5 || table.Columns[2].Text(i) != fmt.Sprint("c", int(row)%3) {
			t.Fatalf("row %v is mixed up with another", row)
		}
	}
	// Each count has the mean 200 and a standard deviation of about 13.
	if slices.Min(tenths[:]) < 150 || slices.Max(tenths[:]) > 250 {
		t.Errorf("the tenths of the file gave %v rows", tenths)
	}
	if table.Columns[0].LeftOut == "" {
		t.Error("sampled row numbers are fitted")
	}
	readtest.WantParts(t, strings.Join(table.Notes, "\n"), readtest.Parts("2,000 of the 40,000"))
	if !slices.Equal(rows, draw(size, 1).Columns[0].Values) || slices.Equal(rows, draw(size, 2).Columns[0].Values) {
		t.Error("the seed does not decide the sample")
	}
	if whole := draw(n, 1); whole.Sampled() || whole.Rows() != n {
		t.Error("a sample of every row is not the whole table")
	}
}

func liveBytes() int64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestDistinctTextsAreHeldOnlyAsNames(t *testing.T) {
	const n = 100_000
	file := readtest.Lines("name,v\n", n, func(i int) string { return fmt.Sprintf("customer-%012d,%d", i, i%7) })
	for id, bytesPerRow := range map[string]int64{"none": 10, "name": 40} {
		before := liveBytes()
		table := readtest.Table(t, file, datasets.Options{ID: id})
		if held := liveBytes() - before; held > bytesPerRow*n {
			t.Errorf("with ID %s, a table of %d numbers holds %d bytes", id, n, held)
		}
		runtime.KeepAlive(table)
	}
	runtime.KeepAlive(file)
}

func TestScanHoldsConstantMemory(t *testing.T) {
	s, err := datasets.Scan(t.Context(), endless("x,t\n", "1.5,"+strings.Repeat("a", 500)+"\n"), datasets.Options{}, readtest.Parts("X"))
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	after := func(rows int) int64 {
		for range rows {
			if !s.Next() {
				t.Fatal(s.Err())
			}
		}
		return liveBytes()
	}
	early := after(20_000)
	if growth := after(40_000) - early; growth > 4<<20 {
		t.Errorf("20 MB of rows took %d more bytes", growth)
	}
}

func TestScanGivesCellsAsWritten(t *testing.T) {
	s, err := datasets.Scan(t.Context(), strings.NewReader("t;x;y\r\n\" a;\"\"b\"\"\";1.234,50 €; NA\r\n=c\x1b;007\r\n"), datasets.Options{}, readtest.Parts("y", "x"))
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	var got string
	for s.Next() {
		got += fmt.Sprintf("%q %v\n", s.Cells(), s.Numbers())
	}
	if want := `[" a;\"b\"" "1.234,50 €" " NA"] [NaN 1234.5]` + "\n" + `["=c\x1b" "007" ""] [NaN 7]` + "\n"; got != want || s.Err() != nil {
		t.Errorf("got %s%v\nwant %s", got, s.Err(), want)
	}
}

func TestScanNeverMisreads(t *testing.T) {
	scan := func(r io.Reader, numeric ...string) error {
		s, err := datasets.Scan(t.Context(), r, datasets.Options{}, numeric)
		if err != nil {
			return err
		}
		defer s.Close()
		for s.Next() {
			s.Numbers()
		}
		return s.Err()
	}
	padding := strings.Repeat("a", 500)
	readtest.WantError(t, scan(endless("v;t\n", "1,234;"+padding+"\n"), "v"), `"1,234" on line 2`, "--decimal")
	late := "v\tt\n" + strings.Repeat("1.234\t"+padding+"\n", 10_000) + "0,5\ta\n"
	readtest.WantError(t, scan(strings.NewReader(late), "v"), "contradict", `"1.234" on line 2`, "--decimal")
	readtest.WantError(t, scan(strings.NewReader("x,y\n1,2\n"), "z"), `no column "z"`)
}
