package doc

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

var (
	markup = regexp.MustCompile("[\\\\`*_\\[\\]<>|&~$@#]|://")
	// listStart matches a name that would begin a list of its own.
	listStart = regexp.MustCompile(`^(\d*)([-+.)])`)
)

// Markdown writes the document in GitHub's dialect.
func (d Document) Markdown() string {
	var parts []string
	for _, block := range d {
		if part := block.markdown(); part != "" {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, "\n")
}

func inMarkdown(span Span) string {
	escaped := markup.ReplaceAllString(cmp.Or(span.typeset, span.Text), `\$0`)
	if span.isBold() {
		return "**" + escaped + "**"
	}
	return escaped
}

func (h Heading) markdown() string { return "## " + inMarkdown(Words(string(h))) + "\n" }

func (Gap) markdown() string { return "" }

// markdown indents the lines, since no text can close such a block, as three backticks would close a fence.
func (p Preformatted) markdown() string { return "    " + strings.Join(p(paperWidth), "\n    ") + "\n" }

func (p Paragraph) markdown() string {
	part := p.Line.Set(inMarkdown) + "\n"
	if len(p.Details) > 0 {
		part += "\n"
	}
	for _, detail := range p.Details {
		part += "- " + listStart.ReplaceAllString(detail.Set(inMarkdown), `$1\$2`) + "\n"
	}
	return part
}

func (t Table) markdown() string {
	rows := Align(t.Set(inMarkdown), len("--:"), t.isLeft)
	rule := make([]string, t.Columns())
	for column, heading := range rows[0] {
		rule[column] = strings.Repeat("-", ansi.StringWidth(heading))
		if !t.isLeft(column) {
			rule[column] = rule[column][1:] + ":"
		}
	}
	var table strings.Builder
	for _, cells := range slices.Insert(rows, 1, rule) {
		table.WriteString("| " + strings.Join(cells, " | ") + " |\n")
	}
	return table.String()
}
