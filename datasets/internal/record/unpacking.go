package record

import (
	"context"
	"errors"
	"fmt"
	"io"
)

// Unpacking wraps a decompressor. It explains its errors, and stops when ctx ends, since a few bytes may unpack to very many.
func Unpacking(ctx context.Context, r io.Reader) io.Reader { return unpacking{ctx, r} }

type unpacking struct {
	ctx    context.Context
	source io.Reader
}

func (u unpacking) Read(p []byte) (int, error) {
	if err := u.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := u.source.Read(p)
	if err != nil && !errors.Is(err, io.EOF) && u.ctx.Err() == nil {
		err = fmt.Errorf("the compressed file is damaged or cut short (%w): fetch it again", err)
	}
	return n, err
}
