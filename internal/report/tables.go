package report

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/model"
	"github.com/kstep/kstep/internal/report/csvout"
	"github.com/kstep/kstep/internal/report/xlsxout"
	"github.com/kstep/kstep/internal/safefile"
	"github.com/kstep/kstep/internal/text"
)

// IsWorkbook reports whether a table under this path is written as a workbook.
func IsWorkbook(path string) bool { return strings.EqualFold(filepath.Ext(path), ".xlsx") }

// CheckTable refuses a name under which neither CSV nor a workbook belongs.
func CheckTable(path string) error { return safefile.CheckEnding(path, ".csv", ".xlsx") }

// MayHoldLabels is false for a file that WriteLabels cannot have written, since its header has no column of clusters.
func MayHoldLabels(path string) bool {
	const longestHeader = 1 << 20
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, longestHeader)) // a failure shows when the whole file is compared
	isCut := len(head) == longestHeader && !bytes.Contains(head, []byte("\n"))
	return IsWorkbook(path) || isCut || bytes.Contains(head, []byte(model.LabelsField))
}

// startCSV gives a file a byte-order mark if the input had one, since Excel takes CSV without it for a local code page.
// A stream, whose path is "", gets none.
func (f Fit) startCSV(w io.Writer, path string) error {
	if path == "" || !f.Problem.Table.ByteOrderMark {
		return nil
	}
	_, err := io.WriteString(w, "\uFEFF")
	return err
}

// WriteLabels writes every row of the input with its cluster in one more column: as a workbook if
// the path ends in .xlsx, and otherwise as CSV. If a sample was fitted, each row is labelled as by predict.
func (f Fit) WriteLabels(ctx context.Context, w io.Writer, path string) error {
	if err := f.LayOut(ctx, nil); err != nil {
		return err
	}
	if IsWorkbook(path) {
		return f.writeWorkbook(ctx, w)
	}
	if err := f.startCSV(w, path); err != nil {
		return err
	}
	return f.scanLabelled(ctx, func(rows analysis.LabelledRows) error { return WriteRows(w, rows) })
}

func (f Fit) scanLabelled(ctx context.Context, use func(analysis.LabelledRows) error) error {
	if f.Problem.Table.Sampled() {
		return f.predictAll(ctx, use)
	}
	measures, measure := f.measures()
	return f.ScanRows(ctx, measures, measure, use)
}

// measures names the numbers that come with each row's label, and returns what gives those of a fitted row.
func (f Fit) measures() (names []string, measure func(row int) []float64) {
	var parts []func(row int) []float64
	add := func(of func(row int) []float64, named ...string) {
		parts, names = append(parts, of), append(names, named...)
	}
	if f.Layout != nil {
		add(func(row int) []float64 { return []float64{f.Layout.X[row], f.Layout.Y[row]} }, "tsne1", "tsne2")
	}
	labels, listed := f.Result.Labels, 0
	if f.Scores != nil {
		c := f.clustering()
		c.Distance = f.Settings.Distance // kilometres or cosines, although means are fitted by their chords
		distance := c.Typical()
		add(func(row int) []float64 {
			if labels[row] == engine.NoCluster {
				return []float64{math.NaN()}
			}
			return []float64{distance(row)}
		}, analysis.DistanceColumn)
		if widths := f.Scores.Widths; widths != nil {
			add(func(row int) []float64 { return widths[row : row+1] }, "silhouette")
		}
		listed = len(f.Result.Sizes)
	}
	if sharer, ok := methods.Of(f.Settings).(method.Sharer); ok {
		share := sharer.Shares(f.Result)
		add(func(row int) []float64 {
			shares := share(f.Problem.Data.Row(row))
			return append(shares[:listed], shares[labels[row]])
		}, analysis.ProbabilityColumns(listed)...)
	}
	return names, func(row int) (values []float64) {
		for _, part := range parts {
			values = append(values, part(row)...)
		}
		return values
	}
}

// predictAll labels every row of the input from a fit of a sample. It saves and opens the fit, so that the labels are predict's.
func (f Fit) predictAll(ctx context.Context, use func(analysis.LabelledRows) error) error {
	if err := CheckLabels(ctx, f.Problem, f.Settings); err != nil {
		return err
	}
	var saved bytes.Buffer
	if err := f.WriteJSON(&saved); err != nil {
		return err
	}
	opened, err := model.Read(&saved)
	if err != nil {
		return fmt.Errorf("the fit of the sample %w", err)
	}
	_, err = opened.Predict(ctx, f.Problem.Source, f.Settings, nil, use)
	return err
}

// WriteCenters writes a row for each cluster: its number and any name, its centre in the data's own units, its size
// and its within SS. Where the centres are not the means of the rows, their columns are headed center_NAME, and the
// means follow as mean_NAME. The path chooses the format, as for WriteLabels.
func (f Fit) WriteCenters(w io.Writer, path string) error {
	names := f.Problem.Preparation.Names()
	means, ofMeans := f.Means(), []string(nil)
	if f.CentersAre(means) {
		clear(means)
	} else {
		ofMeans = text.Each(names, func(name string) string { return "mean_" + name })
		names = text.Each(names, func(name string) string { return "center_" + name })
	}
	added, clusters := labelColumns(len(f.Result.Centers), f.SavedNames(), names)
	header := slices.Concat(added, names, []string{freeName("size", names), freeName("withinss", names)}, ofMeans)
	addAll := func(add AddRow) error {
		err := add(header, nil)
		centers := f.Problem.OwnUnits(f.Result.Centers)
		for i := 0; i < len(centers) && err == nil; i++ {
			numbers := slices.Concat([]float64{float64(i + 1), math.NaN()}[:len(added)], centers[i],
				[]float64{float64(f.Result.Sizes[i]), f.Result.Within[i]}, means[i])
			cells := text.Each(numbers, exactOrBlank)
			copy(cells, clusters[i-analysis.NoLabel])
			cells[len(added)+len(names)] = strconv.Itoa(f.Result.Sizes[i]) // never with an exponent
			err = add(cells, numbers)
		}
		return err
	}
	return WriteTable(w, path, path != "" && f.Problem.Table.ByteOrderMark, addAll)
}

// AddRow takes a row's cells and, unless it is the header, their values, with NaN for text.
type AddRow func(cells []string, numbers []float64) error

// WriteTable writes a workbook if the path ends in .xlsx, and otherwise CSV, which may have a byte-order mark.
func WriteTable(w io.Writer, path string, marked bool, addAll func(AddRow) error) error {
	if IsWorkbook(path) {
		return xlsxout.Write(w, func(sheet *xlsxout.Sheet) error { return addAll(sheet.Add) })
	}
	if marked {
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
	}
	out := csvout.New(w, ',')
	if err := addAll(func(cells []string, _ []float64) error { return out.Write(cells) }); err != nil {
		return err
	}
	return out.Flush()
}

func exactOrBlank(value float64) string {
	if math.IsNaN(value) {
		return ""
	}
	return text.Exact(value)
}
