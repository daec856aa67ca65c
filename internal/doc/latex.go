package doc

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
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
	body := strings.TrimPrefix(d.latex(), "\n")
	return preamble + standIns(body) + "\\begin{document}\n" + body + "\\end{document}\n"
}

func inLaTeX(span Span) string {
	switch {
	case span.math != "":
		return "$" + span.math + "$"
	case span.Style == StyleShaded:
		return strings.NewReplacer("↑", `$\uparrow$`, "↓", `$\downarrow$`).Replace(escapeLaTeX(span.Text))
	case span.isBold():
		return `\textbf{` + escapeLaTeX(span.Text) + "}"
	}
	return escapeLaTeX(cmp.Or(span.typeset, span.Text))
}

func (Gap) latex() string          { return "" }
func (d Document) latex() string   { return joined(d, Block.latex) }
func (t Title) latex() string      { return "\n\\section*{" + escapeLaTeX(string(t)) + "}\n" }
func (h Heading) latex() string    { return "\n\\subsection*{" + escapeLaTeX(string(h)) + "}\n" }
func (h Subheading) latex() string { return "\n\\subsubsection*{" + Line(h).Set(inLaTeX) + "}\n" }

// latex writes nothing for a list without items, at which pdflatex would stop.
func (l List) latex() string {
	items := joined(l.Items, func(item Line) string { return `\item ` + item.Set(inLaTeX) + "\n" })
	environment := pick(l.Numbered, "enumerate", "itemize")
	return pick(items == "", "", fmt.Sprintf("\n\\begin{%s}\n%s\\end{%[1]s}\n", environment, items))
}

// latex escapes each line, since a user's text could close a verbatim environment.
func (p Preformatted) latex() string {
	box := func(line string) string { return `\mbox{` + strings.ReplaceAll(escapeLaTeX(line), " ", "~") + "}" }
	return "\n{\\ttfamily\\small\n" + strings.Join(text.Each(p(paperWidth), box), "\\\\\n") + "\\par}\n"
}

func (p Paragraph) latex() string {
	indented := func(detail Line) string { return ` \\*` + "\n" + `\hspace*{2em}` + detail.Set(inLaTeX) }
	return "\n" + p.Line.Set(inLaTeX) + joined(p.Details, indented) + "\n"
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
		row := func(cells []string) string { return strings.Join(part(cells), " & ") + ` \\` + "\n" }
		fmt.Fprintf(&tables, "\\par\\nopagebreak\n\\begin{tabular}{%s}\n", strings.Join(part(alignments), ""))
		fmt.Fprintf(&tables, "\\hline\n%s\\hline\n%s\\hline\n\\end{tabular}\n", row(rows[0]), joined(rows[1:], row))
	}
	return tables.String()
}

// latexEscapes covers the characters that LaTeX reserves, the pairs that it would join into a ligature (such as --),
// and [ and *, which a \\ at the end of the line before would take as its argument.
var latexEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`,
	"`", `\textasciigrave{}`, "--", "-{}-{}", ",,", ",{},{}", "''", "'{}'{}", "[", "{[}", "*", "{*}",
	"→", `$\to$`, "≈", `$\approx$`, "…", `\dots{}`,
)

var minus = regexp.MustCompile(`(^|[ (])-(\d)`)

func escapeLaTeX(plain string) string {
	return minus.ReplaceAllString(latexEscapes.Replace(plain), `$1$$-$$$2`)
}

// standIns makes pdflatex print the code of each character that its fonts lack. It would otherwise stop at one.
func standIns(body string) string {
	inFonts := func(r rune) bool {
		return r <= '~' || r >= 'À' && r <= 'ž' && !strings.ContainsRune("ĦħĸĿŀŉŦŧ", r)
	}
	lacking := slices.DeleteFunc([]rune(body), inFonts)
	slices.Sort(lacking)
	return joined(slices.Compact(lacking), func(r rune) string {
		return fmt.Sprintf(`\ifdefined\DeclareUnicodeCharacter\DeclareUnicodeCharacter{%04X}{{[U+%04[1]X]}}\fi`+"\n", r)
	})
}
