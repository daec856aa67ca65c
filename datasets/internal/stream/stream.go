package stream

import (
	"context"
	"errors"
	"io"
	"runtime"
	"slices"
	"sync"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/layout"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/internal/vectors"
	"github.com/kstep/kstep/datasets/note"
)

// mostJobs bounds the memory. More would not help, since one goroutine reads and merges.
const mostJobs = 12

// Stream is the table in a file, as it is parsed. It belongs to one goroutine.
type Stream struct {
	*File
	Spec *column.Spec

	layout   *layout.Layout
	size     int64 // of the file, if the reader tells it
	log      layout.Log
	keepText bool

	running []*job // oldest first
	current *job   // its batch is with the caller
	idle    []*job
	end     error // io.EOF, or why no more can be read
}

// Open finds the table in a file. With keepText, the batches remember every cell as written. The stream must be closed.
func Open(ctx context.Context, r io.Reader, o record.Options, keepText bool) (*Stream, error) {
	file, err := OpenFile(ctx, r, o)
	if err != nil {
		return nil, err
	}
	if err := vectors.Spread(file.Source, layout.HeadRows); err != nil {
		return nil, file.Explain(err)
	}
	if o.Transpose {
		asWritten, err := newStream(file, o, true)
		if err != nil {
			return nil, err
		}
		if file, err = asWritten.transposed(); err != nil {
			return nil, err
		}
	}
	s, err := newStream(file, o, keepText)
	if sized, ok := r.(interface{ Size() int64 }); ok && err == nil && !o.Transpose {
		s.size = sized.Size()
	}
	return s, err
}

// CheckSize reads a table without keeping it, and returns the first error that holding it would give.
func CheckSize(ctx context.Context, r io.Reader, o record.Options) error {
	s, err := Open(ctx, r, o, false)
	if err != nil {
		return err
	}
	defer s.Close()
	for rows := 0; err == nil; {
		var batch *column.Batch
		if batch, err = s.Next(); errors.Is(err, io.EOF) {
			return nil
		} else if err == nil {
			rows += batch.Rows()
			err = record.CheckSize(rows, len(s.Spec.Names))
		}
	}
	return err
}

func newStream(file *File, o record.Options, keepText bool) (*Stream, error) {
	found, err := layout.Find(file.Source, o)
	if err != nil {
		return nil, file.Explain(err)
	}
	s := &Stream{File: file, layout: found, keepText: keepText}
	s.Spec = &column.Spec{Schema: found.Schema, Decimal: o.Decimal, Fallback: o.Fallback, NA: o.NA, Separator: file.Source.Separator}
	return s, nil
}

// Notes tells what has been guessed about the file, and skipped in the batches so far.
func (s *Stream) Notes() note.List {
	return slices.Concat(s.Source.Notes, s.layout.Notes, s.log.Notes())
}

// Close waits for the parsers.
func (s *Stream) Close() { s.stop(io.EOF) }

// A job parses one chunk. Jobs are reused with their buffers.
type job struct {
	chunk    record.Chunk
	batch    *column.Batch
	log      layout.Log
	err      error
	panicked any
	done     sync.WaitGroup
}

func (j *job) run(l *layout.Layout) {
	defer j.done.Done()
	defer func() { j.panicked = recover() }()
	j.err = l.Rows(j.chunk, &j.log, j.batch)
}

// Next returns the next batch, which may be empty, or io.EOF. It reuses the one before, unless that is kept.
func (s *Stream) Next() (*column.Batch, error) {
	if s.current != nil {
		s.idle, s.current = append(s.idle, s.current), nil
	}
	if err := s.ctx.Err(); err != nil {
		s.stop(err)
	}
	for s.end == nil && len(s.running) < min(3*runtime.GOMAXPROCS(0), mostJobs) {
		s.end = s.start()
	}
	if len(s.running) == 0 {
		return nil, s.Explain(s.end)
	}
	j := s.running[0]
	s.running = s.running[1:]
	j.done.Wait()
	if j.chunk.Last { // it has waited for the sums of the others
		j.err = s.layout.LastRows(j.chunk, &s.log, &j.log, j.batch)
	}
	if j.panicked != nil {
		panic(j.panicked)
	}
	if j.err != nil {
		s.stop(j.err)
		return nil, s.Explain(j.err)
	}
	s.log.Append(&j.log)
	s.current = j
	return j.batch, nil
}

// Parts estimates how many batches the file has, from the size of the last one. It is 0 if the size of the file is
// unknown, or that batch was the final one.
func (s *Stream) Parts() float64 {
	if s.current.chunk.Last {
		return 0
	}
	return float64(s.size) / float64(max(len(s.current.chunk.Data), 1))
}

// Keep stops the last batch from being reused, so that the caller may hold it.
func (s *Stream) Keep() { s.current = nil }

// start reads the next chunk and starts a job to parse it. It returns io.EOF if that chunk is the last.
func (s *Stream) start() (err error) {
	var j *job
	if n := len(s.idle); n > 0 {
		j, s.idle = s.idle[n-1], s.idle[:n-1]
	} else {
		j = &job{batch: column.NewBatch(s.Spec, s.keepText)}
	}
	j.chunk, err = s.Source.Next(s.Source.Syntax, len(s.Spec.Names), j.chunk.Data)
	if err != nil {
		return err
	}
	s.running = append(s.running, j)
	j.batch.Reset()
	j.log = layout.Log{}
	if j.chunk.Last {
		return io.EOF
	}
	j.done.Add(1)
	go j.run(s.layout)
	return nil
}

func (s *Stream) stop(why error) {
	for _, j := range s.running {
		j.done.Wait()
	}
	s.running, s.idle, s.end = nil, nil, why
}
