// Package picture is the explorer's image panel: a picture beside itself in the centres' colours.
package picture

import (
	"image"
	"image/color"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/repaint"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

const gap = 2

// Panel repaints the picture at each step.
type Panel struct {
	env      *view.Env
	measured *image.NRGBA // the picture that saving is of: that takes a pass over a grey one
	saving   repaint.Saving
	painting *repaint.Painting
	err      error
}

// New returns the image panel.
func New(env *view.Env) *Panel { return &Panel{env: env} }

// Actions implements view.Panel.
func (p *Panel) Actions() []ui.Action { return nil }

// Update implements view.Panel.
func (p *Panel) Update() {
	shown := p.env.Work.Shown()
	p.painting, p.err = repaint.New(shown.Problem, shown.Settings.Distance, shown.Frame)
	if p.err != nil {
		return
	}
	if p.measured != p.painting.Original {
		p.measured, p.saving = p.painting.Original, repaint.NewSaving(p.painting.Original, 0)
	}
	p.saving.Colors = len(p.painting.Palette)
}

// View implements view.Panel.
func (p *Panel) View(size ui.Size) ui.Block {
	if p.err != nil {
		return p.env.Notice(size, text.Capital(p.err.Error())+".")
	}
	screen := newScreen(p.env.Style.Look)
	foot := ui.Stack(p.savingLine(size.Width), p.palette(screen, ui.Size{Width: size.Width, Height: size.Height / 8}), p.stepLine(size.Width))
	room := size.Less(0, foot.Height())
	return ui.Stack(centered(p.pair(screen, room), room), foot).Widen(size.Width).Fit(size.Height)
}

// ViewWithAside implements view.WithAside. The original goes under the slide, if there is room.
func (p *Panel) ViewWithAside(size ui.Size, aside view.Drawer) ui.Block {
	const leastOriginal = 6
	if p.err != nil {
		return view.Beside(size, p.View, func(size ui.Size) ui.Block { return ui.Blank(size.Width, 0) }, aside)
	}
	screen := newScreen(p.env.Style.Look)
	return view.Beside(size, func(size ui.Size) ui.Block {
		foot := ui.Stack(ui.Blank(0, 1), p.palette(screen, ui.Size{Width: size.Width, Height: size.Height / 8}), p.stepLine(size.Width))
		room := size.Less(0, foot.Height())
		return ui.Stack(centered(p.repainted(screen, room), room), foot).Fit(size.Height)
	}, func(size ui.Size) ui.Block {
		if size.Height < leastOriginal {
			return ui.Blank(size.Width, 0)
		}
		return p.original(screen, size)
	}, aside)
}

// pair sets the two pictures side by side, or one above the other where that shows them larger.
func (p *Panel) pair(screen screen, room ui.Size) ui.Block {
	beside, above := ui.Size{Width: max(room.Width-gap, 0) / 2, Height: room.Height}, ui.Size{Width: room.Width, Height: room.Height / 2}
	if p.sizeIn(above).X > p.sizeIn(beside).X {
		return ui.Stack(p.original(screen, above), p.repainted(screen, above))
	}
	return ui.Beside(p.original(screen, beside), ui.Blank(gap, 0), p.repainted(screen, beside))
}

// sizeIn returns the picture's size in half cells, under a line for its title.
func (p *Panel) sizeIn(room ui.Size) image.Point {
	return repaint.Fit(p.painting.Original.Rect.Size(), image.Pt(room.Width, 2*(room.Height-1)))
}

func (p *Panel) original(screen screen, room ui.Size) ui.Block {
	return p.titled(screen, room, "Original", p.saving.Depth, p.painting.Original.NRGBAAt)
}

func (p *Panel) repainted(screen screen, room ui.Size) ui.Block {
	return p.titled(screen, room, text.Count(p.saving.Colors, "colour"), p.saving.PixelBits(), p.painting.At)
}

func (p *Panel) titled(screen screen, room ui.Size, name string, bits int, at func(x, y int) color.NRGBA) ui.Block {
	size := p.sizeIn(room)
	if screen.pixelsPerCell() == 1 {
		size.Y = (size.Y + 1) / 2
	}
	var pixels []color.NRGBA
	for _, place := range repaint.Thumbnail(p.painting.Original, size) {
		pixels = append(pixels, at(place.X, place.Y))
	}
	style := p.env.Style
	title := style.Bold.Write(name)
	if full := title + "  " + style.Muted.Write(text.Count(bits, "bit")+" a pixel"); ui.Width(full) <= room.Width {
		title = full
	}
	return ui.Stack(ui.Text(min(max(ui.Width(title), size.X), room.Width), title), screen.draw(pixels, size))
}

func centered(block ui.Block, room ui.Size) ui.Block {
	spare := room.Less(block.Width, block.Height())
	return ui.Stack(ui.Blank(0, spare.Height/2), ui.Beside(ui.Blank(spare.Width/2, 0), block)).Widen(room.Width).Fit(room.Height)
}

// savingLine also says, where there is room, how the screen falls short of the whole truth.
func (p *Panel) savingLine(width int) ui.Block {
	problem, style := p.env.Work.Shown().Problem, p.env.Style
	var remarks []string
	if problem.Table.Sampled() {
		remarks = append(remarks, "sample: "+text.Int(problem.Data.Rows()))
	}
	if style.Look.Depth == plot.Colors256 || style.Look.Depth == plot.Colors16 {
		remarks = append(remarks, "rough colours here")
	}
	line := p.saving.String()
	for _, remark := range remarks {
		if longer := line + "  " + style.Muted.Write(remark); ui.Width(longer) <= width {
			line = longer
		}
	}
	return centered(ui.Word(ui.Cut(line, width)), ui.Size{Width: width, Height: 1})
}

// stepLine names the step, beside its place in the run.
func (p *Panel) stepLine(width int) ui.Block {
	const widestHeading = 30
	headingWidth := min(width, widestHeading)
	heading := ui.Text(headingWidth, view.Heading(p.env.Style, p.env.Work.Shown().Settings.Method, p.env.Work.Shown().Frame, headingWidth))
	return ui.Beside(heading, ui.Blank(gap, 0), view.Timeline(p.env, max(width-headingWidth-gap, 0))).Widen(width)
}

// Sentence implements view.Panel.
func (p *Panel) Sentence() doc.Sentence {
	shown := p.env.Work.Shown()
	sentence := methods.Narrate(shown.Problem, shown.Settings, shown.Frame)
	if p.err == nil && shown.Frame.Phase == engine.PhaseStart && shown.Frame.End == engine.Running && shown.Frame.Labels == nil {
		sentence.Body = "Each pixel is a point: its red, green and blue. Each centroid is a colour, and a pixel is painted with its nearest. Press space to improve them."
	}
	return sentence
}
