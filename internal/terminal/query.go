package terminal

import (
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/lucasb-eyer/go-colorful"

	"github.com/kstep/kstep/plot"
)

// Query asks for the background colour, and then for the device attributes. Nearly every
// terminal answers the second, so one that ignores the first need not be waited for.
const Query = ansi.RequestBackgroundColor + ansi.RequestPrimaryDeviceAttributes

// ReplyTime is how long to wait for a terminal that answers neither.
const ReplyTime = 400 * time.Millisecond

// Reply is what a piece of input held of the answers to Query.
type Reply struct {
	Background    plot.Background
	HasBackground bool
	IsLast        bool
}

var (
	backgroundReply = regexp.MustCompile(`\x1b\]11;([\w:/#]*)(?:\x07|\x1b\\)`)
	attributesReply = regexp.MustCompile(`\x1b\[\?[\d;]*c`)
)

// CanQuery reports whether out is a terminal that may be sent Query.
func CanQuery(out io.Writer) bool {
	// A multiplexer may be shown in several terminals, so what the user has declared is the better guide.
	name := os.Getenv("TERM")
	isMultiplexer := strings.HasPrefix(name, "screen") || strings.HasPrefix(name, "tmux")
	if isMultiplexer && os.Getenv("COLORFGBG") != "" {
		return false
	}
	return readsReplies && isTerminal(out) && !IsDumb() && depthOf(true) != plot.NoColor
}

// cutReplies separates the answers to Query from the rest of the input.
func cutReplies(input []byte) (rest []byte, reply Reply) {
	if match := backgroundReply.FindSubmatch(input); match != nil {
		color, ok := parseColor(string(match[1]))
		if ok {
			reply.Background, reply.HasBackground = backgroundOf(color), true
		}
	}
	reply.IsLast = attributesReply.Match(input)
	return attributesReply.ReplaceAll(backgroundReply.ReplaceAll(input, nil), nil), reply
}

// parseColor reads rgb:R/G/B or rgba:R/G/B/A, where a channel has one to four hexadecimal digits.
func parseColor(spelled string) (color colorful.Color, ok bool) {
	_, list, _ := strings.Cut(spelled, ":")
	var channels []float64
	for digits := range strings.SplitSeq(list, "/") {
		value, err := strconv.ParseUint(digits, 16, 16)
		if err != nil || len(digits) > 4 {
			return color, false
		}
		channels = append(channels, float64(value)/float64(int(1)<<(4*len(digits))-1))
	}
	if len(channels) < 3 {
		return color, false
	}
	return colorful.Color{R: channels[0], G: channels[1], B: channels[2]}, true
}

func backgroundOf(color colorful.Color) plot.Background {
	if _, _, lightness := color.Hsl(); lightness < 0.5 {
		return plot.Dark
	}
	return plot.Light
}
