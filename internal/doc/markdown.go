package doc

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/internal/text"
)

var (
	markup     = regexp.MustCompile("[\\\\`*_\\[\\]<>|&~$@#]|://")
	trimmed    = text.Pattern(`\S(?:.*\S)?`)
	endsInList = text.Pattern(`(?m)^ *([-+]|\d+[.)]) .*\n\z`)
	// listStart matches a name that would begin a list of its own.
	listStart = regexp.MustCompile(`^(\d*)([-+.)])`)
)

// Markdown writes the document in GitHub's dialect.
func (d Document) Markdown() string {
	parts := slices.DeleteFunc(text.Each(d, Block.markdown), func(part string) bool { return part == "" })
	for i := 1; i < len(parts); i++ {
		// Indented code would go on a list's last item, and be read as markup. A comment ends the list.
		if strings.HasPrefix(parts[i], "    ") && endsInList().MatchString(parts[i-1]) {
			parts[i] = "<!-- -->\n\n" + parts[i]
		}
	}
	return strings.Join(parts, "\n")
}

func inMarkdown(span Span) string {
	escaped := markup.ReplaceAllString(cmp.Or(span.typeset, span.Text), `\$0`)
	switch address := span.Address; {
	case span.Style == StyleAddress:
		return ""
	case address != "":
		span.Address = ""
		return "[" + inMarkdown(span) + "](<" + strings.ReplaceAll(address, "|", "%7C") + ">)"
	case span.tree != nil:
		return "$" + span.math + "$"
	case span.Style == StyleCode && !strings.ContainsAny(span.Text, "`|"): // either could end the code
		return "`" + span.Text + "`"
	case span.Style == StyleItalic || span.Style == StyleStrong: // stars count only next to a word
		stars := pick(span.Style == StyleItalic, "*", "**")
		return trimmed().ReplaceAllString(escaped, stars+"${0}"+stars)
	}
	return pick(span.isBold(), "**"+escaped+"**", escaped)
}

func (d Document) markdown() string   { return d.Markdown() }
func (t Title) markdown() string      { return "# " + inMarkdown(Words(string(t))) + "\n" }
func (h Heading) markdown() string    { return "## " + inMarkdown(Words(string(h))) + "\n" }
func (h Subheading) markdown() string { return "### " + Line(h).Set(inMarkdown) + "\n" }
func (Gap) markdown() string          { return "" }

// markdown indents the lines, since no text can close such a block, as three backticks would close a fence.
func (p Preformatted) markdown() string { return "    " + strings.Join(p(paperWidth), "\n    ") + "\n" }

func (p Paragraph) markdown() string {
	return p.Line.Set(inMarkdown) + "\n" + pick(len(p.Details) > 0, "\n", "") + List{Items: p.Details}.markdown()
}

func (l List) markdown() (part string) {
	for i, item := range l.Items {
		part += l.bullet(i) + listStart.ReplaceAllString(item.Set(inMarkdown), `$1\$2`) + "\n"
	}
	return part
}

func (t Table) markdown() string {
	rows := Align(t.Set(inMarkdown), len("--:"), t.isLeft)
	rule := make([]string, t.Columns())
	for column, heading := range rows[0] {
		rule[column] = strings.Repeat("-", ansi.StringWidth(heading)-1) + pick(t.isLeft(column), "-", ":")
	}
	row := func(cells []string) string { return "| " + strings.Join(cells, " | ") + " |\n" }
	return joined(slices.Insert(rows, 1, rule), row)
}
