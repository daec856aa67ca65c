package terminal

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kstep/kstep/plot"
)

// readAll returns the reads that are not empty, of input that arrives in pieces. isPrompt is whether each follows the last at once.
func readAll(t *testing.T, isPrompt bool, pieces ...string) (reads []string, replies []Reply) {
	t.Helper()
	var sources []io.Reader
	for _, piece := range pieces {
		sources = append(sources, strings.NewReader(piece))
	}
	ended := false
	reader := sequenceReader{
		source:     io.MultiReader(sources...),
		hasInputIn: func(time.Duration) bool { return isPrompt },
		onReply:    func(reply Reply) { replies = append(replies, reply) },
	}
	for buffer := make([]byte, 256); !ended; {
		n, err := reader.Read(buffer)
		if n == len(buffer) {
			t.Error("the buffer was filled")
		}
		if n > 0 {
			reads = append(reads, string(buffer[:n]))
		}
		ended = errors.Is(err, io.EOF)
	}
	return reads, replies
}

func TestASequenceStaysWholeWhereverItIsCut(t *testing.T) {
	for _, sequence := range []string{"\x1b[<65;40;12M", "\x1b[Ma!!", "\x1b[1;5C", "\x1bOP", "\x1b[200~", "桜", "😀"} {
		for at := 1; at < len(sequence); at++ {
			reads, _ := readAll(t, true, "a"+sequence[:at], sequence[at:]+"b")
			if want := []string{"a", sequence + "b"}; !slices.Equal(reads, want) {
				t.Errorf("cut at %d: got %q, want %q", at, reads, want)
			}
		}
	}
}

func TestQueuedMouseReportsAreNotCutAtTheEndOfTheBuffer(t *testing.T) {
	const wheel = "\x1b[<65;40;12M"
	for shift := range len(wheel) {
		input := strings.Repeat("x", shift) + strings.Repeat(wheel, 100)
		reads, _ := readAll(t, true, input)
		if strings.Join(reads, "") != input || slices.ContainsFunc(reads, func(read string) bool { return !strings.HasSuffix(read, wheel) }) {
			t.Errorf("after %d keys: %q", shift, reads)
		}
	}
}

func TestASlowLinkDelaysASequenceButNotEsc(t *testing.T) {
	for _, test := range []struct{ pieces, want []string }{
		{[]string{"\x1b", "["}, []string{"\x1b", "["}},
		{[]string{"\x1b]"}, []string{"\x1b]"}},
		{[]string{"\x1b[<6", "5;1;1M"}, []string{"\x1b[<65;1;1M"}},
	} {
		if reads, _ := readAll(t, false, test.pieces...); !slices.Equal(reads, test.want) {
			t.Errorf("%q: got %q, want %q", test.pieces, reads, test.want)
		}
	}
}

func TestRepliesAreTakenOutOfTheKeys(t *testing.T) {
	const input = "a\x1b]11;rgb:ffff/fafa/f0f0\x1b\\b\x1b[?62;22cq"
	for at := range len(input) {
		reads, replies := readAll(t, true, input[:at], input[at:])
		if strings.Join(reads, "") != "abq" || len(replies) == 0 || replies[0].Background != plot.Light || !replies[len(replies)-1].IsLast {
			t.Errorf("cut at %d: got %q and %+v", at, reads, replies)
		}
	}
}

func TestBackgroundReplies(t *testing.T) {
	light, dark := Reply{Background: plot.Light, HasBackground: true}, Reply{Background: plot.Dark, HasBackground: true}
	for color, want := range map[string]Reply{
		"rgb:f/f/f": light, "rgb:80/80/80": light, "rgba:fdfd/f6f6/e3e3/ffff": light, "rgb:7fff/7fff/7fff": dark, "rgb:00ff/00ff/00ff": dark,
		"rgb:ff/ff": {}, "white": {}, "rgb:ff//ff": {},
	} {
		if rest, got := cutReplies([]byte("\x1b]11;" + color + "\a")); got != want || len(rest) > 0 {
			t.Errorf("%s: got %+v and %q", color, got, rest)
		}
	}
}
