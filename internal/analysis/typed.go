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
		return nil, fmt.Errorf("%s: %w; write them like A(2,10), B(2,5) or 6, 12, 18", typedLabel, err)
	}
	source := &Source{label: typedLabel, typed: &points}
	if len(points.Rows) == 1 { // one point is nothing to cluster, so (6, 12, 18) is a list
		source.content = asCSV(typed.Points{Rows: slices.Collect(slices.Chunk(points.Rows[0], 1))})
	} else {
		source.content = asCSV(points)
	}
	return source, nil
}

// IsTyped reports whether the source is points that were typed in place of a file's name.
func (s *Source) IsTyped() bool { return s.typed != nil }

// WithColumns returns typed points with their values under these names, in order. Any other source is returned as it is.
func (s *Source) WithColumns(names []string) (*Source, error) {
	if s.typed == nil || s.typed.Columns != nil {
		return s, nil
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
	return &Source{label: s.label, typed: &points, content: asCSV(points)}, nil
}

// options are those given, but for typed points, which leave nothing to detect or to guess.
func (s *Source) options(given datasets.Options) datasets.Options {
	if s.typed == nil {
		return given
	}
	options := datasets.Options{
		Header: datasets.HeaderYes, Delimiter: datasets.DelimiterComma, Decimal: datasets.DecimalPoint, FitAll: true,
		Sample: given.Sample, Seed: given.Seed, ID: given.ID,
	}
	if given.ID == "" && s.typed.Names != nil && bytes.HasPrefix(s.content, []byte(nameColumn+",")) {
		options.ID = nameColumn
	}
	return options
}

func asCSV(points typed.Points) []byte {
	header := points.Columns
	if dims := len(points.Rows[0]); header == nil && dims <= 3 {
		header = []string{"x", "y", "z"}[:dims]
	}
	for i := len(header); i < len(points.Rows[0]); i++ {
		header = append(header, fmt.Sprintf("x%d", i+1))
	}
	records := [][]string{header}
	for _, row := range points.Rows {
		var cells []string
		for _, value := range row {
			cells = append(cells, text.Exact(value))
		}
		records = append(records, cells)
	}
	if points.Names != nil {
		for i, name := range slices.Concat([]string{nameColumn}, points.Names) {
			records[i] = slices.Concat([]string{name}, records[i])
		}
	}
	var content bytes.Buffer
	_ = csv.NewWriter(&content).WriteAll(records) // memory does not fail
	return content.Bytes()
}
