package datasets

import (
	"context"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/internal/role"
)

// Read reads a whole table.
func Read(ctx context.Context, r io.Reader, o Options) (*Table, error) {
	s, err := Scan(ctx, r, o, nil)
	if err != nil {
		return nil, err
	}
	var rows [][]string
	for s.Next() {
		rows = append(rows, s.Cells())
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	if len(rows) == 0 {
		return nil, record.ErrNoRows
	}
	t := role.Table{Names: s.names, Rows: len(rows), Headless: s.headless}
	for j := range s.names {
		var values []float64
		var text column.Data
		for _, row := range rows {
			values = append(values, number(row[j]))
			if !slices.Contains(text.Levels, row[j]) && len(text.Levels) < 1000 {
				text.Levels = append(text.Levels, row[j])
			}
			text.Codes = append(text.Codes, uint16(slices.Index(text.Levels, row[j])+1))
		}
		if data := column.FromValues(values); data.Missing < len(rows) {
			text = data
		}
		t.Columns = append(t.Columns, text)
	}
	return tableOf(t, nil), nil
}

func number(text string) float64 {
	if v, err := strconv.ParseFloat(text, 64); err == nil && !math.IsInf(v, 0) {
		return v
	}
	return math.NaN()
}
