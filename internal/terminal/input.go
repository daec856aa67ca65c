package terminal

import (
	"io"
	"slices"
	"time"
	"unicode/utf8"

	"github.com/kstep/kstep/internal/text"
)

// escapeTime is how long the rest of a sequence may lag behind a start that could also be the Esc key.
const escapeTime = 50 * time.Millisecond

// unfinishedSequence matches the start of an old-style mouse report, of any other control
// sequence, of a function key or of the background's reply, where the input ends too soon.
var unfinishedSequence = text.Pattern(`(?s)\x1b(\[M.{0,2}|\[[0-?]{0,40}|O|\]1{0,2}|\]11;[\w:/#]{0,40}\x1b?)?$`)

// sequenceReader never ends a read inside an escape sequence or a character, where Bubble Tea would
// take the pieces for Esc and other keys. It also takes the answers to Query out of the input.
type sequenceReader struct {
	source     io.Reader
	hasInputIn func(time.Duration) bool // whether source has more to read, now or that soon
	onReply    func(Reply)
	held       []byte // the start of a sequence
}

// Read needs a buffer longer than any sequence. It may return no bytes, and then is to be called again.
// It reads source once and holds back nothing whole, since its caller waits on source's descriptor.
func (r *sequenceReader) Read(buffer []byte) (int, error) {
	start := copy(buffer, r.held)
	// Bubble Tea keeps back the last keys of a full buffer until more come, so one byte stays free.
	n, err := r.source.Read(buffer[start : len(buffer)-1])
	input := buffer[:start+n]
	end := wholeLength(input)
	if couldBeTyped(input[end:]) && !r.hasInputIn(escapeTime) {
		end = len(input)
	}
	r.held = slices.Clone(input[end:])
	keys, reply := cutReplies(input[:end])
	if reply != (Reply{}) {
		r.onReply(reply)
	}
	return copy(buffer, keys), err
}

// wholeLength returns how much of the input is whole sequences and characters.
func wholeLength(input []byte) int {
	if match := unfinishedSequence().FindIndex(input); match != nil {
		return match[0]
	}
	for at := max(0, len(input)-utf8.UTFMax+1); at < len(input); at++ {
		if !utf8.FullRune(input[at:]) {
			return at
		}
	}
	return len(input)
}

// couldBeTyped reports whether the start of a sequence is as short as Esc and one more key.
func couldBeTyped(start []byte) bool { return len(start) == 1 || len(start) == 2 }
