package lesson

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	tables "github.com/yuin/goldmark/extension/ast"
	markdown "github.com/yuin/goldmark/parser"
	source "github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/formula"
	"github.com/kstep/kstep/internal/text"
)

// The parsers know only the Markdown that a slide can set, so anything else, such as HTML, stays in the text.
var (
	lineParser  = sync.OnceValue(func() markdown.Parser { return newParser() })
	proseParser = sync.OnceValue(func() markdown.Parser {
		return newParser(markdown.WithParagraphTransformers(util.Prioritized(wholeTables{}, 1)),
			markdown.WithASTTransformers(util.Prioritized(extension.NewTableASTTransformer(), 1)),
			markdown.WithBlockParsers(util.Prioritized(markdown.NewListParser(), 1),
				util.Prioritized(markdown.NewListItemParser(), 2), util.Prioritized(markdown.NewBlockquoteParser(), 2)))
	})
)

func newParser(options ...markdown.Option) markdown.Parser {
	return markdown.NewParser(append(options, markdown.WithBlockParsers(util.Prioritized(markdown.NewParagraphParser(), 3)),
		markdown.WithInlineParsers(util.Prioritized(markdown.NewCodeSpanParser(), 1),
			util.Prioritized(markdown.NewLinkParser(), 2), util.Prioritized(markdown.NewEmphasisParser(), 3)))...)
}

// wholeTables finds tables as GitHub does, but not one with a row longer than its rule, whose last cells would be lost.
type wholeTables struct{}

var tableRule = text.Pattern(`(?m)^[|: -]*-[|: -]*$`)

func (wholeTables) Transform(paragraph *ast.Paragraph, reader source.Reader, context markdown.Context) {
	written := strings.ReplaceAll(string(paragraph.Lines().Value(reader.Source())), `\|`, "")
	bars := func(row string) int { return strings.Count(strings.TrimSuffix(strings.TrimPrefix(row, "|"), "|"), "|") }
	most := bars(tableRule().FindString(written))
	if !slices.ContainsFunc(strings.Split(written, "\n"), func(row string) bool { return bars(row) > most }) {
		extension.NewTableParagraphTransformer().Transform(paragraph, reader, context)
	}
}

// mark stands on both sides of the number that holds a formula's place. A slide's text has no control characters.
const mark = "\x01"

// noTeX matches text without the signs that only a formula has.
const noTeX = `[^\\^_{=<>]*`

var (
	// dollars finds formulas, and what hides a dollar sign from them: code and escapes. By pandoc's rule, which keeps
	// "$5 and $10" as money, no space is just inside a single dollar sign, and no digit follows the second.
	// Nor does a formula begin within a word, as in R's iris$Species, unless it is a script, as in CO$_2$.
	dollars = text.Pattern("``.+?``|`[^`]+`" + `|\\.|\b\$[^_^$]|(\$\$(?:\\.|\n?[^$\n])+\n?\$\$)|` +
		`(\$(?:(?:\\.|[^\s$\\])(?:\\.|[^$\n\\]|\n[^$\n|])*)?(?:\\\S|[^\s$\\])\$)(\d?)`)
	// prices matches what begins with a price, and goes on in words or stops short, as in "$5/month or 10$".
	prices = text.Pattern(`^\$\d((` + noTeX + `[\pL\d,.;:)])?\s\pL{2,}\b|` +
		noTeX + `(\pL{3}[,.;:]?\s[\pL\d]|[(/-]\$))` + noTeX + `$`)
	// escape is a backslash before one of the marks that a slide sets. Any other may be TeX or a path, and stays.
	escape = text.Pattern("\\\\([$*_`|#.+-])")
)

// prose is Markdown from which the formulas have been taken out, so that their stars and bars are not read as its own.
type prose struct {
	masked   []byte
	formulas []string // as written, with their dollar signs
}

func newProse(written string) *prose {
	var p prose
	for {
		at := dollars().FindStringSubmatchIndex(written)
		if at == nil {
			p.masked = append(p.masked, written...)
			return &p
		}
		end := at[1]
		switch {
		case at[6] < at[7], prices().MatchString(written[at[0]:end]): // the first dollar sign is money
			end = at[0] + 1
			fallthrough
		case at[2] < 0 && at[4] < 0:
			p.masked = append(p.masked, written[:end]...)
		default:
			p.masked = fmt.Append(p.masked, written[:at[0]], mark, len(p.formulas), mark)
			p.formulas = append(p.formulas, text.Printable(written[at[0]:end]))
		}
		written = written[end:]
	}
}

// readProse turns lines of Markdown, which hold neither headings nor fenced blocks, into paragraphs, lists and so on.
func readProse(lines []string) doc.Document {
	p := newProse(strings.Join(lines, "\n"))
	return p.blocks(proseParser().Parse(source.NewReader(p.masked)))
}

func (p *prose) blocks(parent ast.Node) (d doc.Document) {
	for _, block := range children(parent) {
		switch block := block.(type) {
		case *ast.Blockquote:
			d.Add(p.blocks(block)...)
		case *ast.List:
			d.Add(p.list(block))
		case *tables.Table:
			d.Add(p.table(block))
		default:
			d.Add(p.paragraph(block)...)
		}
	}
	return d
}

// Line reads a title or a question, in which formulas, code and emphasis are set.
func Line(written string) doc.Line {
	p := newProse(written)
	return p.line(lineParser().Parse(source.NewReader(p.masked)))
}

// Reply reads a choice, in which only formulas are set, since its stars may be arithmetic.
func Reply(written string) doc.Line {
	p := newProse(written)
	return flatten(p.text(string(p.masked), doc.StylePlain))
}

var (
	// algebra matches a formula whose bars may be its own: it has a letter or a command, or is an absolute value.
	algebra = text.Pattern(`[\pL\\]|^\$\|.+\|`)
	// choices matches a list that only looks like a formula, by its star or by bands of price, as in "$$ | $$$".
	choices = text.Pattern(`\|\s*\*|^\$\$.* \| `)
)

// splitChoices cuts a list at its bars, but not at those inside a formula.
func splitChoices(list string) []string {
	p := newProse(list)
	parts := strings.Split(string(p.masked), mark)
	for i := 1; i < len(parts); i += 2 {
		parts[i] = p.formulas[i/2]
		next, _ := utf8.DecodeRuneInString(parts[i+1]) // a letter makes the dollar sign a name's, as in "$x|$y"
		if algebra().MatchString(parts[i]) && !choices().MatchString(parts[i]) && !unicode.IsLetter(next) {
			parts[i] = strings.ReplaceAll(parts[i], "|", mark)
		}
	}
	split := strings.Split(strings.Join(parts, ""), "|")
	if len(split) == 1 { // one choice would be no question
		return strings.Split(list, "|")
	}
	return text.Each(split, func(choice string) string { return strings.ReplaceAll(choice, mark, "|") })
}

func children(parent ast.Node) (nodes []ast.Node) {
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		nodes = append(nodes, child)
	}
	return nodes
}

func (p *prose) list(list *ast.List) doc.List {
	return doc.List{Items: p.lines(list), Numbered: list.IsOrdered(), Skipped: list.Start - 1}
}

func (p *prose) table(table *tables.Table) (t doc.Table) {
	for _, row := range children(table) {
		t.AddCells(p.lines(row)...)
	}
	for column, alignment := range table.Alignments {
		isWords := func(row []doc.Line) bool { return !numeral().MatchString(row[column].Set(doc.Unstyled)) }
		if alignment == tables.AlignLeft || alignment != tables.AlignRight && slices.ContainsFunc(t.Rows[1:], isWords) {
			t = t.FlushLeft(column)
		}
	}
	return t
}

var numeral = text.Pattern(`^[-−+$]?[\d.,]*%?$`)

// paragraph sets displayed formulas and pictures apart from the lines between them.
func (p *prose) paragraph(paragraph ast.Node) (d doc.Document) {
	if written := string(paragraph.Lines().Value(p.masked)); strings.HasPrefix(written, "|") {
		// Rows that are no table, for lack of a rule that fits them, keep their lines.
		return doc.Document{doc.Code(text.Each(strings.Split(written, "\n"), func(row string) string {
			return flatten(p.text(row, doc.StylePlain)).Set(doc.Unstyled)
		})...)}
	}
	var line doc.Line
	for _, piece := range append(p.pieces(paragraph, doc.StylePlain), piece{apart: doc.Document{}}) {
		if piece.apart == nil {
			line = append(line, piece.Span)
			continue
		}
		if strings.TrimSpace(line.Set(doc.Unstyled)) != "" {
			d.Add(doc.Join(line...))
		}
		d, line = append(d, piece.apart...), nil
	}
	return d
}

// piece is a part of a paragraph. If it can stand apart from the lines, its span is for where there is only one line.
type piece struct {
	doc.Span
	apart doc.Document
}

func flatten(pieces []piece) (line doc.Line) {
	for _, piece := range pieces {
		line = append(line, piece.Span)
	}
	return line
}

func (p *prose) line(node ast.Node) doc.Line { return flatten(p.pieces(node, doc.StylePlain)) }

// lines makes a line of each child of a node.
func (p *prose) lines(parent ast.Node) (lines []doc.Line) {
	for _, child := range children(parent) {
		lines = append(lines, p.line(child))
	}
	return lines
}

func (p *prose) pieces(parent ast.Node, style doc.Style) (pieces []piece) {
	for _, child := range children(parent) {
		switch node := child.(type) {
		case *ast.Text:
			written := string(node.Value(p.masked))
			if node.SoftLineBreak() || node.HardLineBreak() {
				written += " "
			}
			pieces = append(pieces, p.text(written, style)...)
		case *ast.CodeSpan:
			pieces = append(pieces, p.pieces(node, doc.StyleCode)...)
		case *ast.Emphasis:
			pieces = append(pieces, p.pieces(node, []doc.Style{doc.StyleItalic, doc.StyleStrong}[node.Level-1])...)
		case *ast.Link:
			pieces = append(pieces, p.link(node, style)...)
		case *ast.Image:
			picture := doc.Picture{Source: text.Printable(string(node.Destination))}
			picture.Shows = cmp.Or(p.line(node).Set(doc.Unstyled), picture.Source)
			pieces = append(pieces, piece{doc.Words(picture.Shows), doc.Document{picture}})
		default:
			pieces = append(pieces, p.pieces(node, style)...)
		}
	}
	return pieces
}

// followable matches the addresses that are kept. Others could run a script, or lead to a file that is not there.
var followable = text.Pattern(`^(?i:https?://|mailto:)`)

func (p *prose) link(link *ast.Link, style doc.Style) []piece {
	pieces, written := p.pieces(link, style), string(link.Destination)
	for i, tex := range p.formulas { // the dollar signs of an address make no formula
		written = strings.Replace(written, mark+strconv.Itoa(i)+mark, tex, 1)
	}
	address := string(util.URLEscape([]byte(written), true))
	if !followable().MatchString(address) {
		return pieces
	}
	for i := range pieces {
		pieces[i].Address = address
	}
	if words := flatten(pieces).Set(doc.Unstyled); words == strings.TrimPrefix(address, "mailto:") {
		return pieces
	}
	return append(pieces, piece{Span: doc.Span{Text: " (" + address + ")", Style: doc.StyleAddress}})
}

// text puts the formulas back among the words. One that is not understood is shown as it was written.
func (p *prose) text(masked string, style doc.Style) (pieces []piece) {
	for i, part := range strings.Split(masked, mark) {
		if i%2 == 0 {
			if style != doc.StyleCode {
				part = escape().ReplaceAllString(part, "$1")
			}
			pieces = append(pieces, piece{Span: doc.Span{Text: text.Printable(part), Style: style}})
			continue
		}
		index, _ := strconv.Atoi(part) // newProse wrote it
		written := p.formulas[index]
		tex, displayed := strings.CutPrefix(written[1:len(written)-1], "$")
		if displayed {
			tex = tex[:len(tex)-1]
		}
		switch parsed := formula.Parse(tex); {
		case parsed == nil:
			pieces = append(pieces, piece{Span: doc.Span{Text: written, Style: style}})
		case displayed:
			pieces = append(pieces, piece{doc.Math(parsed), doc.Document{doc.Display{Formula: parsed}}})
		default:
			pieces = append(pieces, piece{Span: doc.Math(parsed)})
		}
	}
	return slices.DeleteFunc(pieces, func(p piece) bool { return p.Text == "" })
}
