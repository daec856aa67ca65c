package column

import (
	"bytes"

	"github.com/kstep/kstep/datasets/internal/cell"
)

// longestRecent is the length past which a text is not worth looking for.
const longestRecent = 32

// recentWords is a cache, by which a batch parses and keeps each of a column's few groups only once.
type recentWords [512]recentWord

// recentWord is empty while its form is a number's.
type recentWord struct {
	column int32
	index  int32 // in the batch's ends
	form   cell.Form
}

// place returns where a text would be.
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
