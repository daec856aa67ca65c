package decode

import (
	"context"
	"io"
)

// interruptible returns a reader that gives up when ctx ends, though r may be
// waiting on a pipe. It also repeats r's last error: a terminal reports the end only once.
//
// A read that it gives up on may still write to its buffer, so callers must not use that buffer again.
func interruptible(ctx context.Context, r io.Reader) io.Reader {
	return &cancelReader{ctx: ctx, source: r, done: make(chan readResult, 1)}
}

type cancelReader struct {
	ctx    context.Context
	source io.Reader
	done   chan readResult
	err    error
}

type readResult struct {
	n        int
	err      error
	panicked any
}

func (c *cancelReader) Read(p []byte) (n int, err error) {
	if c.err == nil {
		c.err = c.ctx.Err()
	}
	switch {
	case c.err != nil:
	case c.ctx.Done() == nil:
		n, c.err = c.source.Read(p)
	default:
		n, c.err = c.wait(p)
	}
	return n, c.err
}

func (c *cancelReader) wait(p []byte) (int, error) {
	go func() {
		var result readResult
		defer func() {
			result.panicked = recover()
			c.done <- result
		}()
		result.n, result.err = c.source.Read(p)
	}()
	select {
	case <-c.ctx.Done():
		return 0, c.ctx.Err()
	case result := <-c.done:
		if result.panicked != nil {
			panic(result.panicked)
		}
		return result.n, result.err
	}
}
