package doc

import (
	"html"
	"path"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/formula"
	"github.com/kstep/kstep/internal/text"
)

// Math is a formula within a line. A terminal sets it in italic, so that a variable is not read as a word.
func Math(f *formula.Formula) Span {
	return Span{Text: f.Text(formula.Unicode), Style: StyleItalic, math: f.LaTeX(), tree: f}
}

// Display is a formula on lines of its own.
type Display struct{ Formula *formula.Formula }

func (d Display) lines(width int, _ Pen) []string { return d.Formula.Display(formula.Unicode, width) }
func (d Display) markdown() string                { return "$$" + d.Formula.LaTeX() + "$$\n" }
func (d Display) latex() string                   { return "\n\\[" + d.Formula.LaTeX() + "\\]\n" }
func (d Display) html() string                    { return d.Formula.MathML(true) + "\n" }

// Picture is an image that a user's text refers to. A page shows it only once Source has been made a data URI.
type Picture struct {
	Source string // a path or an address
	Shows  string // describes it for a reader who cannot see it
}

// plainPath matches the files that Markdown and LaTeX can be told to include with no escaping.
var plainPath = text.Pattern(`^[\pL\pN_./-]+$`)

func (p Picture) inWords() Paragraph                { return Join(Muted("[Picture: " + p.Shows + "]")) }
func (p Picture) lines(width int, pen Pen) []string { return p.inWords().lines(width, pen) }

func (p Picture) markdown() string {
	included := "![" + inMarkdown(Words(p.Shows)) + "](" + p.Source + ")\n"
	return pick(plainPath().MatchString(p.Source), included, p.inWords().markdown())
}

func (p Picture) latex() string {
	included := "\n\\includegraphics[width=\\linewidth,height=6cm,keepaspectratio]{" + p.Source + "}\n"
	isKnown := slices.Contains([]string{".png", ".jpg", ".jpeg", ".pdf"}, strings.ToLower(path.Ext(p.Source)))
	return pick(isKnown && plainPath().MatchString(p.Source), included, p.inWords().latex())
}

func (p Picture) html() string {
	included := `<figure><img src="` + html.EscapeString(p.Source) + `" alt="` + html.EscapeString(p.Shows) + `"></figure>`
	return pick(strings.HasPrefix(p.Source, "data:image/"), included+"\n", p.inWords().html())
}

// Part is a heading that may hold formulas. LaTeX keeps the section below it on one page if it can.
type Part struct {
	Title Line
	IsTop bool // it heads the whole document
}

func (p Part) lines(width int, pen Pen) []string { return Subheading(p.Title).lines(width, pen) }
func (p Part) markdown() string                  { return pick(p.IsTop, "# ", "## ") + p.Title.Set(inMarkdown) + "\n" }
func (p Part) html() string {
	return element(pick(p.IsTop, "h1", "h2"), "", p.Title.Set(inHTML)) + "\n"
}

func (p Part) latex() string {
	return "\n" + pick(p.IsTop, `\section*{`, `\filbreak\subsection*{`) + p.Title.Set(inLaTeX) + "}\n"
}
