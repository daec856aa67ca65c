// Package htmlreport writes a fit as one page that needs no network and no script, for a reader who does not know k-means.
package htmlreport

import (
	"context"
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	styleSheet string
)

// CheckPath returns an error unless a browser would take the file for a page.
func CheckPath(path string) error {
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".html" && extension != ".htm" {
		return fmt.Errorf("the report is a web page: end %q in .html", path)
	}
	return nil
}

// Page is what the template shows. Users' text is in plain strings, which the template escapes.
type Page struct {
	Style      template.CSS
	Title      string
	Opening    string
	Findings   []doc.Sentence
	Plot       figure
	Tree       *figure // nil unless the method builds one
	Clusters   []cluster
	Profile    heatMap
	HasColumns bool    // false for a table of distances
	Choice     *choice // nil if there is nothing to choose from
	Asked      bool    // the method was told how many clusters to find
	Samples    string
	Readings   []analysis.Reading
	Prepared   []string
	Notes      []string
	Command    string
}

// New makes the report of a fit and its run, whose table must still have its values. It does not repeat
// the fit, but it makes others, of resamples and for each k. progress may be nil.
func New(ctx context.Context, fit analysis.Fit, run *engine.Run, progress func(done, total int)) (*Page, error) {
	m, err := measure(ctx, fit, run, progress)
	if err != nil {
		return nil, err
	}
	p := &Page{
		Style: template.CSS(styleSheet), Title: m.title(), Opening: m.opening(), Findings: m.findings(), Clusters: m.clusters(), Profile: m.heatMap(), HasColumns: !m.Problem.IsGiven(),
		Choice: m.choice(), Asked: m.Settings.Traits().K, Samples: m.Stability.Samples(), Readings: analysis.Readings, Prepared: m.prepared(), Notes: m.notes(), Command: m.Settings.CommandLine() + " -o report.html",
	}
	p.Tree, err = m.tree()
	if err != nil {
		return nil, err
	}
	p.Plot, err = m.plot()
	return p, err
}

// Write writes the page as HTML.
func (p *Page) Write(w io.Writer) error {
	layout, err := template.New("page").Funcs(template.FuncMap{"pieces": pieces}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	return layout.Execute(w, p)
}

// pieces cuts a text where a table may break its line: after an underscore, and within a very long word.
func pieces(cell string) []string {
	const longestWord = 16
	var cut []string
	from, letters := 0, 0
	for at, r := range cell {
		if at > 0 && cell[at-1] == '_' || letters >= longestWord && unicode.IsLetter(r) {
			cut, from, letters = append(cut, cell[from:at]), at, 0
		}
		letters++
		if r == ' ' {
			letters = 0
		}
	}
	return append(cut, cell[from:])
}
