package analysis

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/typed"
)

const (
	typedLabel = "typed points"
	nameColumn = "point"
)

func openTyped(data string) (*Source, error) {
	points, err := typed.Parse(data)
	if err != nil {
		return nil, notPoints(err)
	}
	return &Source{label: typedLabel, typed: &points}, nil
}

func notPoints(err error) error {
	return fmt.Errorf("%s: %w; write them like A(2,10), B(2,5) or 6, 12, 18", typedLabel, err)
}

// IsTyped reports whether the source is points that were typed in place of a file's name.
func (s *Source) IsTyped() bool { return s.typed != nil }

// WithColumns returns typed points with their values under these names, in order. Any other source is returned as it is.
func (s *Source) WithColumns(names []string) (*Source, error) {
	if s.typed == nil || s.typed.Columns != nil {
		return s, nil
	}
	if s.typed.Uneven != nil {
		return nil, notPoints(s.typed.Uneven)
	}
	points := *s.typed
	points.Columns = names
	values := slices.Concat(points.Rows...)
	switch dims := len(points.Rows[0]); {
	case dims == len(names):
	case points.Names == nil && min(dims, len(points.Rows)) == 1 && (len(names) == 1 || len(names) == len(values)):
		points.Rows = slices.Collect(slices.Chunk(values, len(names)))
	default:
		return nil, fmt.Errorf("%s: each has %s, but needs one for each of %s", typedLabel, text.Count(dims, "value"), text.List(names))
	}
	return &Source{label: s.label, typed: &points}, nil
}

// asFile returns typed points as CSV in memory, with options that leave nothing to detect or to guess.
// Any other source is returned as it is, with the given options.
func (s *Source) asFile(given datasets.Options) (*Source, datasets.Options, error) {
	if s.typed == nil {
		given.FitAll = given.FitAll || s.call != "" // made points have no IDs, totals or codes for missing
		return s, given, nil
	}
	points := *s.typed
	options := datasets.Options{
		Delimiter: datasets.DelimiterComma, Decimal: datasets.DecimalPoint, FitAll: true,
		Sample: given.Sample, Seed: given.Seed, ID: given.ID, NA: given.NA, Distances: given.Distances,
		Transpose: given.Transpose,
	}
	switch {
	case given.Distances:
		return InMemory(s.label, asCSV(points, "")), options, nil
	case points.Uneven != nil:
		return nil, options, notPoints(points.Uneven)
	case len(points.Rows) == 1 && points.Columns == nil: // one point is nothing to cluster, so (6, 12, 18) is a list
		points = typed.Points{Rows: slices.Collect(slices.Chunk(points.Rows[0], 1))}
	}
	if points.Columns == nil {
		points.Columns = axisNames(len(points.Rows[0]))
	}
	options.Header = datasets.HeaderYes
	if given.ID == "" && points.Names != nil {
		options.ID = nameColumn
	}
	return InMemory(s.label, asCSV(points, nameColumn)), options, nil
}

// axisNames are x, y and z, or for more columns x1, x2 and so on.
func axisNames(dims int) (names []string) {
	if dims <= 3 {
		return []string{"x", "y", "z"}[:dims]
	}
	for i := range dims {
		names = append(names, fmt.Sprintf("x%d", i+1))
	}
	return names
}

// asCSV writes a header if the points have one, in which corner stands above any names.
func asCSV(points typed.Points, corner string) []byte {
	var content bytes.Buffer
	out := csv.NewWriter(&content)
	write := func(name string, cells []string) {
		if points.Names != nil {
			cells = slices.Concat([]string{name}, cells)
		}
		_ = out.Write(cells) // memory does not fail
	}
	if points.Columns != nil {
		write(corner, points.Columns)
	}
	for i, row := range points.Rows {
		var name string
		if points.Names != nil {
			name = points.Names[i]
		}
		var cells []string
		for _, value := range row {
			cells = append(cells, text.Exact(value))
		}
		write(name, cells)
	}
	out.Flush()
	return content.Bytes()
}
