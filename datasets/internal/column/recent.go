package column

import (
	"bytes"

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

// place returns the one entry in which a column's text can be cached, whatever it holds now.
func (r *recentWords) place(column int, text []byte) *recentWord {
	hash := uint(column)
	for _, c := range text {
		hash = 31*hash + uint(c)
	}
	return &r[hash%uint(len(r))]
}

func (w *recentWord) is(b *Batch, column int, text []byte) bool {
	return !w.form.IsNumber() && int(w.column) == column && bytes.Equal(b.textAt(int(w.index)), text)
}
