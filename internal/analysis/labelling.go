package analysis

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/labelfile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// labelsNote is the kind of note on how given labels were read.
const labelsNote note.Kind = "labels"

// Labelling is a clustering of the fitted rows that was made elsewhere.
type Labelling struct {
	From       string   // the file or the column, as a sentence names it
	Labels     []int32  // each row's cluster, or engine.NoCluster
	Names      []string // each cluster's label, in sorted order
	Unlabelled []int    // the rows that had no label, which count as noise
}

// Name returns the label of a cluster, or of the noise.
func (l Labelling) Name(cluster int32) string {
	if cluster == engine.NoCluster {
		return "noise"
	}
	return l.Names[cluster]
}

// NoiseAsCluster is the labelling for a method that has no noise, to which -1 is a label like any other.
func (l Labelling) NoiseAsCluster() Labelling {
	if len(l.Unlabelled) == 0 && slices.Contains(l.Labels, engine.NoCluster) {
		l.Labels = unlabelledAs(l.Labels, int32(len(l.Names)))
		l.Names = append(slices.Clip(l.Names), "-1")
	}
	return l
}

// ZeroAsNoise reads the labels as R and kstep write them. It reports false if there is no 0, or other noise.
func (l Labelling) ZeroAsNoise() (Labelling, bool) {
	if slices.Contains(l.Labels, engine.NoCluster) || l.Names[0] != "0" {
		return l, false
	}
	l.Labels, l.Names = slices.Clone(l.Labels), l.Names[1:]
	for row := range l.Labels {
		l.Labels[row]--
	}
	return l, true
}

// Named returns the settings with any given clusters named by their labels. Beside a cluster's number, a label that
// is a number too says that it is a label, or is left out if the two always agree.
func (p *Problem) Named(s settings.Settings) settings.Settings {
	names, areNumbers := slices.Clone(p.Labelling.Names), true
	for cluster, name := range names {
		areNumbers = areNumbers && name == strconv.Itoa(cluster+1)
		if isWholeNumber(name) {
			names[cluster] = "label " + name
		}
	}
	if areNumbers {
		names = nil
	}
	return s.NamedByLabels(names).OfPlaces(p.Preparation.OnlyPlaces)
}

// SavedNames returns the clusters' names for programs, in which given labels stand just as they were read.
func (f Fit) SavedNames() settings.ClusterNames {
	if f.Settings.TakesClusters() && !f.Settings.Given(settings.Names) {
		return f.Problem.Labelling.Names
	}
	return f.Settings.Names
}

// ReadLabelling completes a new problem with the labels that s names, if any. table must still have its values.
func (p *Problem) ReadLabelling(ctx context.Context, table *datasets.Table, s settings.Settings) error {
	if s.Clusters == "" {
		return nil
	}
	from, cells, err := p.labelCells(ctx, table, s.Clusters)
	if err != nil {
		return fmt.Errorf("--clusters: %s: %w", from, err)
	}
	l := Labelling{From: from, Labels: slices.Repeat([]int32{engine.NoCluster}, p.Data.Rows())}
	var rows []int
	var labels []string
	for row := range l.Labels {
		label := cells[row]
		if len(cells) == table.Rows() {
			label = cells[p.InputRow(row)-1]
		}
		if label == "" {
			l.Unlabelled = append(l.Unlabelled, row)
		} else if label != "-1" && !strings.EqualFold(label, "noise") {
			rows, labels = append(rows, row), append(labels, label)
		}
	}
	clusters, k := settings.NumberClusters(labels)
	l.Names = make([]string, k)
	for i, row := range rows {
		l.Labels[row], l.Names[clusters[i]] = clusters[i], labels[i]
	}
	l.Names = text.Each(l.Names, text.Printable)
	switch {
	case len(l.Unlabelled) == len(l.Labels):
		return fmt.Errorf("--clusters: %s is empty, or has too many different values: give labels that repeat", from)
	case 2*k > len(labels) && slices.ContainsFunc(l.Names, isFraction):
		return fmt.Errorf("--clusters: %s holds measurements, such as %s: give each row's cluster, as a whole number "+
			"or a word", from, l.Names[slices.IndexFunc(l.Names, isFraction)])
	}
	p.Labelling = l
	if len(s.Select.Columns) == 0 {
		p.noteOtherLabels(table)
	}
	return nil
}

// noteOtherLabels points out the fitted columns that number a few groups, as a second clustering in the file would.
// Ratings and counts look the same, so they are only pointed out, and only beside columns of another kind.
func (p *Problem) noteOtherLabels(table *datasets.Table) {
	const mostGroups = 50
	var names []string
	for _, fitted := range p.Preparation.Columns {
		c := table.Columns[fitted.TableColumn]
		groups, hasFraction := c.Max-c.Min+1, func(value float64) bool { return value > math.Floor(value) }
		if !fitted.IsIndicator() && math.Abs(c.Min) <= 1 && groups > 2 && groups <= mostGroups &&
			!slices.ContainsFunc(c.Values, hasFraction) && float64(c.Distinct()) == groups {
			names = append(names, c.Name)
		}
	}
	if len(names) > 0 && 2*len(names) <= len(p.Preparation.Columns) {
		p.Matrix.Notes = append(p.Matrix.Notes, note.Note{Kind: note.DoubtfulColumn, Columns: names}.Saying(
			"Measured by %s too, whose values may be cluster labels; if so, use --exclude.",
			text.Several(text.QuoteAll(names))))
	}
}

func isFraction(label string) bool {
	_, err := strconv.ParseFloat(label, 64)
	return err == nil && strings.Contains(label, ".")
}

// labelCells returns a label for each row of the table, or else for each fitted row.
func (p *Problem) labelCells(
	ctx context.Context, table *datasets.Table, source settings.LabelSource,
) (from string, cells []string, err error) {
	if source.IsColumn() {
		i, _ := table.Find(string(source)) // PrepareMatrix has found it
		column := table.WithCodes().Columns[i]
		for row := range table.Rows() {
			cells = append(cells, labelfile.Plain(column.Text(row)))
		}
		return callColumn(column), cells, nil
	}
	from, content, err := p.Source.labelContent(source)
	if err != nil {
		return from, nil, err
	}
	if table.Sampled() {
		return from, nil, errors.New("a file cannot label a sample: make the labels a column of the data")
	}
	cells, guess, err := labelfile.Read(ctx, content, labelfile.Data{Table: table, Fitted: p.Data.Rows()})
	if guess != "" {
		p.Matrix.Notes = append(p.Matrix.Notes, note.New(labelsNote, "%s", guess))
	}
	return from, cells, err
}

// labelContent reads typed labels, a file or a pipe. It keeps what a pipe gave, since other settings need it again.
func (s *Source) labelContent(name settings.LabelSource) (from string, content []byte, err error) {
	if name.IsTyped() {
		return "the typed list", []byte(name), nil
	}
	source, err := Open(string(name), s.stdin)
	if err != nil {
		return text.Printable(string(name)), nil, err
	}
	read := sync.OnceValues(func() ([]byte, error) {
		stream, _, err := source.stream()
		if err != nil {
			return nil, err
		}
		defer stream.Close()
		return io.ReadAll(stream)
	})
	if !source.IsFile() {
		first, _ := s.pipedLabels.LoadOrStore(name, read)
		read = first.(func() ([]byte, error))
	}
	content, err = read()
	return source.label, content, err
}

// withoutClusterColumns keeps the columns of given labels out of a selection.
func withoutClusterColumns(table *datasets.Table, s settings.Settings) (datasets.Selection, error) {
	for _, column := range s.ClusterColumns() {
		if _, err := table.Find(column); err != nil {
			return s.Select, fmt.Errorf("--clusters: there is no such file, and %w", err)
		}
	}
	s.Select.Exclude = slices.Concat(s.Select.Exclude, s.ClusterColumns())
	return s.Select, nil
}

// forgetOwnTruth drops true groups that were only detected, if they are the given labels themselves.
func forgetOwnTruth(table *datasets.Table, matrix *datasets.Matrix, s settings.Settings) {
	columns, _ := table.FindAll(s.ClusterColumns()) // withoutClusterColumns has found them
	for _, i := range columns {
		if matrix.Truth != nil && s.Select.Truth == "" && matrix.Truth.Column == table.Columns[i].Name {
			matrix.Truth = nil
			matrix.Notes = matrix.Notes.Without(func(n note.Note) bool {
				return n.Kind == note.Truth || n.Kind == note.TruthMissing
			})
		}
	}
}

// HoldsLabels reports whether a column is where these very labels came from, so that it says nothing about them.
func (p *Problem) HoldsLabels(column datasets.Column, labels []int32) bool {
	return p.Labelling.From == callColumn(column) && slices.Equal(p.Labelling.Labels, labels)
}

func callColumn(column datasets.Column) string { return "column " + text.Quote(column.Name) }
