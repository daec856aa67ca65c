package doc

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/plot"
)

const drawing = `<?xml version="1.0"?><svg viewBox="0 0 9 1"></svg>`

// everyBlock has each kind of block and of span, with words wherever a user's text can stand.
func everyBlock(words string) Document {
	var spans Line
	for style := StylePlain; style <= StyleShaded; style++ {
		spans = append(spans, Span{Text: words, Style: style}, Span{Text: " ", Link: words})
	}
	table := NewTable(words, words).FlushLeft(0)
	table.Add(words, words)
	table.AddCells(Line{Badge(1, words)}, Line{Shaded(words, -3)})
	items := Cells(Words, words, words)
	return Document{
		Title(words), Heading(words), Subheading{Words(words)}, Gap{}, Paragraph{Line: spans, Details: items},
		Join(Root(Fraction("(1 + 2)", 3))), List{}, List{Items: items}, List{Items: items, Numbered: true},
		CallOut(Sentence{Lead: words, Body: words}), Code(words, words), table, Captioned(words, table),
		Figure(drawing, words, Join(Words(words))), ClusterSection(0, words, Document{Join(Words(words))}),
	}
}

func TestEveryBlockInEveryFormat(t *testing.T) {
	table := NewTable("k", "n")
	table.AddCells(Line{{Text: "2", Style: StyleChosen}}, Line{Shaded("5", 2)})
	tabular := `\par\nopagebreak \fitted{\begin{tabular}{rr} \hline k & n \\ \hline ` +
		`\textbf{2} & $\uparrow$ 5 \\ \hline \end{tabular}}`
	items, colours := Cells(Words, "a", "b"), plot.NewTheme(Paper)
	for _, c := range []struct {
		block                       Block
		text, markdown, latex, html string
	}{
		{Title("Iris"), "Iris\n====", "# Iris", `\section*{Iris}`, "<h1>Iris</h1>"},
		{Heading("End"), "\nEnd\n---", "## End", `\subsection*{End}`, "</section><section><h2>End</h2>"},
		{Subheading{Words("a")}, "\na", "### a", `\subsubsection*{a}`, "<h3>a</h3>"},
		{Document{Say("a"), Heading("b")}, "a\n\nb\n-", "a\n\n## b", `a \subsection*{b}`, "</p></section><section>"},
		{Gap{}, "", "", "", "<section></section>"},
		{Code("a  b"), "a  b", "    a  b", `{\ttfamily\small \mbox{a~~b}\par}`, "<pre>a  b</pre>"},
		{Paragraph{Line: Line{Result("x")}, Details: items[:1]}, "x\n  a", "**x**\n\n- a",
			`\textbf{x}\par\nopagebreak \detail{a}`, `<p><b>x</b><span class="detail">a</span></p>`},
		{List{Items: items}, "- a\n- b", "- a\n- b",
			`\begin{itemize} \item a \item b \end{itemize}`, "<ul><li>a</li><li>b</li></ul>"},
		{List{Items: items, Numbered: true}, "1. a\n2. b", "1. a\n2. b",
			`\begin{enumerate} \item a \item b \end{enumerate}`, "<ol><li>a</li><li>b</li></ol>"},
		{CallOut(Sentence{Lead: "Mind.", Body: "Few.", Warning: true}), "Mind. Few.", "**Mind.** Few.",
			`\textbf{Mind.} Few.`, `<div class="call-out careful"><p><b><bdi>Mind.</bdi></b> Few.</p></div>`},
		{Figure(drawing, "A tree", Say("Cut.")), "Figure, not shown here: A tree.\nCut.",
			"Figure, not shown here: A tree.\n\nCut.", "Figure, not shown here: A tree. Cut.",
			`<div role="img" aria-label="A tree"><svg viewBox="0 0 9 1"></svg></div><figcaption><p>Cut.</p>`},
		{ClusterSection(1, "two", Document{Say("a")}), "a", "a", "a",
			`<section id="two" style="border-color: ` + colours.ClusterColor(1) + `" class="cluster"><p>a</p>`},
		{Join(Badge(1, "big")), "2 big", "2 big", "2 big",
			colours.ClusterColor(1) + `">` + colours.Marker(1) + "</span>&nbsp;2 <bdi>big</bdi>"},
		{Join(Span{Text: "a", Link: "two"}), "a", "a", "a", `<a href="#two">a</a>`},
		{Join(Span{Text: "0.25", Style: StyleBar, Amount: 0.25, Cluster: -1}), "0.25", "0.25", "0.25",
			`<span class="bar">0.25<i style="width: 25.0%"></i></span>`},
		{Join(Span{Text: "?", Style: StyleBar, Amount: math.NaN()}), "?", "?", "?", `<span class="bar">?</span>`},
		{table, "k    n\n2  ↑ 5", "|     k |   n |\n| ----: | --: |\n| **2** | ↑ 5 |", tabular,
			`<th scope="row"><b class="chosen"><bdi>2</bdi></b></th><td><span class="shaded depth2"><bdi>↑ 5<`},
		{Captioned("Few", table), "Few\nk    n\n2  ↑ 5", "**Few**\n\n" + strings.TrimSpace(table.markdown()),
			`\textbf{Few} ` + tabular, `<table><caption>Few</caption><thead><tr><th scope="col">`},
	} {
		d := Document{c.block}
		_, body, _ := strings.Cut(strings.TrimSuffix(d.LaTeX(), "\\end{document}\n"), `\begin{document}`)
		for _, format := range [][2]string{
			{strings.TrimSuffix(d.Text(80), "\n"), c.text},
			{strings.TrimSuffix(d.Markdown(), "\n"), c.markdown},
			{strings.Join(strings.Fields(body), " "), c.latex},
		} {
			if format[0] != format[1] {
				t.Errorf("%T: got %q, want %q", c.block, format[0], format[1])
			}
		}
		if _, got, _ := strings.Cut(strings.ReplaceAll(d.HTML(""), "\n", ""), "<main>"); !strings.Contains(got, c.html) {
			t.Errorf("%T: %s lacks %s", c.block, got, c.html)
		}
	}
}

const hostile = "</title></pre>\"><script>&amp; [a](//b) *_`|# \\end{document}$%^~ 桜"

// parse returns a page's words and attribute values, and the names of its elements and attributes in order.
func parse(t *testing.T, page string) (words string, markup []string) {
	t.Helper()
	decoder := xml.NewDecoder(strings.NewReader(page))
	decoder.Strict, decoder.Entity, decoder.AutoClose = false, xml.HTMLEntity, []string{"meta"}
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return words, markup
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			words += string(token)
		case xml.StartElement:
			markup = append(markup, token.Name.Local)
			for _, attribute := range token.Attr {
				words, markup = words+attribute.Value, append(markup, attribute.Name.Local)
			}
		}
	}
}

func TestUsersTextStaysTextOnAPage(t *testing.T) {
	// A badge sets its first word apart, so both texts have a space.
	const plain = "plain name"
	plainWords, want := parse(t, everyBlock(plain).HTML(plain))
	words, markup := parse(t, strings.ReplaceAll(everyBlock(hostile).HTML(hostile), "<wbr>", ""))
	if !slices.Equal(markup, want) || words != strings.ReplaceAll(plainWords, plain, hostile) {
		t.Errorf("got %v\nwant %v\nin %s", markup, want, words)
	}
}

// Each format must write hostile text wherever it writes a plain word, and always in this escaped form.
func TestUsersTextStaysTextInTheOtherFormats(t *testing.T) {
	const inCode = 2 // the lines of Code, which Markdown indents and in which LaTeX ties the spaces
	for _, c := range []struct {
		name    string
		write   func(Document) string
		escaped string
		except  int
	}{
		{"text", func(d Document) string { return d.Text(2000) }, hostile, 0},
		{"Markdown", Document.Markdown,
			`\</title\>\</pre\>"\>\<script\>\&amp; \[a\](//b) \*\_\` + "`" + `\|\# \\end{document}\$%^\~ 桜`, inCode},
		{"LaTeX", Document.LaTeX, `\textless{}/title\textgreater{}\textless{}/pre\textgreater{}"\textgreater{}` +
			`\textless{}script\textgreater{}\&amp; {[}a](//b) {*}\_\textasciigrave{}|\# ` +
			`\textbackslash{}end\{document\}\$\%\textasciicircum{}\textasciitilde{} 桜`, inCode},
	} {
		written, want := c.write(everyBlock(hostile)), strings.Count(c.write(everyBlock("word")), "word")-c.except
		if got := strings.Count(written, c.escaped); got != want {
			t.Errorf("%s has the text %d times, want %d:\n%s", c.name, got, want, written)
		}
	}
	if got := (Document{List{Items: Cells(Words, "1. a", "- b")}}).Markdown(); got != "- 1\\. a\n- \\- b\n" {
		t.Errorf("an item begins a list of its own: %q", got)
	}
}

func TestLaTeXCompiles(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	var letters strings.Builder
	for r := '¡'; r <= '≥'; r++ {
		if !isLacking(r) {
			letters.WriteString(string(r) + " ")
		}
	}
	folder, source := t.TempDir(), append(everyBlock(hostile), everyBlock("[a]"), everyBlock(letters.String())).LaTeX()
	if err := os.WriteFile(filepath.Join(folder, "all.tex"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	compile := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex")
	compile.Dir = folder
	if log, err := compile.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, log)
	}
}

func TestAPageFitsAPhoneAndLoadsNothing(t *testing.T) {
	page := Document{}.HTML("")
	for _, want := range []string{`name="viewport"`, "default-src 'none'", "@media print"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
	if outside := regexp.MustCompile(`url\(|@import|<script|<link`).FindString(page); outside != "" {
		t.Errorf("the page has %s", outside)
	}
}

func TestNamesBreakButWordsAndNumbersStayWhole(t *testing.T) {
	got := asName("CASH_ADVANCE of 1,234,567,890,123,456 abcdefghijklmnopqr")
	if want := "<bdi>CASH_<wbr>ADVANCE of 1,234,567,890,123,456 abcdefghijklmnop<wbr>qr</bdi>"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestAPageShowsOneTitle(t *testing.T) {
	for _, d := range []Document{{Say("Words.")}, {Title("Iris"), Say("Words.")}} {
		if page := d.HTML("Iris"); strings.Count(page, "<h1>Iris</h1>") != 1 {
			t.Errorf("got %s", page)
		}
	}
}

func TestANameWithADashIsLeftToBreakThere(t *testing.T) {
	if got := asName("Calinski–Harabasz"); strings.Contains(got, "<wbr>") {
		t.Errorf("got %s", got)
	}
}
