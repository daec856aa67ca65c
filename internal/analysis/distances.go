package analysis

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"sync"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// IsGiven reports whether the data is a table of distances, of which the columns are only a drawing.
func (p *Problem) IsGiven() bool { return p.Table.Distances() != nil }

// Between measures two fitted rows, by the given table if there is one.
func (p *Problem) Between(distance engine.Distance, a, b int) float64 {
	if p.IsGiven() {
		return p.Table.Distances().Between[p.InputRow(a)-1][p.InputRow(b)-1]
	}
	return p.Data.Ruler(distance).Between(p.Data.Row(a), p.Data.Row(b))
}

// Kept says how much of a given table its drawing keeps. It rounds down, so that only a true drawing keeps 100%.
func (p *Problem) Kept() string {
	return text.WholePercent(math.Floor(float64(100*p.Table.Distances().Kept)+1e-4) / 100)
}

func newData(table *datasets.Table, matrix *datasets.Matrix, preparation *prepare.Preparation) (*engine.Data, error) {
	if table.Distances() == nil {
		return engine.NewMixedData(matrix.Columns, preparation.Variables())
	}
	between := table.Distances().Between
	if rows := matrix.TableRows; rows != nil {
		kept := make([][]float64, len(rows))
		for i, row := range rows {
			for _, other := range rows {
				kept[i] = append(kept[i], between[row][other])
			}
		}
		between = kept
	}
	return engine.NewDistances(between, matrix.Columns)
}

// rowSource returns the rows that labels are written beside, and how to read them. Of a table of distances, those are
// the names alone.
func (p *Problem) rowSource(s settings.Settings) (*Source, datasets.Options) {
	if !p.IsGiven() {
		return p.Source, s.Read
	}
	// In JSON Lines every line is a row. In CSV, a name such as Total or "% urban" would make a remark of its line.
	var content bytes.Buffer
	out, names := json.NewEncoder(&content), p.Table.RowNames()
	for row := range p.Table.Rows() {
		column, name := "row", fmt.Sprint(row+1)
		if names != nil {
			column, name = names.Column, names.Of(row)
		}
		_ = out.Encode(map[string]string{column: name}) // memory does not fail
	}
	return InMemory(p.Source.Label(), content.Bytes()), datasets.Options{}
}

func distancesNote() note.Note {
	takePairs := slices.DeleteFunc(engine.Methods(), func(m engine.Method) bool {
		return !engine.Config{Method: m}.Traits().Pairs
	})
	return note.New(note.SeemsDistances,
		"The data looks like a table of distances, not of points: if so, give --distance given, with --method %s.",
		text.OrList(text.Each(takePairs, func(m engine.Method) string { return string(m) })))
}

// SeemsDistances reports whether data that was read as points looks like a table of distances.
func (p *Problem) SeemsDistances() bool { return p.Matrix.Notes.Has(note.SeemsDistances) }

// head keeps the beginning of a stream, which for most tables of distances is all of it.
// A read that was given up on may still be writing to it.
type head struct {
	mu   sync.Mutex
	kept []byte
}

const headSize = 4 << 20

func (h *head) Write(p []byte) (int, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.kept = append(h.kept, p[:min(len(p), headSize-len(h.kept))]...)
	return len(p), nil
}

func (h *head) soFar() []byte {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.kept
}

// noticeDistances adds to what came of reading points, if the data could be read as distances. piped is what a pipe gave.
func (s *Source) noticeDistances(ctx context.Context, options datasets.Options, piped *head, table *datasets.Table, err error) error {
	const fewestRows = 3
	const mostInBlocks = 500 // R prints a wide table a few columns at a time
	square := err == nil && max(table.Rows()-len(table.Columns), len(table.Columns)-table.Rows()) <= 2
	small := (!s.IsFile() || s.info.Size() < headSize) && (err != nil || table.Rows() <= mostInBlocks)
	kept := piped.soFar()
	isTooLarge := len(kept) == headSize || note.Suggests(err, "sample")
	if options.Distances || s.typed != nil || isTooLarge || !square && !small {
		return err
	}
	var again io.Reader = bytes.NewReader(kept)
	if s.pipe == nil {
		stream, _, openErr := s.stream()
		if openErr != nil {
			return err
		}
		defer stream.Close()
		again = stream
	}
	options.Distances = true
	distances, _ := datasets.Read(ctx, again, options) // a failure only means that they are none
	switch {
	case distances == nil || distances.Rows() < fewestRows:
	case err != nil:
		return fmt.Errorf("%w. %s", err, distancesNote())
	default:
		table.AddNote(distancesNote())
	}
	return err
}

// OrDistances adds the note to an error that may have come from taking distances for points.
func OrDistances(err error, table *datasets.Table) error {
	if table.Noted().Has(note.SeemsDistances) {
		return fmt.Errorf("%w. %s", err, distancesNote())
	}
	return err
}
