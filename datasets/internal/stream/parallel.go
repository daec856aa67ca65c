package stream

import (
	"io"
	"runtime"
	"sync"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/layout"
	"github.com/kstep/kstep/datasets/internal/record"
)

// mostJobs bounds the memory. More would not help, since one goroutine reads and merges.
const mostJobs = 12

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
	j.batch.Reset()
	j.log = layout.Log{}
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

// Parts estimates how many batches like the last the file has. It is 0 if that is unknown, or no longer of use.
func (s *Stream) Parts() float64 {
	if s.current.chunk.Last {
		return 0
	}
	return float64(s.size) / float64(max(len(s.current.chunk.Data), 1))
}

// Keep stops the last batch from being reused, so that the caller may hold it.
func (s *Stream) Keep() { s.current = nil }

// start returns io.EOF once it has started the last chunk.
func (s *Stream) start() (err error) {
	var j *job
	if n := len(s.idle); n > 0 {
		j, s.idle = s.idle[n-1], s.idle[:n-1]
	} else {
		j = &job{batch: column.NewBatch(s.Spec, s.keepText)}
	}
	j.chunk, err = s.source.Next(s.source.Syntax, len(s.Spec.Names), j.chunk.Data)
	if err != nil {
		return err
	}
	s.running = append(s.running, j)
	j.done.Add(1)
	go j.run(s.Layout)
	if j.chunk.Last {
		return io.EOF
	}
	return nil
}

func (s *Stream) stop(why error) {
	for _, j := range s.running {
		j.done.Wait()
	}
	s.running, s.idle, s.end = nil, nil, why
}
