package doc

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

const preamble = `\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage{amsmath,amssymb,array,graphicx,textcomp}
\usepackage[margin=2.5cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\lineskiplimit}{1ex}
\setlength{\lineskip}{1ex}
\raggedright
\newcommand{\detail}[1]{{\parskip=0pt\leftskip=4em\noindent\hspace*{-2em}#1\par}}
\newcommand{\fitted}[1]{\sbox0{#1}\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}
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
	case span.Style == StyleItalic || span.Style == StyleCode:
		return pick(span.Style == StyleCode, `\texttt{`, `\emph{`) + escapeLaTeX(span.Text) + "}"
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
	start := pick(l.Numbered && l.Skipped != 0, fmt.Sprintf(`\setcounter{enumi}{%d}`, l.Skipped), "")
	return pick(items == "", "", fmt.Sprintf("\n\\begin{%s}%s\n%s\\end{%[1]s}\n", environment, start, items))
}

// latex escapes each line, since a user's text could close a verbatim environment.
func (p Preformatted) latex() string {
	box := func(line string) string { return `\mbox{` + strings.ReplaceAll(escapeLaTeX(line), " ", "~") + "}" }
	return "\n{\\ttfamily\\small\n" + strings.Join(text.Each(p(paperWidth), box), "\\\\\n") + "\\par}\n"
}

func (p Paragraph) latex() string {
	indented := func(detail Line) string { return `\detail{` + detail.Set(inLaTeX) + "}\n" }
	end := pick(len(p.Details) > 0, `\par\nopagebreak`, "")
	return "\n" + p.Line.Set(inLaTeX) + end + "\n" + joined(p.Details, indented)
}
