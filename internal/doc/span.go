package doc

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/formula"
)

// Style is the part that a span plays. Each format chooses how that looks.
type Style int

// The styles.
const (
	StylePlain    Style = iota
	StyleMuted          // a table's heading, or a column's name
	StyleBold           // the subject of a passage
	StyleResult         // what a calculation comes to
	StyleMarked         // the entry of a table that decides, such as a row's least distance
	StyleGood           // a finding that reassures
	StyleWarning        // a finding that calls for care
	StyleZero           // a count of 0, which a screen plays down
	StyleKey            // a key to press
	StyleNumber         // a cluster's number, in its colour
	StyleBadge          // the same, with the cluster's marker and any name
	StyleOptional       // an explanation that a narrow page leaves out
	StyleChosen         // the name of a table's chosen row, which a page highlights
	StyleBar            // a number, beside which a page draws a bar as long as Amount, from 0 to 1
	StyleShaded         // a number, which a page shades by Amount: see Shaded
	StyleItalic         // words that a writer stresses
	StyleStrong         // words that a writer stresses more
	StyleCode           // a command or a key, in a writer's text
	StyleAddress        // where a link leads, after its words, for the formats in which it cannot be followed
)

// Span is a piece of a line in one style.
type Span struct {
	Text    string
	Style   Style
	Cluster int     // counted from 0, for StyleNumber, StyleBadge and StyleBar; a bar of a negative one is grey
	Amount  float64 // for StyleBar and StyleShaded
	Link    string  // the anchor of a section to which it leads on a page, if any
	Address string  // the percent-encoded web or mail address to which it leads, if any

	math    string           // the same in LaTeX, if it is a formula
	tree    *formula.Formula // nil unless it is a formula that was parsed
	typeset string           // replaces Text in the formats that have bold type, if it is set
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

// Shaded is a value that lies above the usual (a depth of 1 to 3) or below it (-1 to -3), or neither (0).
// The two deeper shades have an arrow too, which remains in a grey print and in the formats without colour.
func Shaded(value string, depth int) Span {
	arrow := map[int]string{-3: "↓ ", -2: "↓ ", 2: "↑ ", 3: "↑ "}[depth]
	return Span{Text: arrow + value, Style: StyleShaded, Amount: float64(depth)}
}

// MarkedIf is a cell that may be marked. If it is not, a space stands for the star, so that a column's digits line up.
func MarkedIf(marked bool, value string) Line {
	if marked {
		return Line{{Text: value, Style: StyleMarked}}
	}
	return Line{{Text: value}, {Text: " "}}
}

// Legend explains the marks, which are a star in plain text, and bold type elsewhere.
func Legend(ofStar, ofBold string) Span { return Span{Text: ofStar, typeset: ofBold} }

func (s Span) isBold() bool {
	return slices.Contains([]Style{StyleBold, StyleStrong, StyleResult, StyleMarked, StyleChosen}, s.Style)
}

// Pen writes a span in some format.
type Pen func(Span) string

// Set joins the spans, each as the pen writes it.
func (l Line) Set(pen Pen) string { return joined(l, pen) }

// longestUnbroken is how many bytes of a formula surely fit a line of LaTeX, which cannot break a root or a fraction.
const longestUnbroken = 70

var (
	mathSigns = strings.NewReplacer("|-", "|{-}", "−", "-", "×", `\times `, "²", "^2", "…", `\dots`,
		", ", `,\allowbreak `)
	exponent = regexp.MustCompile(`e(-?\d+)`)

	asciiSigns = strings.NewReplacer("√", "sqrt", "²", "^2", "×", "*")
	bareRoot   = regexp.MustCompile(`^√([^(].*)`)
)

// Formula is arithmetic that holds only numbers and signs, and none of the users' text.
func Formula(written string) Span {
	return Span{Text: written, math: mathSigns.Replace(exponent.ReplaceAllString(written, `\mbox{e$1}`))}
}

// Fraction divides a number, or a sum in brackets, by a count.
func Fraction(above string, below int) Span {
	span := Formula(fmt.Sprintf("%s/%d", above, below))
	if len(above) <= longestUnbroken {
		if strings.HasPrefix(above, "(") {
			above = above[1 : len(above)-1]
		}
		span.math = fmt.Sprintf(`\displaystyle\frac{%s}{%d}`, Formula(above).math, below)
	}
	return span
}

// Root is the square root of a formula.
func Root(of Span) Span {
	root := Span{Text: "√(" + of.Text + ")", math: `\sqrt{` + of.math + "}"}
	if len(of.Text) > longestUnbroken {
		root.math = "(" + of.math + ")^{1/2}"
	}
	if !strings.ContainsAny(of.Text, "(e") {
		root.Text = "√" + of.Text
	}
	return root
}

// Function applies a function that LaTeX knows by name, such as min, to two numbers.
func Function(name, a, b string) Span {
	call := Formula(fmt.Sprintf("%s(%s, %s)", name, a, b))
	call.math = `\` + call.math
	return call
}

// InASCII spells the signs of a formula out, for a font that lacks them. Other spans stay as they are.
func (s Span) InASCII() Span {
	if s.tree != nil {
		s.Text = s.tree.Text(formula.ASCII)
	} else if s.math != "" {
		s.Text = asciiSigns.Replace(bareRoot.ReplaceAllString(s.Text, "√($1)"))
	}
	return s
}
