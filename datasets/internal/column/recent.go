package column

import (
	"bytes"
	"encoding/binary"

	"github.com/kstep/kstep/datasets/internal/cell"
)

// longestRecent is the length of the longest word that is cached. Longer texts seldom repeat.
const longestRecent = 32

// recentWords caches the words that a batch has met, so that a group's name is parsed and stored only once.
type recentWords [512]recentWord

// recentWord is one entry of the cache. The zero value, whose form is that of a number, is an empty entry.
type recentWord struct {
	column int32
	index  int32 // in the batch's ends
	form   cell.Form
}

// place returns the one entry in which a column's text can be cached, whatever it holds now. It goes by a few bytes
// alone, since the end of a loop over them all would be mispredicted.
func (r *recentWords) place(column int, text []byte) *recentWord {
	const scatter = 0x9E3779B97F4A7C15
	hash := uint64(column)
	if n := len(text); n >= 8 {
		hash += binary.LittleEndian.Uint64(text)*scatter>>8 + binary.LittleEndian.Uint64(text[n-8:])
	} else {
		hash += uint64(text[0])<<8 | uint64(text[n/3])<<16 | uint64(text[n/2])<<24 | uint64(text[max(n-2, 0)])<<32 | uint64(text[n-1])<<40
	}
	return &r[(hash^hash>>32)*scatter>>32%uint64(len(r))]
}

func (w *recentWord) is(b *Batch, column int, text []byte) bool {
	return !w.form.IsNumber() && int(w.column) == column && bytes.Equal(b.textAt(int(w.index)), text)
}
