package doc

import (
	"cmp"
	"crypto/sha256"
	_ "embed" // for the style sheet
	"encoding/base64"
	"fmt"
	"html"
	"slices"
	"strings"
	"sync"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

const page = `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:%s">
<title>%s</title><style>%s</style></head>
<body>%s</body></html>
`

var (
	// Paper is the look in which to draw a Figure, so that its clusters match the page's badges.
	Paper = plot.Look{Background: plot.Light, Depth: plot.TrueColor}
	theme = sync.OnceValue(func() *plot.Theme { return plot.NewTheme(Paper) })
	//go:embed page.css
	styleSheet string
	classes    = map[Style]string{StyleMuted: "dim", StyleGood: "good", StyleWarning: "caution", StyleOptional: "wide",
		StyleAddress: "address"}
	// breakable matches up to where a name may be broken: after an underscore, or a letter far into a long word.
	breakable = text.Pattern(`_|[^ _\p{Pd}]{15}[^ _]*?\pL\pM*`)
)

// HTML writes a whole page, which needs no network and no script. Each Heading begins a section that is printed whole.
func (d Document) HTML(title string) string {
	if title != "" && !slices.ContainsFunc(d, func(b Block) bool { _, is := b.(Title); return is }) {
		d = append(Document{Title(title)}, d...)
	}
	return Page{Title: title, Body: "<main><section>\n" + d.html() + "</section></main>"}.String()
}

// Page is a web page that can load nothing, and run no script but its own.
type Page struct {
	Title  string
	Body   string // markup, in which users' text is escaped already
	Style  string // rules to follow those of every page
	Script string // may be ""
}

func (p Page) String() string {
	allowed := ""
	if p.Script != "" {
		hash := sha256.Sum256([]byte(p.Script))
		allowed = "; script-src 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"
		p.Body += element("script", "", p.Script)
	}
	return fmt.Sprintf(page, allowed, html.EscapeString(p.Title), styleSheet+p.Style, p.Body)
}

// Markup writes blocks for the Body of a Page. They must not include a Heading, which would end a section.
func (d Document) Markup() string { return d.html() }

// Markup writes a line for the Body of a Page.
func (l Line) Markup() string { return l.Set(inHTML) }

// dressed is a block that has markup of its own on a page. The other formats write the plainer Block that it embeds.
type dressed struct {
	Block
	markup string
}

// CallOut sets a sentence apart, and a warning in colour.
func CallOut(s Sentence) Block {
	plain := Join(Bold(s.Lead), Words(" "+s.Body))
	return dressed{plain, element("div", pick(s.Warning, "call-out careful", "call-out"), plain.html()) + "\n"}
}

// Figure is an SVG file from package plot, which has escaped the text in it. shows describes it for a reader
// who cannot see it, and stands in for it in the formats without pictures.
func Figure(svg, shows string, caption Paragraph) Block {
	_, drawing, _ := strings.Cut(svg, "<svg")
	return dressed{Document{Say("Figure, not shown here: %s.", shows), caption}, fmt.Sprintf(
		"<figure><div role=\"img\" aria-label=\"%s\"><svg%s</div>\n<figcaption>%s</figcaption></figure>\n",
		html.EscapeString(shows), drawing, caption.html())}
}

// ClusterSection holds blocks about one cluster, under a Subheading. A page rules it in the cluster's colour.
func ClusterSection(cluster int, anchor string, blocks Document) Block {
	tag := `section id="` + html.EscapeString(anchor) + `" style="border-color: ` + theme().ClusterColor(cluster) + `"`
	return dressed{blocks, element(tag, "cluster", blocks.html()) + "\n"}
}

// Captioned is a table under a caption.
func Captioned(caption string, t Table) Block {
	return dressed{Document{Join(Bold(caption)), t}, t.htmlUnder(element("caption", "", html.EscapeString(caption)))}
}

func (d Document) html() string   { return joined(d, Block.html) }
func (b dressed) html() string    { return b.markup }
func (t Title) html() string      { return "<h1>" + html.EscapeString(string(t)) + "</h1>\n" }
func (h Subheading) html() string { return "<h3>" + Line(h).Set(inHTML) + "</h3>\n" }
func (Gap) html() string          { return "" }
func (t Table) html() string      { return t.htmlUnder("") }

func (h Heading) html() string {
	return "</section>\n<section><h2>" + html.EscapeString(string(h)) + "</h2>\n"
}

func (p Preformatted) html() string {
	return "<pre>" + html.EscapeString(strings.Join(p(paperWidth), "\n")) + "</pre>\n"
}

func (p Paragraph) html() string {
	return "<p>" + p.Line.Set(inHTML) + eachInHTML("span", "detail", p.Details) + "</p>\n"
}

func (l List) html() string {
	numbered := "ol" + pick(l.Skipped == 0, "", fmt.Sprintf(` start="%d"`, l.Skipped+1))
	return element(pick(l.Numbered, numbered, "ul"), "", eachInHTML("li", "", l.Items)) + "\n"
}

// htmlUnder makes the first cell of each row its header, for a screen reader. Any cell may hold a user's name.
func (t Table) htmlUnder(caption string) string {
	rows := make([]string, len(t.Rows))
	for i, cells := range t.Set(func(span Span) string { return span.html(asName) }) {
		for column, cell := range cells {
			tag := pick(i == 0, `th scope="col"`, pick(column == 0, `th scope="row"`, "td"))
			cells[column] = element(tag, pick(t.isLeft(column), "words", ""), cell)
		}
		rows[i] = "<tr>" + strings.Join(cells, "") + "</tr>\n"
	}
	return fmt.Sprintf("<div class=\"scrolls\"><table>%s\n<thead>%s</thead>\n<tbody>\n%s</tbody>\n</table></div>\n",
		caption, rows[0], strings.Join(rows[1:], ""))
}

func inHTML(span Span) string { return span.html(html.EscapeString) }

func (s Span) html(escape func(string) string) string {
	if s.tree != nil {
		return s.tree.MathML(false)
	}
	written := escape(cmp.Or(s.typeset, s.Text))
	switch s.Style {
	case StyleItalic, StyleStrong, StyleCode:
		written = element(map[Style]string{StyleItalic: "em", StyleStrong: "strong", StyleCode: "code"}[s.Style], "", written)
	case StyleBold:
		written = "<b>" + asName(s.Text) + "</b>"
	case StyleResult, StyleMarked, StyleChosen:
		written = element("b", pick(s.Style == StyleChosen, "chosen", ""), written)
	case StyleBadge:
		number, name, named := strings.Cut(s.Text, " ")
		tag := `span aria-hidden="true" style="color: ` + theme().ClusterColor(s.Cluster) + `"`
		marker := element(tag, "", theme().Marker(s.Cluster))
		written = element("b", "badge", marker+"&nbsp;"+escape(number)+pick(named, " "+asName(name), ""))
	case StyleBar:
		colour := pick(s.Cluster < 0, "", "; background: "+theme().ClusterColor(s.Cluster))
		bar := fmt.Sprintf(`<i style="width: %.1f%%%s"></i>`, 100*s.Amount, colour)
		written = element("span", "bar", written+pick(s.Amount >= 0, bar, "")) // NaN has no bar either
	case StyleShaded:
		written = element("span", fmt.Sprint("shaded depth", s.Amount), written)
	default:
		written = pick(classes[s.Style] == "", written, element("span", classes[s.Style], written))
	}
	if s.Address != "" {
		return element(`a href="`+html.EscapeString(s.Address)+`"`, "link", written)
	}
	return pick(s.Link == "", written, `<a href="#`+html.EscapeString(s.Link)+`">`+written+"</a>")
}

// asName escapes a name, lets it break if it is long, and keeps right-to-left letters from reordering its neighbours.
func asName(name string) string {
	const space = "\u200b" // of zero width, which means the same as <wbr>
	escaped := html.EscapeString(breakable().ReplaceAllString(name, "${0}"+space))
	return "<bdi>" + strings.ReplaceAll(escaped, space, "<wbr>") + "</bdi>"
}

// element encloses markup in a tag, which may have attributes after its name. The class may be "".
func element(tag, class, markup string) string {
	name, _, _ := strings.Cut(tag, " ")
	return "<" + tag + pick(class == "", "", ` class="`+class+`"`) + ">" + markup + "</" + name + ">"
}

func eachInHTML(tag, class string, lines []Line) string {
	return joined(lines, func(line Line) string { return "\n" + element(tag, class, line.Set(inHTML)) })
}
