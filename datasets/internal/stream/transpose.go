package stream

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/delimited"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/internal/role"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// transposed reads the whole stream, and returns its file with a row for each column. The cells are kept as they were
// written, so that their types are judged along the new columns.
func (s *Stream) transposed() (*File, error) {
	defer s.Close()
	columns, err := s.columns()
	if err != nil {
		return nil, err
	}
	headings, names, namedBy := s.Spec.Names, make([]string, len(columns[0])), "their numbers"
	// A first column of words, or of IDs, names the new columns. Other words beside numbers only describe those.
	if !hasNumber(columns[0]) || s.Spec.Indexed || role.NamesID(headings[0]) || isMostlyWords(columns[0]) {
		names, namedBy, columns, headings = columns[0], "the first column", columns[1:], headings[1:]
	}
	if len(columns) == 0 {
		return nil, errors.New("the file's only column holds names, so it gives no row: leave out --transpose")
	}
	var lines bytes.Buffer
	var skipped []string
	anyNumber := slices.ContainsFunc(columns, hasNumber)
	for i, cells := range columns {
		if anyNumber && !hasNumber(cells) {
			skipped = append(skipped, headings[i])
			continue
		}
		if !s.Spec.Headless {
			cells = slices.Insert(cells, 0, headings[i])
		}
		lines.WriteString(strings.Join(text.Each(cells, quoted), ",") + "\n")
	}
	chunks := record.NewChunker(&lines)
	chunks.Unlimited = true
	source := delimited.OpenCSV(chunks)
	source.Separator, source.Spacing = s.Source.Separator, record.Positional
	source.Names, _ = record.UniqueNames(names)
	if !s.Spec.Headless {
		source.Names = slices.Insert(source.Names, 0, "name")
		source.Nominal = append([]bool{true}, make([]bool, len(names))...)
	}
	source.Notes = append(s.Notes(), note.New(note.Transposed,
		"Transposed the table: the file's columns are the rows, and its rows are columns, named by %s.", namedBy))
	if skipped != nil {
		source.Notes = append(source.Notes, note.Note{Kind: note.Skipped, Count: len(skipped)}.Saying(
			"Made no row of %s, for lack of numbers.", text.Several(text.QuoteAll(skipped))))
	}
	file := *s.File
	file.Source = source
	return &file, nil
}

// columns returns every cell as it was written, column by column.
func (s *Stream) columns() ([][]string, error) {
	columns := make([][]string, len(s.Spec.Names))
	for {
		batch, err := s.Next()
		switch {
		case errors.Is(err, io.EOF) && columns[0] == nil:
			return nil, record.ErrNoRows
		case errors.Is(err, io.EOF):
			return columns, nil
		case err != nil:
			return nil, err
		case len(columns[0])+batch.Rows() > record.MaxTransposed:
			return nil, fmt.Errorf("--transpose makes a column of each row, so it takes at most %s rows: "+
				"export fewer, such as those that vary most", text.Int(record.MaxTransposed))
		}
		if len(columns)*(len(columns[0])+batch.Rows()) > record.MaxCells {
			return nil, errors.New("the data has more than 250 million cells, which is the limit of --transpose: export fewer")
		}
		for row := range batch.Rows() {
			for i, written := range batch.Cells(nil, row) {
				columns[i] = append(columns[i], written)
			}
		}
	}
}

// quoted quotes even an empty cell, so that no row is taken for a blank line.
func quoted(written string) string { return `"` + strings.ReplaceAll(written, `"`, `""`) + `"` }

func isNumber(written string) bool { return cell.FormOf([]byte(written)).IsNumber() }

func hasNumber(cells []string) bool { return slices.ContainsFunc(cells, isNumber) }

// isMostlyWords allows for the few names that a spreadsheet has turned into numbers, as it does with genes.
func isMostlyWords(cells []string) bool {
	return 10*len(slices.DeleteFunc(slices.Clone(cells), isNumber)) > 9*len(cells)
}
