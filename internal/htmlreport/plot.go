package htmlreport

import (
	"context"
	"html/template"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

type figure struct {
	SVG     template.HTML
	Caption string
	Details []string
}

// lastFrame repeats the run only where the result lacks what the method draws, such as which points are cores.
func (m *measured) lastFrame(ctx context.Context) (*engine.Frame, error) {
	if m.Settings.IsUsualMethod() {
		return &engine.Frame{Phase: engine.PhaseUpdate, End: m.Result.End, Labels: m.Result.Labels, Centers: m.Result.Centers, Sizes: m.Result.Sizes}, nil
	}
	return m.Problem.LastFrame(ctx, m.Settings)
}

func (m *measured) plot(ctx context.Context) (figure, error) {
	frame, err := m.lastFrame(ctx)
	if err != nil {
		return figure{}, err
	}
	s := m.Settings
	s.Overlays = settings.Overlays{settings.LayerRegions}
	drawn, picture := m.plane.Scene(frame, s), plot.Picture{Width: 1000, Height: 720, Look: paper}

	f := figure{Caption: "Each mark is a row, and each number stands at the centre of its cluster."}
	if frame.Centers == nil {
		f.Caption = "Each mark is a row, in the colour and shape of its cluster."
	}
	switch {
	case frame.Medoids != nil:
		f.Caption = "Each mark is a row, and each number stands on its cluster's medoid: the row that is nearest to the rest of it."
	case frame.EM != nil:
		f.Caption += " An ellipse outlines the bulk of each cluster, and a hollow row could well belong to another."
	case frame.Density != nil:
		f.Caption += " A hollow row lies at its cluster's edge."
		drawn.Outlines, drawn.Note = nil, ""
	}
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
	err = picture.SVG(&file, drawn)
	f.SVG = inline(file.String())
	return f, err
}

func (m *measured) tree() (*figure, error) {
	r := m.Result
	if r.Tree == nil {
		return nil, nil
	}
	var file strings.Builder
	drawn := scene.CutDendrogram(m.Problem, m.Settings, *r.Tree, len(r.Sizes), r.Labels)
	err := plot.Picture{Width: 1000, Height: 620, Look: paper}.DendrogramSVG(&file, drawn)
	return &figure{SVG: inline(file.String()), Caption: "Read upwards, the most alike rows and groups join first: the higher two branches meet, the more they differ. " +
		"Each branch that the dashed line cuts is a cluster. " + report.LeftToRight(*r.Tree, r.Labels, m.Settings.Names)}, err
}

// inline drops the prologue of an SVG file. The plot package has escaped all text in it.
func inline(file string) template.HTML {
	_, element, _ := strings.Cut(file, "<svg")
	return template.HTML("<svg" + element)
}
