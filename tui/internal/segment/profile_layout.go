package segment

import (
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/ui"
)

const (
	lowestPlot  = 12
	tallestLine = 3
	wideWindow  = 130 // from here the plot stands beside the details, not under them
)

// View implements view.Panel.
func (p *Profile) View(size ui.Size) ui.Block {
	switch {
	case p.env.Work.Shown().Frame.Labels == nil:
		return p.env.Notice(size, "A profile needs clusters. Press enter to finish the run.")
	case p.description == nil:
		return p.env.Notice(size, "Describing the clusters…")
	}
	return p.headed(p.env, size, p.arrange)
}

// arrange gives the heat map its room first, unless a detail was asked for.
func (p *Profile) arrange(size ui.Size) ui.Block {
	const fewestLines = 3 // of a heat map that is worth drawing
	shown, heatMap := p.env.Work.Shown(), p.heatMap(size.Width)
	whole := heatMap.frameHeight() + len(p.lines)
	asked := shown.Settings.Describe.Detail
	if detail := p.detail(asked, size); asked != settings.DetailNone && whole+1+detail.Height() > size.Height {
		if room := size.Height - detail.Height() - 1; room >= heatMap.frameHeight()+fewestLines {
			return apart(heatMap.view(room, 1), detail)
		}
		return detail
	}

	room := size.Less(0, whole)
	details := p.details(asked, room)
	spare := room.Height - details.height()
	lineHeight := min(1+max(spare-details.plotNeeds(), 0)/2/max(len(p.lines), 1), tallestLine)
	spare -= (lineHeight - 1) * len(p.lines)
	withPlot := details.withPlot(spare, func(size ui.Size) ui.Block {
		return p.scatter.Picture(p.scene(shown), size)
	})
	return ui.Stack(heatMap.view(size.Height, lineHeight), withPlot)
}

// details is what stands under the heat map. Each part begins with a blank line.
type details struct {
	width  int
	across ui.Block // as wide as the panel
	left   ui.Block // with room for the plot on its right
	right  ui.Block // in the plot's place, where the components fit nowhere else
}

// details takes the parts that fit, the one that was asked for first.
func (p *Profile) details(asked settings.Detail, room ui.Size) details {
	wide := room.Width >= wideWindow
	usual := []settings.Detail{settings.DetailRules, settings.DetailSpread, settings.DetailComponents}
	taken := map[settings.Detail]ui.Block{}
	free := room.Height
	for _, name := range append([]settings.Detail{asked}, usual...) {
		size := ui.Size{Width: room.Width, Height: room.Height + 1} // so that a part which had to be cut does not fit
		if wide && name == settings.DetailSpread {
			size.Width = room.Width * 11 / 20
		}
		_, seen := taken[name]
		wanted := name == asked || name != settings.DetailComponents || hasComponents(p.problem)
		if part := p.detail(name, size); !seen && wanted && part.Height() > 0 && part.Height() < free {
			taken[name] = ui.Stack(ui.Blank(0, 1), part)
			free -= taken[name].Height()
		}
	}
	d := details{width: room.Width, across: ui.Stack(taken[settings.DetailRules], taken[settings.DetailComponents]), left: taken[settings.DetailSpread]}
	switch {
	case !wide:
		d.across, d.left = ui.Stack(d.left, d.across), ui.Block{}
	case d.left.Height() > 0:
		d.left = d.left.Widen(d.left.Width + 3)
		if hasComponents(p.problem) && taken[settings.DetailComponents].Height() == 0 {
			d.right = ui.Stack(ui.Blank(0, 1), p.componentList(room.Less(d.left.Width, room.Height-d.left.Height()+1), true))
		}
	}
	return d
}

func (d details) height() int { return d.across.Height() + d.left.Height() }

// plotNeeds is how many more lines a plot would take.
func (d details) plotNeeds() int { return max(lowestPlot+1-d.left.Height(), 0) }

func (d details) withPlot(spare int, plot func(ui.Size) ui.Block) ui.Block {
	if spare < d.plotNeeds() || d.right.Height() > 0 {
		return ui.Stack(d.across, ui.Beside(d.left, d.right))
	}
	size := ui.Size{Width: d.width - d.left.Width, Height: d.left.Height() + spare - 1}
	return ui.Stack(d.across, ui.Beside(d.left, ui.Stack(ui.Blank(0, 1), plot(size))))
}

// apart stacks two blocks with a blank line between them.
func apart(upper, lower ui.Block) ui.Block { return ui.Stack(upper, ui.Blank(0, 1), lower) }
