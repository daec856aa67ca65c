package report

import (
	"context"
	"io"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/report/xlsxout"
	"github.com/kstep/kstep/internal/text"
)

// writeWorkbook is WriteLabels for a workbook. A cell's type is that of its column, so that the code 12E3 stays text.
func (f Fit) writeWorkbook(ctx context.Context, w io.Writer) error {
	var kinds []datasets.Kind
	err := f.scanLabelled(ctx, func(rows analysis.LabelledRows) error {
		kinds = f.columnKinds(rows)
		return nil
	})
	if err != nil {
		return err
	}
	return xlsxout.Write(w, func(sheet *xlsxout.Sheet) error {
		return f.scanLabelled(ctx, func(rows analysis.LabelledRows) error { return addRows(sheet, rows, kinds) })
	})
}

func addRows(sheet *xlsxout.Sheet, rows analysis.LabelledRows, kinds []datasets.Kind) error {
	added := newAddedColumns(rows)
	for column, kind := range kinds {
		if kind == datasets.Date {
			sheet.Dates = append(sheet.Dates, column)
		}
	}
	err := sheet.Add(append(rows.Names(), added.headings...), nil)
	for err == nil && rows.Next() {
		label, values := rows.Label(), rows.Values()
		for column, kind := range kinds {
			if kind != datasets.Number {
				values[column] = math.NaN()
			}
		}
		err = sheet.Add(append(rows.Cells(), added.cells(label)...), append(values, added.numbers(label)...))
	}
	return err
}

// shortCode matches 07 and 12E3, which are not how a program or a person writes a measurement.
var shortCode = text.Pattern(`^(0\d|\d+E\d+)$`)

// columnKinds goes through the rows, and returns the kind that each column has in a workbook. That is the kind in the
// table, except that a column which is not fitted is text if one of its cells would lose something as a number.
func (f Fit) columnKinds(rows analysis.LabelledRows) []datasets.Kind {
	table, truth := f.Problem.Table, f.Problem.Matrix.Truth
	fitted := f.Problem.Preparation.Sources(func(c prepare.Column) bool { return !c.IsIndicator() })
	names := rows.Names()
	kinds, isFitted, holdsCodes := make([]datasets.Kind, len(names)), make([]bool, len(names)), make([]bool, len(names))
	columns := map[string]datasets.Column{}
	for _, column := range table.Columns {
		columns[column.Name] = column
	}
	for i, name := range names {
		column, isKnown := columns[name]
		kinds[i], isFitted[i] = column.Kind, slices.Contains(fitted, name)
		if !isKnown || (table.Sampled() && column.Missing == table.Rows()) {
			kinds[i] = datasets.Number // until a cell shows otherwise
		}
		holdsCodes[i] = profile.IsID(column) || (truth != nil && truth.Column == name)
	}
	for rows.Next() {
		rows.Label() // which counts the row
		values := rows.Values()
		for i, cell := range rows.Cells() {
			var isText bool
			switch cell = strings.TrimSpace(cell); {
			case kinds[i] != datasets.Number || isFitted[i]:
			case math.IsNaN(values[i]): // the reader takes a column with a few words for numbers with gaps
				isText = strings.ContainsFunc(rows.Text(i), func(r rune) bool { return unicode.In(r, unicode.L, unicode.N) })
			case holdsCodes[i] && strings.Trim(cell, "-0123456789") != "":
				isText = cell != text.Exact(values[i])
			default:
				isText = xlsxout.IsCode(cell) || shortCode().MatchString(cell)
			}
			if isText {
				kinds[i] = datasets.Text
			}
		}
	}
	return kinds
}
