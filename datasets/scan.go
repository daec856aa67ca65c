package datasets

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/internal/stream"
)

// lookAhead is how many batches, of about 256 KiB of text each, a scanner
// holds back while it waits for a cell that settles a decimal mark.
const lookAhead = 16

// Scanner goes through the rows of a table in order.
type Scanner struct {
	stream  *stream.Stream
	profile *column.Profile
	numeric []int
	marks   []column.Mark // per numeric column, the mark by which ambiguous cells have been read

	batch   *column.Batch
	row     int
	waiting []*column.Batch // counted already
	end     error           // io.EOF, or what went wrong; reported after the waiting batches

	cells   []string
	numbers []float64
}

// Scan yields the same rows and numbers as [Read], in constant memory but for a
// workbook, a zip archive or a JSON document. It ignores Options.Sample, and has no limit on rows. The numeric columns
// are matched by name, in any case. The scanner must be closed.
//
// Cells such as 1,234 are read by what the first 4 MiB from there on reveal. If that
// is nothing, or a later line contradicts it, the scan ends with an error.
func Scan(ctx context.Context, r io.Reader, o Options, numeric []string) (*Scanner, error) {
	opened, err := open(ctx, r, o, true)
	if err != nil {
		return nil, err
	}
	s := &Scanner{stream: opened, profile: column.NewProfile(opened.Spec), marks: make([]column.Mark, len(numeric))}
	for _, name := range numeric {
		i := findName(s.Names(), name)
		if i < 0 {
			_ = s.Close()
			return nil, unknownColumn(s.Names(), name, opened.EncodingDoubt())
		}
		s.numeric = append(s.numeric, i)
	}
	// What is wrong from the start should be known before the caller writes anything.
	s.nextBatch()
	if s.batch == nil {
		err := s.Err()
		_ = s.Close()
		if err == nil {
			err = record.ErrNoRows
		}
		return nil, err
	}
	s.row = -1
	return s, nil
}

// Names returns the names of all columns, as a [Table] has them.
func (s *Scanner) Names() []string { return slices.Clone(s.stream.Spec.Names) }

// Next moves to the next row. It returns false at the end, or after an error.
func (s *Scanner) Next() bool {
	s.row++
	if s.batch != nil && s.row >= s.batch.Rows() {
		s.nextBatch()
	}
	return s.batch != nil
}

// nextBatch moves to the first row of the next batch that has one. At the end, batch is nil.
func (s *Scanner) nextBatch() {
	s.batch, s.row = nil, 0
	if len(s.waiting) == 0 {
		s.refill()
	}
	if len(s.waiting) > 0 {
		s.batch, s.waiting = s.waiting[0], s.waiting[1:]
	}
}

// refill reads a batch, and further ones while a decimal mark is undecided.
func (s *Scanner) refill() {
	var choices []column.MarkChoice
	for s.end == nil && len(s.waiting) < lookAhead {
		var batch *column.Batch
		batch, s.end = s.stream.Next()
		if s.end != nil || batch.Rows() == 0 {
			continue
		}
		s.waiting = append(s.waiting, batch)
		if len(s.numeric) == 0 {
			return
		}
		s.profile.Add(batch)
		choices = s.profile.MarkChoices()
		if !s.undecided(choices) {
			break
		}
		s.stream.Keep()
	}
	if choices != nil {
		if err := s.commit(choices); err != nil {
			s.waiting, s.end = nil, err
		}
	}
}

func (s *Scanner) undecided(choices []column.MarkChoice) bool {
	for j, i := range s.numeric {
		if choices[i].Needed && !choices[i].Certain && s.marks[j] == column.UnknownMark {
			return true
		}
	}
	return false
}

// commit adopts the choices, unless rows already handed out were read with another mark.
func (s *Scanner) commit(choices []column.MarkChoice) error {
	for j, i := range s.numeric {
		switch v := choices[i]; {
		case v.Err != nil:
			return v.Err
		case !v.Needed:
		case s.marks[j] != column.UnknownMark && s.marks[j] != v.Mark:
			return s.profile.Contradiction(i)
		default:
			s.marks[j] = v.Mark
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
	for j, i := range s.numeric {
		s.numbers = append(s.numbers, s.batch.Number(s.row, i, s.marks[j]))
	}
	return s.numbers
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
func (s *Scanner) Notes() []string {
	return append(s.stream.Notes(), s.profile.Notes(func(i int) bool { return slices.Contains(s.numeric, i) })...)
}

// Close releases what the scanner holds. It does not close the reader.
func (s *Scanner) Close() error {
	s.batch, s.waiting = nil, nil
	s.stream.Close()
	return nil
}
