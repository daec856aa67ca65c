package doc

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/formula"
	"github.com/kstep/kstep/internal/text"
)

// latexEscapes covers the characters that LaTeX reserves, the pairs that it would join into a ligature (such as --),
// and [ and *, which a \\ at the end of the line before would take as its argument.
var latexEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`,
	"`", `\textasciigrave{}`, "--", "-{}-{}", ",,", ",{},{}", "''", "'{}'{}", "[", "{[}", "*", "{*}",
	"↑", `$\uparrow$`, "↓", `$\downarrow$`, "←", `$\gets$`, "\u00a0", "~",
	"→", `$\to$`, "≈", `$\approx$`, "…", `\dots{}`, breakMark, `\allowbreak{}`,
)

// breakMark is the zero-width space, at which a line may break.
const breakMark = "\u200b"

var (
	minus = regexp.MustCompile(`(^|[ (])-(\d)`)
	// longName is a run of more characters than a word or a number has, and namePiece what is kept of it on one line.
	longName  = text.Pattern(`[\pL\pN_./]{19,}`)
	namePiece = text.Pattern(`[^_./]{0,11}[_./]|.{1,12}`)
)

func escapeLaTeX(plain string) string {
	return minus.ReplaceAllString(latexEscapes.Replace(withBreaks(plain)), `$1$$-$$$2`)
}

// withBreaks marks where a line may break within a long name, which would otherwise run off the page.
func withBreaks(plain string) string {
	return longName().ReplaceAllStringFunc(plain, func(name string) string {
		return strings.Join(namePiece().FindAllString(name, -1), breakMark)
	})
}

// unbreakable cuts a text wherever LaTeX may end a line.
func unbreakable(plain string) []string {
	var spaced strings.Builder
	for _, r := range strings.ReplaceAll(withBreaks(plain), breakMark, " ") {
		spaced.WriteString(string(r) + pick(isLacking(r), " ", ""))
	}
	return strings.Fields(spaced.String())
}

// symbol returns the formula for a character that only the fonts for mathematics have, or "" if they lack it too.
func symbol(r rune) string {
	return cmp.Or(formula.Command(r), map[rune]string{'ο': `o`, '₁': `_1`, '₂': `_2`, '₃': `_3`}[r])
}

// inTextFonts reports whether pdflatex knows a character without being told.
func inTextFonts(r rune) bool {
	return r <= 'ž' && (r <= '~' || r >= '¡') && !strings.ContainsRune("ĦħĸĿŀŉŦŧ", r) ||
		strings.ContainsRune("€–—‘’‚“”„•‰™", r)
}

func isLacking(r rune) bool {
	return !inTextFonts(r) && symbol(r) == "" && !strings.ContainsRune("→←≈…↑↓√\u00a0", r)
}

// standIns tells pdflatex what to print for each character that its text fonts lack: a symbol, or else its code.
// It would otherwise stop at one.
func standIns(body string) string {
	lacking := slices.DeleteFunc([]rune(body), inTextFonts)
	slices.Sort(lacking)
	return joined(slices.Compact(lacking), func(r rune) string {
		standIn := fmt.Sprintf(`{\scriptsize[U+%04X]}\allowbreak`, r)
		if symbol := symbol(r); symbol != "" {
			standIn = `\ensuremath{{` + symbol + `}}`
		}
		return fmt.Sprintf(`\ifdefined\DeclareUnicodeCharacter\DeclareUnicodeCharacter{%04X}{%s}\fi`+"\n", r, standIn)
	})
}
