package decode

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
)

// gzipMembers reads one gzip member after another. Unlike gzip.Reader alone, it
// passes over the zeros with which tapes and some servers pad them.
type gzipMembers struct {
	source *bufio.Reader
	member gzip.Reader
	within bool
}

func (g *gzipMembers) Read(p []byte) (int, error) {
	if !g.within {
		if err := g.nextMember(); err != nil {
			return 0, err
		}
	}
	n, err := g.member.Read(p)
	if errors.Is(err, io.EOF) {
		g.within, err = false, nil
	}
	return n, err
}

func (g *gzipMembers) nextMember() error {
	next, err := g.source.Peek(1)
	for ; err == nil && next[0] == 0; next, err = g.source.Peek(1) {
		_, _ = g.source.Discard(1) // the byte is in the buffer
	}
	if err == nil {
		err = g.member.Reset(g.source)
	}
	g.member.Multistream(false)
	g.within = err == nil
	return err
}
