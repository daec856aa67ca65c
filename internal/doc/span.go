package doc

import (
	"fmt"
	"strconv"
	"strings"
)

// Style is the part that a span plays. Each format chooses how that looks.
type Style int

// The styles.
const (
	StylePlain   Style = iota
	StyleMuted         // a table's heading, or a column's name
	StyleBold          // the subject of a passage
	StyleResult        // what a calculation comes to
	StyleMarked        // the entry of a table that decides, such as a row's least distance
	StyleGood          // a finding that reassures
	StyleWarning       // a finding that calls for care
	StyleZero          // a count of 0, which a screen plays down
	StyleKey           // a key to press
	StyleNumber        // a cluster's number, in its colour
	StyleBadge         // the same, with the cluster's marker and any name
)

// Span is a piece of a line in one style.
type Span struct {
	Text    string
	Style   Style
	Cluster int // counted from 0, for StyleNumber and StyleBadge

	math    string // the same in LaTeX, if it is a formula
	typeset string // what is said instead where there is bold type, if that differs
}

// Line is the words of a paragraph, or a cell of a table.
type Line []Span

// Plain formats a span of ordinary text.
func Plain(format string, values ...any) Span { return Span{Text: fmt.Sprintf(format, values...)} }

// Muted returns a span of StyleMuted.
func Muted(words string) Span { return Span{Text: words, Style: StyleMuted} }

// Bold returns a span of StyleBold.
func Bold(words string) Span { return Span{Text: words, Style: StyleBold} }

// Result returns a span of StyleResult.
func Result(words string) Span { return Span{Text: words, Style: StyleResult} }

// Key returns a span of StyleKey.
func Key(name string) Span { return Span{Text: name, Style: StyleKey} }

// Number is a cluster's number, which people count from 1.
func Number(cluster int) Span {
	return Span{Text: strconv.Itoa(cluster + 1), Style: StyleNumber, Cluster: cluster}
}

// Badge is a cluster's number, followed by its name unless that is "".
func Badge(cluster int, name string) Span {
	return Span{Text: strings.TrimSpace(strconv.Itoa(cluster+1) + " " + name), Style: StyleBadge, Cluster: cluster}
}

// MarkedIf is a cell that is marked, or else leaves the room of the mark, so that a column's digits line up.
func MarkedIf(marked bool, value string) Line {
	if marked {
		return Line{{Text: value, Style: StyleMarked}}
	}
	return Line{{Text: value}, {Text: " "}}
}

// Legend explains the marks, which are a star in plain text, and bold type elsewhere.
func Legend(ofStar, ofBold string) Span { return Span{Text: ofStar, typeset: ofBold} }

func (s Span) isBold() bool {
	return s.Style == StyleBold || s.Style == StyleResult || s.Style == StyleMarked
}

// Pen writes a span in some format.
type Pen func(Span) string

// Set joins the spans, each as the pen writes it.
func (l Line) Set(pen Pen) string {
	var written strings.Builder
	for _, span := range l {
		written.WriteString(pen(span))
	}
	return written.String()
}
