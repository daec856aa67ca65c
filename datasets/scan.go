package datasets

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets/internal/record"
)

// Scanner goes through the rows of a table in order.
type Scanner struct {
	ctx                 context.Context
	reader              *csv.Reader
	names, cells, first []string
	numeric             []int
	headless            bool
	err                 error
}

// Scan yields the same rows as Read in constant memory, ignoring Options.Sample.
// The numeric columns are matched by name, in any case.
func Scan(ctx context.Context, r io.Reader, o Options, numeric []string) (*Scanner, error) {
	if _, err := o.canonical(); err != nil {
		return nil, err
	}
	s := &Scanner{ctx: ctx, reader: csv.NewReader(r)}
	names, err := s.reader.Read()
	if err != nil {
		return nil, record.ErrEmpty
	}
	if slices.ContainsFunc(names, func(name string) bool { return !math.IsNaN(number(name)) }) {
		s.first, s.headless, names = names, true, make([]string, len(names))
	}
	s.names, _ = record.UniqueNames(names)
	for _, name := range numeric {
		i := findName(s.names, name)
		if i < 0 {
			return nil, unknownColumn(s.names, name)
		}
		s.numeric = append(s.numeric, i)
	}
	return s, nil
}

// Names returns the names of all columns.
func (s *Scanner) Names() []string { return s.names }

// Next moves to the next row. It returns false at the end or after an error.
func (s *Scanner) Next() bool {
	if s.cells, s.first = s.first, nil; s.cells != nil {
		return true
	}
	if s.err = s.ctx.Err(); s.err == nil {
		s.cells, s.err = s.reader.Read()
	}
	return s.err == nil
}

// Cells returns the row as written, one cell per name. The next row reuses the slice.
func (s *Scanner) Cells() []string { return s.cells }

// Numbers returns the row's numeric columns; NaN is missing. The next row reuses the slice.
func (s *Scanner) Numbers() (numbers []float64) {
	for _, i := range s.numeric {
		numbers = append(numbers, number(s.cells[i]))
	}
	return numbers
}

// Err returns the error that ended the scan early, if any.
func (s *Scanner) Err() error {
	if errors.Is(s.err, io.EOF) {
		return nil
	}
	return s.err
}

// Notes returns what has been guessed or skipped so far; call it after the last row.
func (s *Scanner) Notes() []string { return nil }

// Close releases what the scanner holds. It does not close the reader.
func (s *Scanner) Close() error { return nil }
