package layout

import (
	"bytes"
	"unicode/utf8"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// plainRows counts the first rows of a block that are data at a glance. [Layout.each] would pass them on as they
// are, and log nothing.
func (l *Layout) plainRows(b *record.Block) (rows int) {
	if b.Places[0].Line < l.firstLine {
		return 0
	}
	if b.Typed {
		return b.Rows()
	}
	for first := 0; rows < b.Rows(); rows, first = rows+1, first+b.Width {
		if !cell.StartsLikeNumber(b.Text(first)) && !l.isPlainRow(b, first) {
			break
		}
	}
	return rows
}

// isPlainRow judges the row that begins with a block's given cell, by that cell and one in a column of numbers.
func (l *Layout) isPlainRow(b *record.Block, first int) bool {
	name, _ := b.Unquoted(first)
	number, _ := b.Unquoted(first + l.witness)
	switch {
	case cell.StartsLikeNumber(name):
		return true
	case l.declared:
		return !bytes.HasPrefix(name, []byte("#")) // in a comment, quotes are not special
	case l.header != nil && bytes.Equal(name, l.header[0]):
		return false
	case len(name) == 0 || string(name) == "NA":
		return l.witness == 1 && cell.StartsLikeNumber(number) && isNumber(number)
	}
	opensName := isLetter(name[0]) || name[0] >= utf8.RuneSelf
	if l.numeric[0] || !opensName || len(cell.Trim(name)) < len(name) || isSentence(name) || summaryOf(name) >= total {
		return false
	}
	// Another header would have a word there.
	return l.witness == 0 || cell.StartsLikeNumber(number) || cell.FormOf(number) != cell.Word
}
