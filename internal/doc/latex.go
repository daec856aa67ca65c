package doc

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// columnsAcross is how many columns of numbers fit across the page, beside those that name the rows.
const columnsAcross = 6

const preamble = `\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[margin=2.5cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\lineskiplimit}{1ex}
\setlength{\lineskip}{1ex}
\raggedright
`

// LaTeX writes a whole document for pdflatex.
func (d Document) LaTeX() string {
	var blocks strings.Builder
	for _, block := range d {
		blocks.WriteString(block.latex())
	}
	body := strings.TrimPrefix(blocks.String(), "\n")
	return preamble + standIns(body) + "\\begin{document}\n" + body + "\\end{document}\n"
}

func inLaTeX(span Span) string {
	switch {
	case span.math != "":
		return "$" + span.math + "$"
	case span.isBold():
		return `\textbf{` + escapeLaTeX(span.Text) + "}"
	}
	return escapeLaTeX(cmp.Or(span.typeset, span.Text))
}

func (h Heading) latex() string { return "\n\\subsection*{" + escapeLaTeX(string(h)) + "}\n" }

func (Gap) latex() string { return "" }

// latex escapes each line, since a user's text could close a verbatim environment.
func (p Preformatted) latex() string {
	var lines []string
	for _, line := range p(paperWidth) {
		lines = append(lines, `\mbox{`+strings.ReplaceAll(escapeLaTeX(line), " ", "~")+"}")
	}
	return "\n{\\ttfamily\\small\n" + strings.Join(lines, "\\\\\n") + "\\par}\n"
}

func (p Paragraph) latex() string {
	written := "\n" + p.Line.Set(inLaTeX)
	for _, detail := range p.Details {
		written += ` \\*` + "\n" + `\hspace*{2em}` + detail.Set(inLaTeX)
	}
	return written + "\n"
}

// latex splits a wide table into several, each of which repeats the first columns that are flush left.
func (t Table) latex() string {
	var tables strings.Builder
	rows, named, alignments := t.Set(inLaTeX), 0, slices.Repeat([]string{"r"}, t.Columns())
	for _, column := range t.Left {
		alignments[column] = "l"
	}
	for named < t.Columns()-1 && t.isLeft(named) {
		named++
	}
	for from := named; from < t.Columns(); from += columnsAcross {
		part := func(cells []string) []string {
			return slices.Concat(cells[:named], cells[from:min(from+columnsAcross, len(cells))])
		}
		fmt.Fprintf(&tables, "\\par\\nopagebreak\n\\begin{tabular}{%s}\n\\hline\n", strings.Join(part(alignments), ""))
		for i, row := range rows {
			tables.WriteString(strings.Join(part(row), " & ") + ` \\` + "\n")
			if i == 0 {
				tables.WriteString("\\hline\n")
			}
		}
		tables.WriteString("\\hline\n\\end{tabular}\n")
	}
	return tables.String()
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

// standIns makes pdflatex print the code of each character that its fonts lack. It would otherwise stop at one.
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
