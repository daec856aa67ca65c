package decode

import (
	"context"
	"io"
)

// interruptible returns a reader that gives up when ctx ends, though r may be
// waiting on a pipe. It also repeats r's last error: a terminal reports the end only once.
func interruptible(ctx context.Context, r io.Reader) io.Reader {
	return &waiter{ctx: ctx, source: r, done: make(chan outcome, 1)}
}

type waiter struct {
	ctx    context.Context
	source io.Reader
	buffer []byte // its own, because an abandoned read may still write to it
	done   chan outcome
	err    error
}

type outcome struct {
	n        int
	err      error
	panicked any
}

func (w *waiter) Read(p []byte) (n int, err error) {
	if w.err == nil {
		w.err = w.ctx.Err()
	}
	switch {
	case w.err != nil:
	case w.ctx.Done() == nil:
		n, w.err = w.source.Read(p)
	default:
		n, w.err = w.wait(p)
	}
	return n, w.err
}

func (w *waiter) wait(p []byte) (int, error) {
	if len(w.buffer) < len(p) {
		w.buffer = make([]byte, len(p))
	}
	go func(buffer []byte) {
		var result outcome
		defer func() {
			result.panicked = recover()
			w.done <- result
		}()
		result.n, result.err = w.source.Read(buffer)
	}(w.buffer[:len(p)])
	select {
	case <-w.ctx.Done():
		return 0, w.ctx.Err()
	case result := <-w.done:
		if result.panicked != nil {
			panic(result.panicked)
		}
		return copy(p, w.buffer[:result.n]), result.err
	}
}
