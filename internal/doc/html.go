package doc

import (
	"cmp"
	"fmt"
	"html"
	"strings"
)

const styleSheet = `body { font: 16px/1.5 system-ui, sans-serif; max-width: 54rem; margin: 2rem auto; padding: 0 1rem; }
table { border-collapse: collapse; } th, td { padding: .25rem .5rem; text-align: right; } .words { text-align: left; }`

// HTML writes a whole page, which needs no network and no script.
func (d Document) HTML(title string) string {
	var page strings.Builder
	fmt.Fprintf(&page, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<title>%s</title>\n<style>%s</style>\n</head>\n<body>\n",
		html.EscapeString(title), styleSheet)
	for _, block := range d {
		page.WriteString(block.html())
	}
	return page.String() + "</body>\n</html>\n"
}

func inHTML(span Span) string {
	escaped := html.EscapeString(cmp.Or(span.typeset, span.Text))
	if span.isBold() {
		return "<b>" + escaped + "</b>"
	}
	return escaped
}

func (h Heading) html() string { return "<h2>" + html.EscapeString(string(h)) + "</h2>\n" }

func (Gap) html() string { return "" }

func (p Preformatted) html() string {
	return "<pre>" + html.EscapeString(strings.Join(p(paperWidth), "\n")) + "</pre>\n"
}

func (p Paragraph) html() string {
	written := "<p>" + p.Line.Set(inHTML)
	for _, detail := range p.Details {
		written += "<br>\n&emsp;" + detail.Set(inHTML)
	}
	return written + "</p>\n"
}

func (t Table) html() string {
	var table strings.Builder
	for i, cells := range t.Set(inHTML) {
		tag := "td"
		if i == 0 {
			tag = "th"
		}
		table.WriteString("<tr>")
		for column, cell := range cells {
			class := ""
			if t.isLeft(column) {
				class = ` class="words"`
			}
			fmt.Fprintf(&table, "<%s%s>%s</%[1]s>", tag, class, cell)
		}
		table.WriteString("</tr>\n")
	}
	return "<table>\n" + table.String() + "</table>\n"
}
