package htmlreport

import (
	"cmp"
	"html/template"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

type figure struct {
	SVG            template.HTML
	Shows, Caption string
	Details        []string
}

func (m *measured) plot() (figure, error) {
	s := m.Settings
	s.Overlays = settings.Overlays{settings.LayerRegions}
	drawn, picture := methods.Scene(m.plane, m.last, s), plot.Picture{Width: 1000, Height: 720, Look: paper}
	// What is about the last step, and not about a cluster, would only puzzle a reader of the result.
	drawn.Focus, drawn.Note = nil, ""
	drawn.Outlines = slices.DeleteFunc(drawn.Outlines, func(outline plot.Outline) bool { return outline.Cluster == engine.NoCluster })
	f := figure{Caption: cmp.Or(methods.Words(s).Marks, "Each mark is a row, in the colour and shape of its cluster.")}
	if m.Noise() > 0 {
		f.Caption += " Noise is a small grey cross."
	}
	switch {
	case m.Problem.IsGiven():
		f.Caption += " The rows have only distances, of which this drawing keeps " + m.Problem.Kept() + ". The clusters were made from the distances themselves."
	case m.Problem.Data.Dims() == 1:
		picture.Height = 480
	case m.plane.IsPCA():
		f.Caption += " The axes are the two blends of the columns that spread the rows most, so clusters that overlap here may still differ in other ways."
	case !m.plane.IsWhole():
		f.Caption += " Only two of the columns are drawn, so clusters that overlap here may still differ in the others."
	}
	for _, component := range m.components {
		f.Details = append(f.Details, component.Name+" = "+text.Printable(component.MadeOf(4)))
	}
	var file strings.Builder
	err := picture.SVG(&file, drawn)
	f.SVG = inline(file.String())
	return f, err
}

func (m *measured) tree() (*figure, error) {
	illustrator, ok := methods.Of(m.Settings).(method.Illustrator)
	if !ok {
		return nil, nil
	}
	var file strings.Builder
	own := illustrator.Figure(m.plane, method.Moment{Frame: m.last, Problem: m.Problem, Settings: m.Settings}, false)
	err := own.SVG(plot.Picture{Width: 1000, Height: 620, Look: paper}, &file)
	return &figure{SVG: inline(file.String()), Shows: own.Shows, Caption: own.Reading}, err
}

// inline drops the prologue of an SVG file. The plot package has escaped all text in it.
func inline(file string) template.HTML {
	_, element, _ := strings.Cut(file, "<svg")
	return template.HTML("<svg" + element)
}
