package column

import (
	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/internal/text"
)

const mostLevelBytes = 1 << 20

// levels gives each different text of a column a code, counted from 1. Beyond MaxLevels texts or mostLevelBytes it
// forgets them all, since such a column holds names or remarks and not groups.
type levels struct {
	codes     map[string]uint16
	texts     []string
	bytes     int
	tooVaried bool
	dates     bool // whether the texts were dates, noted before they were forgotten
}

func (l *levels) code(text []byte) uint16 {
	if l.tooVaried {
		return forgottenCode
	}
	if code, known := l.codes[string(text)]; known {
		return code
	}
	l.bytes += len(text)
	if len(l.texts) == MaxLevels || l.bytes > mostLevelBytes {
		*l = levels{tooVaried: true, dates: l.areDates()}
		return forgottenCode
	}
	if l.codes == nil {
		l.codes = map[string]uint16{}
	}
	l.texts = append(l.texts, string(text))
	code := uint16(len(l.texts))
	l.codes[l.texts[code-1]] = code
	return code
}

// areDates reports whether more than two thirds of the first 20 different texts are dates.
func (l *levels) areDates() bool {
	if l.tooVaried {
		return l.dates
	}
	sample, dates := l.texts[:min(len(l.texts), 20)], 0
	for _, level := range sample {
		if cell.IsDate(text.Clean(level)) {
			dates++
		}
	}
	return 3*dates > 2*len(sample)
}
