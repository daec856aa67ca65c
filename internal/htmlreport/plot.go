package htmlreport

import (
	"context"
	"html/template"
	"strings"

	"github.com/kstep/kstep/engine"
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
	if m.Noise() > 0 {
		f.Caption += " Noise is a small grey cross."
	}
	switch {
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
	_, element, _ := strings.Cut(file.String(), "<svg") // without the prologue of a file
	f.SVG = template.HTML("<svg" + element)             // the plot package has escaped all text in it
	return f, err
}
