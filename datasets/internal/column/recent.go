package column

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
)

// longestRecent is the length of the longest word that is cached. Longer texts seldom repeat.
const longestRecent = 32

// mostNovel is how many new words in a row show that a column holds names, which are not worth caching.
const mostNovel = 256

// recentWords caches the words that a batch has met, so that a group's name is parsed and stored only once.
type recentWords [512]recentWord

// recentWord is one entry of the cache. It is empty while its form is that of a number, as the zero value's is.
type recentWord struct {
	key    uint64
	column int32
	index  int32 // in the batch's ends
	form   cell.Form
}

// keyOf returns a short text with its length, or a hash of the ends of a longer one. It has no loop over the bytes,
// whose end would be mispredicted. text must not be empty.
func keyOf(text []byte) uint64 {
	n := len(text)
	if n >= 8 {
		return binary.LittleEndian.Uint64(text)*scatter>>8 + binary.LittleEndian.Uint64(text[n-8:]) | 1<<63
	}
	return binary.LittleEndian.Uint64(slices.Grow(text, 8-n)[:8])&(1<<(8*n)-1) | uint64(n)<<56
}

const scatter = 0x9E3779B97F4A7C15 // 2^64 over the golden ratio

// recall returns the one entry in which a column's text can be cached, and whether it is. If not, the entry is emptied.
func (b *Batch) recall(column int, text []byte) (_ *recentWord, isKnown bool) {
	key := keyOf(text)
	w := &b.recent[(key^key>>32+uint64(column))*scatter>>32%uint64(len(b.recent))]
	isAlike := w.key == key && int(w.column) == column && !w.form.IsNumber()
	if isAlike && (len(text) < 8 || bytes.Equal(b.textAt(int(w.index)), text)) {
		b.novel[column] = 0
		return w, true
	}
	b.novel[column]++
	*w = recentWord{key: key, column: int32(column)}
	return w, false
}
