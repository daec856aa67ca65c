// Package doc is the one model of what kstep writes for people: headings, sentences, tables and formulas.
// A document is built once, and then written as terminal text, Markdown, LaTeX or HTML.
// Each format escapes its own markup in users' text. The caller removes control characters, with text.Printable.
package doc

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// Document is blocks, in the order in which they are read. It is a Block itself, so one can be added to another.
type Document []Block

// Block is a part of a document that begins on a line of its own. Each kind can be written in every format.
type Block interface {
	lines(width int, pen Pen) []string
	markdown() string
	latex() string
	html() string
}

// Title heads the whole document.
type Title string

// Heading opens a section.
type Heading string

// Subheading opens a part of a section.
type Subheading Line

// Paragraph is a line of prose or of arithmetic, with any details indented below it.
type Paragraph struct {
	Line    Line
	Details []Line
}

// List is items with bullets, or with numbers.
type List struct {
	Items    []Line
	Numbered bool
	Skipped  int // the numbers before that of the first item
}

// Gap is a blank line in a terminal. The other formats space their blocks themselves.
type Gap struct{}

// Preformatted lays its own lines out for a width, as a chart of characters does. They are never wrapped.
type Preformatted func(width int) []string

// paperWidth is the width of preformatted lines in a file.
const paperWidth = 80

// Say returns a paragraph of plain prose.
func Say(format string, values ...any) Paragraph {
	return Paragraph{Line: Line{Plain(format, values...)}}
}

// Join returns a paragraph of these spans.
func Join(spans ...Span) Paragraph { return Paragraph{Line: spans} }

// Paragraphs makes a paragraph of each line.
func Paragraphs(lines []Line) (d Document) {
	for _, line := range lines {
		d.Add(Paragraph{Line: line})
	}
	return d
}

// Code keeps lines as they are, so that a command can be copied.
func Code(lines ...string) Preformatted { return func(int) []string { return slices.Clone(lines) } }

// Add appends blocks.
func (d *Document) Add(blocks ...Block) { *d = append(*d, blocks...) }

// Say appends a paragraph of plain prose.
func (d *Document) Say(format string, values ...any) { d.Add(Say(format, values...)) }

// Begin appends a gap and a paragraph, which is how a summary opens each of its parts.
func (d *Document) Begin(format string, values ...any) { d.Add(Gap{}, Say(format, values...)) }

// Sentence is a finding or a status: a lead of a word or two, which is set in bold, and the rest.
type Sentence struct {
	Lead, Body string
	Warning    bool
}

func (s Sentence) String() string { return s.Lead + " " + s.Body }

// Format writes a document as a file's content. Only a web page has a place for the title.
type Format func(d Document, title string) string

// FormatOf returns the format that a file's extension names.
func FormatOf(path string) (Format, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".md", ".markdown":
		return func(d Document, _ string) string { return d.Markdown() }, nil
	case ".tex":
		return func(d Document, _ string) string { return d.LaTeX() }, nil
	case ".html", ".htm":
		return Document.HTML, nil
	case ".txt":
		return func(d Document, _ string) string { return d.Text(paperWidth) }, nil
	}
	return nil, fmt.Errorf("cannot tell the format of %q: end its name in .md, .tex, .html or .txt", path)
}

// joined writes each part, with nothing between them.
func joined[T any](parts []T, write func(T) string) string {
	return strings.Join(text.Each(parts, write), "")
}

func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
