package record

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"sync/atomic"
)

// A Cache holds the text of the last sheet that was read to its end. It is safe for concurrent use.
type Cache struct{ last atomic.Pointer[cachedSheet] }

type cachedSheet struct {
	name   string // as it was asked for
	commas bool
	source Source // without a Chunker
	text   []byte
}

// CachedSheet returns the sheet that the options ask for, before its first line, or nil.
func (o Options) CachedSheet() *Source {
	if o.Cache == nil {
		return nil
	}
	sheet := o.Cache.last.Load()
	if sheet == nil || sheet.name != o.Sheet || sheet.commas != o.ExpectsCommas() {
		return nil
	}
	source := sheet.source
	source.Chunker = NewChunker(bytes.NewReader(sheet.text))
	return &source
}

// CacheSheet returns a reader of a sheet's text that puts it in the cache, if there is one, on reaching its end.
func (o Options) CacheSheet(source Source, text io.Reader) io.Reader {
	if o.Cache == nil {
		return text
	}
	source.Notes = slices.Clip(source.Notes)
	return &caching{text, o.Cache, &cachedSheet{name: o.Sheet, commas: o.ExpectsCommas(), source: source}}
}

type caching struct {
	text  io.Reader
	cache *Cache
	sheet *cachedSheet
}

func (c *caching) Read(p []byte) (int, error) {
	n, err := c.text.Read(p)
	c.sheet.text = append(c.sheet.text, p[:n]...)
	if errors.Is(err, io.EOF) {
		c.cache.last.Store(c.sheet)
	}
	return n, err
}
