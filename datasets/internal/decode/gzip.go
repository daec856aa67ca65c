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
	for {
		c, err := g.source.ReadByte()
		if err != nil {
			return err
		}
		if c != 0 {
			break
		}
	}
	_ = g.source.UnreadByte()
	if err := g.member.Reset(g.source); err != nil {
		return err
	}
	g.member.Multistream(false)
	g.within = true
	return nil
}
