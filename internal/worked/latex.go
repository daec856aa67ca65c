package worked

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

const (
	// longestUnbroken is the bytes of a formula that is sure to fit a line, since a root or a fraction cannot be broken.
	longestUnbroken = 70
	// distancesPerTable is how many columns fit across the page beside the points.
	distancesPerTable = 6
)

const preamble = `\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[margin=2.5cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\lineskiplimit}{1ex}
\setlength{\lineskip}{1ex}
\raggedright
`

// LaTeX sets a solution as a whole document, for pdflatex.
func LaTeX(title string, sections []Section) string {
	var body strings.Builder
	body.WriteString(escapeLaTeX(title) + legend(sections, boldLegend) + "\n")
	for _, section := range sections {
		fmt.Fprintf(&body, "\n\\subsection*{%s}\n", section.Title)
		for _, block := range slices.Concat(section.Assign, section.Update) {
			if block.Table != nil {
				body.WriteString(block.latexTables())
				continue
			}
			body.WriteString("\n" + block.Line.Set(inLaTeX))
			for _, detail := range block.Details {
				body.WriteString(` \\*` + "\n" + `\hspace*{2em}` + detail.Set(inLaTeX))
			}
			body.WriteString("\n")
		}
	}
	return preamble + standIns(body.String()) + "\\begin{document}\n" + body.String() + "\\end{document}\n"
}

// latexTables repeats the left columns beside each page's width of the others.
func (b Block) latexTables() string {
	var tables strings.Builder
	rows, left := setCells(b.Table, inLaTeX), b.LeftColumns
	for from := left; from < len(rows[0]); from += distancesPerTable {
		to := min(from+distancesPerTable, len(rows[0]))
		fmt.Fprintf(&tables, "\\par\\nopagebreak\n\\begin{tabular}{%s%s}\n\\hline\n", strings.Repeat("l", left), strings.Repeat("r", to-from))
		for i, row := range rows {
			tables.WriteString(strings.Join(slices.Concat(row[:left], row[from:to]), " & ") + ` \\` + "\n")
			if i == 0 {
				tables.WriteString("\\hline\n")
			}
		}
		tables.WriteString("\\hline\n\\end{tabular}\n")
	}
	return tables.String()
}

func inLaTeX(span Span) string {
	switch {
	case span.math != "":
		return "$" + span.math + "$"
	case span.Kind == Strong || span.Kind == Nearest:
		return `\textbf{` + escapeLaTeX(span.Text) + "}"
	}
	return escapeLaTeX(span.Text)
}

// Besides what LaTeX reserves, these would form ligatures, or be taken for an argument of the \\ before them.
var latexEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`, "^", `\textasciicircum{}`, "~", `\textasciitilde{}`,
	"<", `\textless{}`, ">", `\textgreater{}`, "`", `\textasciigrave{}`, "--", "-{}-{}", ",,", ",{},{}", "''", "'{}'{}", "[", "{[}", "*", "{*}",
	"→", `$\to$`, "≈", `$\approx$`, "…", `\dots{}`,
)

var minus = regexp.MustCompile(`(^|[ (])-(\d)`)

func escapeLaTeX(plain string) string {
	return minus.ReplaceAllString(latexEscapes.Replace(plain), `$1$$-$$$2`)
}

// standIns lets pdflatex print the code of a character that it has no type for, where it would stop.
func standIns(body string) string {
	lacking := map[rune]bool{}
	for _, r := range body {
		if r > '~' && (r < 'À' || r > 'ž' || strings.ContainsRune("ĦħĸĿŀŉŦŧ", r)) {
			lacking[r] = true
		}
	}
	var lines strings.Builder
	for _, r := range slices.Sorted(maps.Keys(lacking)) {
		fmt.Fprintf(&lines, "\\ifdefined\\DeclareUnicodeCharacter\\DeclareUnicodeCharacter{%04X}{{[U+%04[1]X]}}\\fi\n", r)
	}
	return lines.String()
}

var (
	mathSigns = strings.NewReplacer("|-", "|{-}", "−", "-", "²", "^2", "…", `\dots`, ", ", `,\allowbreak `)
	exponent  = regexp.MustCompile(`e(-?\d+)`)
)

// asMath translates a formula, which holds only numbers and signs.
func asMath(formula string) string {
	return mathSigns.Replace(exponent.ReplaceAllString(formula, `\mbox{e$1}`))
}

func formulaOf(formula string) Span { return Span{Text: formula, math: asMath(formula)} }

// fraction takes a number, or a sum in brackets.
func fraction(above string, below int) Span {
	span := formulaOf(fmt.Sprintf("%s/%d", above, below))
	if len(above) <= longestUnbroken {
		if strings.HasPrefix(above, "(") {
			above = above[1 : len(above)-1]
		}
		span.math = fmt.Sprintf(`\displaystyle\frac{%s}{%d}`, asMath(above), below)
	}
	return span
}
