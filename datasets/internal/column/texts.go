package column

import (
	"encoding/binary"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/internal/text"
)

const (
	textsPerBlock = 4096
	// longestName is the mean length, in bytes, past which texts are remarks and not names.
	longestName = 64
	// mostUnaskedBytes bounds the memory for names that were detected and not asked for. A million UUIDs fit.
	mostUnaskedBytes = 48 << 20
)

// Texts holds every cell of a column that has too many different texts for levels.
type Texts struct {
	blocks []*textBlock
	bytes  int
}

type textBlock struct {
	joined strings.Builder
	ends   []uint32
}

// At returns a row's text, cleaned as the names of groups are. That is left until now, since few are ever asked for.
func (t *Texts) At(row int) string {
	written := t.written(row)
	if isClean([]byte(written)) {
		return written
	}
	return text.Clean(written)
}

func (t *Texts) written(row int) string {
	block, i, start := t.blocks[row/textsPerBlock], row%textsPerBlock, uint32(0)
	if i > 0 {
		start = block.ends[i-1]
	}
	return block.joined.String()[start:block.ends[i]]
}

// Add appends the text of the next row.
func (t *Texts) Add(text []byte) {
	if last := len(t.blocks) - 1; last < 0 {
		t.blocks = append(t.blocks, &textBlock{})
	} else if full := t.blocks[last]; len(full.ends) == textsPerBlock {
		next := &textBlock{ends: make([]uint32, 0, textsPerBlock)}
		next.joined.Grow(full.joined.Len() + full.joined.Len()/16)
		t.blocks = append(t.blocks, next)
	}
	block := t.blocks[len(t.blocks)-1]
	block.joined.Write(text)
	t.bytes += len(text) + 4
	block.ends = append(block.ends, uint32(block.joined.Len()))
}

// addCell appends the text of a batch's cell.
func (t *Texts) addCell(batch *Batch, at int) {
	switch form := batch.forms[at]; {
	case form == cell.Missing:
		t.Add(nil)
	case len(batch.long) > 0 && batch.longAt(at) != nil:
		t.Add(batch.longAt(at))
	case form.IsNumber():
		t.Add([]byte(Format(batch.values[at])))
	default:
		t.Add(batch.word(at))
	}
}

// isClean reports whether a text is words in the Latin alphabet with single spaces between them, as most names are, so
// that text.Clean can be skipped.
func isClean(text []byte) bool {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	odd, last := uint64(0), len(text)-8
	for at := 0; at < last+7 && last >= 0; at += 7 { // the words overlap, so that any two neighbours share one
		word := binary.LittleEndian.Uint64(text[min(at, last):])
		spaces := cell.Matches(word, ' ')
		odd |= ((word-ones*' ')|word|(word+ones))&tops | spaces&(spaces>>8)
	}
	if odd == 0 && last >= 0 { // it is all ASCII
		return text[0] != ' ' && text[len(text)-1] != ' '
	}
	previous := byte(' ')
	for _, c := range text {
		// In UTF-8, the letters from À up to the first combining mark begin with the bytes C3 to CB.
		isLatin := c-' ' <= '~'-' ' || c-0xC3 <= 0xCB-0xC3 || previous >= 0xC3
		if !isLatin || c|previous == ' ' {
			return false
		}
		previous = c
	}
	return previous != ' '
}

// keep drops the rows that are not marked.
func (t *Texts) keep(marked []bool) {
	var kept Texts
	for row, stays := range marked {
		if stays {
			kept.Add([]byte(t.written(row)))
		}
	}
	*t = kept
}

// namingColumn guesses from the first batch which column names the rows: the first that holds names, or else the first
// with very long integers. It returns -1 if there is neither.
func namingColumn(batch *Batch) int {
	for _, holds := range []func(*Batch, int) bool{holdsNames, holdsLongIntegers} {
		for column := range batch.spec.Names {
			if holds(batch, column) {
				return column
			}
		}
	}
	return -1
}

// MostlyDistinct reports whether so many different texts can name so many rows, which takes over four in five.
func MostlyDistinct(distinct, rows int) bool { return 5*distinct > 4*rows }

// holdsNames reports whether a batch's cells in a column are mostly words, short, not dates, and mostly different.
func holdsNames(batch *Batch, column int) bool {
	seen, words, bytes := map[string]bool{}, 0, 0
	for row := range batch.Rows() {
		at := row*len(batch.spec.Names) + column
		if batch.forms[at] != cell.Word {
			continue
		}
		word := string(batch.word(at))
		if 5*(words-len(seen)) > batch.Rows() || words == 0 && cell.IsDate(text.Clean(word)) {
			return false
		}
		seen[word], words, bytes = true, words+1, bytes+len(word)
	}
	return 2*len(seen) > batch.Rows() && MostlyDistinct(len(seen), words) && bytes <= longestName*words
}
