package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/safefile"
	"github.com/kstep/kstep/internal/text"
)

// shape is a generated data set, and the number of clusters to find in it, if that is given.
type shape struct {
	rows, dims, k, groups int
	spread                float64
}

func (s shape) String() string {
	size := text.Int(s.rows) + " × " + text.Int(s.dims)
	if s.k == 0 {
		return size
	}
	return fmt.Sprintf("%s, k = %d", size, s.k)
}

// form is a way to save a shape's data, and the end of its file's name.
type form string

const (
	plainCSV  form = ""
	namedCSV  form = "-named.csv" // with a quoted name before the numbers
	jsonLines form = ".jsonl"
	distances form = "-distances.csv" // between every two rows
)

// dataFile is a file with a header.
type dataFile struct {
	name, path string
	columns    []string // those to fit
	k          int
}

// generate writes the shape's data, unless that has been done. Its last column has the true groups, as text.
func (b *bench) generate(s shape, f form) (dataFile, error) {
	name := fmt.Sprintf("%dx%d-%d-%g%s", s.rows, s.dims, s.groups, s.spread, cmp.Or(f, ".csv"))
	data := dataFile{name: s.String(), path: filepath.Join(b.folder, name), k: s.k}
	for i := range s.dims {
		data.columns = append(data.columns, "x"+strconv.Itoa(i+1))
	}
	if _, err := os.Stat(data.path); err == nil {
		return data, nil
	}
	return data, safefile.Write(context.Background(), data.path, nil, func(file io.Writer) error {
		blobs := datasets.BlobOptions{Rows: s.rows, Dims: s.dims, Groups: s.groups, Spread: s.spread, Seed: 1}
		if f == plainCSV {
			return datasets.WriteBlobs(file, blobs)
		}
		// No file is held in memory, since Linux would count that in the peak of every process that starts later.
		csv, pipe := io.Pipe()
		go func() { pipe.CloseWithError(datasets.WriteBlobs(pipe, blobs)) }()
		return f.convert(bufio.NewWriter(file), bufio.NewScanner(csv), data.columns)
	})
}

// convert rewrites the lines of a plain CSV in the form.
func (f form) convert(out *bufio.Writer, lines *bufio.Scanner, columns []string) error {
	if lines.Scan(); f == namedCSV {
		fmt.Fprintf(out, "name,%s\n", lines.Text())
	}
	var points [][]float64
	for row := 0; lines.Scan(); row++ {
		switch cells := strings.Split(lines.Text(), ","); f {
		case namedCSV:
			fmt.Fprintf(out, "\"Shop %d, east\",%s\n", row+1, lines.Text())
		case jsonLines:
			fmt.Fprintf(out, "{%q:%q", "group", cells[len(columns)])
			for j, column := range columns {
				fmt.Fprintf(out, ",%q:%s", column, cells[j])
			}
			fmt.Fprintln(out, "}")
		default:
			points = append(points, make([]float64, len(columns)))
			for j := range columns {
				points[row][j], _ = strconv.ParseFloat(cells[j], 64) // WriteBlobs wrote a number
			}
		}
	}
	for _, a := range points {
		between := func(b []float64) string { return fmt.Sprintf("%.4f", engine.Euclidean.Between(a, b)) }
		fmt.Fprintln(out, strings.Join(text.Each(points, between), ","))
	}
	return cmp.Or(lines.Err(), out.Flush())
}

// gridData returns the path of six overlapping groups that suit a distance.
func (b *bench) gridData(distance engine.Distance, rows int) (string, error) {
	s, f := shape{rows: rows, dims: 10, groups: 6, spread: 1}, plainCSV
	switch distance {
	case engine.Geo:
		s.dims, s.spread = 2, 5
	case engine.Given:
		f = distances
	default:
	}
	file, err := b.generate(s, f)
	return file.path, err
}
