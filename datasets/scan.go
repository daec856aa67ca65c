package datasets

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/internal/stream"
	"github.com/kstep/kstep/datasets/note"
)

// lookAhead is how many batches, of about 256 KiB of text each, a scanner
// holds back while it waits for a cell that settles a decimal mark.
const lookAhead = 16

// Scanner goes through the rows of a table in order.
type Scanner struct {
	stream    *stream.Stream
	profile   *column.Profile
	numeric   []int
	isNumeric []bool      // per column
	marks     []cell.Mark // per column, the mark by which ambiguous cells have been read
	allValues bool        // Values is in use, so the marks of all columns are kept

	batch   *column.Batch
	row     int
	waiting []*column.Batch // counted already
	end     error           // io.EOF, or what went wrong; reported after the waiting batches

	cells   []string
	numbers []float64
	values  []float64
}

// Scan yields the same rows and numbers as [Read], in constant memory but for a workbook, a zip archive or a JSON
// document. It does not guess codes for missing values: see Matrix.MissingCodes.
// It ignores Options.Sample, and has no limit on rows. The numeric columns
// are matched by name, in any case. The scanner must be closed.
//
// Cells such as 1,234 are read by what the first 4 MiB from there on reveal. If that
// is nothing, or a later line contradicts it, the scan ends with an error.
func Scan(ctx context.Context, r io.Reader, o Options, numeric []string) (*Scanner, error) {
	options, err := o.checked()
	if err != nil {
		return nil, err
	}
	opened, err := stream.Open(ctx, r, options, true)
	if err != nil {
		return nil, err
	}
	s := &Scanner{stream: opened, profile: column.NewProfile(opened.Spec), marks: make([]cell.Mark, len(opened.Spec.Names))}
	s.isNumeric = make([]bool, len(s.marks))
	places := map[string]int{} // since a search for each of many thousand names would take seconds
	for i, name := range opened.Spec.Names {
		places[name] = i
	}
	for _, name := range numeric {
		i, isExact := places[name]
		if !isExact {
			i, err = s.Find(name)
		}
		if err != nil {
			_ = s.Close()
			return nil, err
		}
		s.numeric, s.isNumeric[i] = append(s.numeric, i), true
	}
	// What is wrong from the start should be known before the caller writes anything.
	if !s.Next() {
		_ = s.Close()
		return nil, cmp.Or(s.Err(), record.ErrNoRows)
	}
	s.row = -1
	return s, nil
}

// Names returns the names of all columns, as a [Table] has them.
func (s *Scanner) Names() []string { return slices.Clone(s.stream.Spec.Names) }

// Find returns the index of the column with the given name, in any case.
func (s *Scanner) Find(name string) (int, error) {
	if i := record.FindName(s.stream.Spec.Names, name); i >= 0 {
		return i, nil
	}
	return 0, unknownColumn(s.Names(), name, s.stream.EncodingDoubt)
}

// Next moves to the next row. It returns false at the end, or after an error.
func (s *Scanner) Next() bool {
	s.row++
	if s.batch != nil && s.row < s.batch.Rows() {
		return true
	}
	s.batch, s.row = nil, 0
	if len(s.waiting) == 0 {
		s.refill()
	}
	if len(s.waiting) > 0 {
		s.batch, s.waiting = s.waiting[0], s.waiting[1:]
	}
	return s.batch != nil
}

// refill reads a batch, and further ones while a decimal mark is undecided.
func (s *Scanner) refill() {
	var choices []column.MarkChoice
	undecided := func(i int) bool { return choices[i].Needed && !choices[i].Certain && s.marks[i] == cell.UnknownMark }
	for s.end == nil && len(s.waiting) < lookAhead {
		var batch *column.Batch
		batch, s.end = s.stream.Next()
		if s.end != nil || batch.Rows() == 0 {
			continue
		}
		s.waiting = append(s.waiting, batch)
		if len(s.numeric) == 0 && !s.allValues {
			return
		}
		s.profile.Add(batch)
		choices = s.profile.MarkChoices()
		if !slices.ContainsFunc(s.numeric, undecided) {
			break
		}
		s.stream.Keep()
	}
	if err := s.commit(choices); err != nil {
		s.waiting, s.end = nil, err
	}
}

// commit adopts the choices of decimal mark. It fails if rows that were already returned were read with another mark.
func (s *Scanner) commit(choices []column.MarkChoice) error {
	for i, choice := range choices {
		switch numeric := s.isNumeric[i]; {
		case numeric && choice.Err != nil:
			return choice.Err
		case !choice.Needed, !numeric && !s.allValues:
		case s.marks[i] != cell.UnknownMark && s.marks[i] != choice.Mark:
			return s.profile.Contradiction(i)
		default:
			s.marks[i] = choice.Mark
		}
	}
	return nil
}

// Cells returns the row as written but for enclosing quotes, one cell per name. The
// cells may hold control characters. The next call reuses the slice.
func (s *Scanner) Cells() []string {
	s.cells = s.batch.Cells(s.cells[:0], s.row)
	return s.cells
}

// Numbers returns the row's values in the numeric columns, with NaN for
// what is missing or not a number. The next call reuses the slice.
func (s *Scanner) Numbers() []float64 {
	s.numbers = s.numbers[:0]
	for _, i := range s.numeric {
		if nominal := s.stream.Spec.Nominal; nominal != nil && nominal[i] {
			s.numbers = append(s.numbers, cell.Score(s.Text(i)))
		} else {
			s.numbers = append(s.numbers, s.batch.Number(s.row, i, s.marks[i]))
		}
	}
	return s.numbers
}

// Text returns one of the row's values as [Column.Text] would.
func (s *Scanner) Text(column int) string {
	return s.batch.Text(s.row, column, s.marks[column], s.isNumeric[column])
}

// Values returns the number in each of the row's cells, with NaN for what is missing, is text, or has
// a decimal mark that cannot be settled. The next call reuses the slice.
func (s *Scanner) Values() []float64 {
	if !s.allValues {
		s.allValues = true
		if len(s.numeric) == 0 {
			s.profile.Add(s.batch)
		}
		_ = s.commit(s.profile.MarkChoices()) // the numeric columns have passed, and no other has a mark yet
	}
	s.values = s.values[:0]
	for i, mark := range s.marks {
		s.values = append(s.values, s.batch.Written(s.row, i, mark))
	}
	return s.values
}

// Err returns, once Next is false, the error that ended the scan early, if any.
func (s *Scanner) Err() error {
	if errors.Is(s.end, io.EOF) {
		return nil
	}
	return s.end
}

// Notes tells what has been guessed or skipped so far, in the file and its numeric
// columns. They are complete after the last row.
func (s *Scanner) Notes() note.List {
	return append(s.stream.Notes(), s.profile.Notes(func(i int) bool { return s.isNumeric[i] })...)
}

// Close releases what the scanner holds. It does not close the reader.
func (s *Scanner) Close() error {
	s.batch, s.waiting, s.end = nil, nil, cmp.Or(s.end, io.EOF)
	s.stream.Close()
	return nil
}
