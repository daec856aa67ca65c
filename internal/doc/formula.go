package doc

import (
	"fmt"
	"regexp"
	"strings"
)

// longestUnbroken is how many bytes of a formula surely fit a line of LaTeX, which cannot break a root or a fraction.
const longestUnbroken = 70

var (
	mathSigns = strings.NewReplacer("|-", "|{-}", "−", "-", "×", `\times `, "²", "^2", "…", `\dots`, ", ", `,\allowbreak `)
	exponent  = regexp.MustCompile(`e(-?\d+)`)

	asciiSigns = strings.NewReplacer("√", "sqrt", "²", "^2", "×", "*")
	bareRoot   = regexp.MustCompile(`^√([^(].*)`)
)

// Formula is arithmetic that holds only numbers and signs, and none of the users' text.
func Formula(formula string) Span {
	return Span{Text: formula, math: mathSigns.Replace(exponent.ReplaceAllString(formula, `\mbox{e$1}`))}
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
	formula := Formula(fmt.Sprintf("%s(%s, %s)", name, a, b))
	formula.math = `\` + formula.math
	return formula
}

// InASCII spells the signs of a formula out, for a font that lacks them. Other spans stay as they are.
func (s Span) InASCII() Span {
	if s.math != "" {
		s.Text = asciiSigns.Replace(bareRoot.ReplaceAllString(s.Text, "√($1)"))
	}
	return s
}
