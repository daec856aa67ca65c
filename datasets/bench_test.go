package datasets_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func normalCSV(rows, columns int, format byte, precision int) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	var file []byte
	for j := range columns {
		file = fmt.Appendf(file, "x%d,", j+1)
	}
	for range rows {
		file[len(file)-1] = '\n'
		for range columns {
			file = append(strconv.AppendFloat(file, 5*random.NormFloat64(), format, precision, 64), ',')
		}
	}
	return file[:len(file)-1]
}

func benchmarkRead(b *testing.B, file []byte, o datasets.Options) {
	b.SetBytes(int64(len(file)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := datasets.Read(b.Context(), bytes.NewReader(file), o); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for _, size := range [][2]int{{1_000_000, 2}, {500_000, 8}, {100_000, 64}, {500, 10_000}} {
		name := fmt.Sprintf("%dx%d", size[0], size[1])
		b.Run(name+"/17digits", func(b *testing.B) { benchmarkRead(b, normalCSV(size[0], size[1], 'g', 17), datasets.Options{}) })
		b.Run(name+"/6decimals", func(b *testing.B) { benchmarkRead(b, normalCSV(size[0], size[1], 'f', 6), datasets.Options{}) })
	}
}

func BenchmarkReadText(b *testing.B) {
	benchmarkRead(b, []byte(readtest.Lines("name,class,x\n", 1_000_000, func(i int) string {
		return fmt.Sprintf(`"Customer %d",c%d,%d.5`, i, i%16, i%977)
	})), datasets.Options{})
}

func BenchmarkReadNamedRows(b *testing.B) {
	numbers := bytes.Split(normalCSV(100_000, 8, 'f', 4), []byte("\n"))[1:]
	benchmarkRead(b, []byte(readtest.Lines("name,a,b,c,d,e,f,g,h,region\n", 100_000, func(i int) string {
		return fmt.Sprintf(`"Smith %d, Ann",%s,%s`, i, numbers[i], []string{"north", "south", "east"}[i%3])
	})), datasets.Options{})
}

func BenchmarkReadJSON(b *testing.B) {
	benchmarkRead(b, []byte(readtest.Lines("", 500_000, func(i int) string { return fmt.Sprintf(`{"x":%d.25,"y":%d.5}`, i%991, i%977) })), datasets.Options{})
}

func BenchmarkReadJSONColumns(b *testing.B) {
	column := readtest.Lines("{", 200_000, func(i int) string { return fmt.Sprintf(`"%d":%d.25,`, i, i%991) }) + "}"
	benchmarkRead(b, []byte(`{"x":`+column+`,"y":`+column+"}"), datasets.Options{})
}

func BenchmarkReadWorkbook(b *testing.B) {
	benchmarkRead(b, []byte(readtest.Workbook(b, slices.Repeat([]readtest.Row{{"a", 1.25, 7, readtest.Days(0.5)}}, 10_000))), datasets.Options{})
}

func BenchmarkSample(b *testing.B) {
	benchmarkRead(b, normalCSV(1_000_000, 2, 'f', 6), datasets.Options{Sample: 10_000})
}

func BenchmarkPCA(b *testing.B) {
	for _, size := range [][2]int{{1_000_000, 8}, {100_000, 64}, {2000, 5000}} {
		b.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(b *testing.B) {
			m := wide(size[0], size[1])
			for b.Loop() {
				mustPCA(b, m)
			}
		})
	}
}

func BenchmarkWriteBlobs(b *testing.B) {
	for b.Loop() {
		if err := datasets.WriteBlobs(io.Discard, datasets.BlobOptions{Rows: 1_000_000, Dims: 2, Groups: 16, Spread: 5}); err != nil {
			b.Fatal(err)
		}
	}
}
