package decode

import (
	"cmp"
	"context"
	"io"
)

// interruptible returns a reader that gives up when ctx ends, though r may be
// waiting on a pipe. It also repeats r's last error: a terminal reports the end only once.
//
// A read that it gives up on may still write to its buffer, so callers must not use that buffer again.
func interruptible(ctx context.Context, r io.Reader) io.Reader {
	return &cancelReader{ctx: ctx, source: r}
}

type cancelReader struct {
	ctx    context.Context
	source io.Reader
	err    error
}

func (c *cancelReader) Read(p []byte) (int, error) {
	if err := cmp.Or(c.err, c.ctx.Err()); err != nil {
		return 0, err
	}
	var n int
	var err error
	done := make(chan any, 1) // carries a panic over to the caller
	go func() {
		defer func() { done <- recover() }()
		n, err = c.source.Read(p)
	}()
	select {
	case <-c.ctx.Done():
		return 0, c.ctx.Err()
	case panicked := <-done:
		if panicked != nil {
			panic(panicked)
		}
		c.err = err
		return n, err
	}
}
