package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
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
	var csv bytes.Buffer
	blobs := datasets.BlobOptions{Rows: s.rows, Dims: s.dims, Groups: s.groups, Spread: s.spread, Seed: 1}
	if err := datasets.WriteBlobs(&csv, blobs); err != nil {
		return data, err
	}
	return data, os.WriteFile(data.path, f.convert(csv.Bytes(), data.columns), 0o600)
}

// convert rewrites a plain CSV in the form.
func (f form) convert(csv []byte, columns []string) (file []byte) {
	if f == plainCSV {
		return csv
	}
	lines := strings.Fields(string(csv))
	if f == namedCSV {
		file = fmt.Appendf(file, "name,%s\n", lines[0])
	}
	var points [][]float64
	for row, line := range lines[1:] {
		switch cells := strings.Split(line, ","); f {
		case namedCSV:
			file = fmt.Appendf(file, "\"Shop %d, east\",%s\n", row+1, line)
		case jsonLines:
			file = append(file, '{')
			for j, column := range columns {
				file = fmt.Appendf(file, "%q:%s,", column, cells[j])
			}
			file = fmt.Appendf(file, "\"group\":%q}\n", cells[len(columns)])
		default:
			points = append(points, make([]float64, len(columns)))
			for j := range columns {
				points[row][j], _ = strconv.ParseFloat(cells[j], 64) // WriteBlobs wrote a number
			}
		}
	}
	for _, a := range points {
		for _, b := range points {
			file = fmt.Appendf(file, "%.4f,", engine.Euclidean.Between(a, b))
		}
		file[len(file)-1] = '\n'
	}
	return file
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
