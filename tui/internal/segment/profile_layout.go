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
	case p.env.Work.Shown().WhyNoClusters() != "":
		return p.env.Notice(size, p.env.Work.Shown().WhyNoClusters())
	case p.description == nil:
		return p.env.Notice(size, "Describing the clusters…")
	case p.showsShapes():
		drawn := p.shapes.Drawing(p.statistic(), p.names(p.env))
		drawn.Chosen = p.cluster.At
		return p.headed(p.env, size, func(size ui.Size) ui.Block {
			return ui.Drawn(size.Width, drawn.Draw(size.Width, size.Height, p.env.Style.Theme))
		})
	}
	return p.headed(p.env, size, p.arrange)
}

// arrange gives the heat map its room first, unless a detail was asked for.
func (p *Profile) arrange(size ui.Size) ui.Block {
	const fewestLines = 3 // of a heat map that is worth drawing
	shown, heatMap := p.env.Work.Shown(), p.heatMap(size.Width)
	whole := heatMap.frameHeight() + len(p.lines)
	asked := shown.Settings.Describe.Detail
	if asked == settings.DetailTable {
		asked = settings.DetailNone
	}
	if asked == settings.DetailNone && p.words != nil {
		asked = detailWords
	}
	if detail := p.detail(asked, size); asked != settings.DetailNone && whole+1+detail.Height() > size.Height {
		if room := size.Height - detail.Height() - 1; room >= heatMap.frameHeight()+fewestLines {
			return ui.Stack(heatMap.view(room, 1), below(detail))
		}
		return detail
	}

	room := size.Less(0, whole)
	across, left, right := p.details(asked, room)
	spare := room.Height - across.Height() - left.Height()
	plotNeeds := max(lowestPlot+1-left.Height(), 0)
	lineHeight := min(1+max(spare-plotNeeds, 0)/max(len(p.lines), 1), tallestLine)
	spare -= (lineHeight - 1) * len(p.lines)
	if right.Height() == 0 && spare >= plotNeeds {
		right = below(p.scatter.Picture(p.scene(shown), ui.Size{Width: size.Width - left.Width, Height: left.Height() + spare - 1}))
	}
	return ui.Stack(heatMap.view(size.Height, lineHeight), across, ui.Beside(left, right))
}

// details takes the parts that fit under the heat map, the one that was asked for first.
// In a wide window only the words and the rules go across; the plot can have the right, unless the components need it.
func (p *Profile) details(asked settings.Detail, room ui.Size) (across, left, right ui.Block) {
	wide, free := room.Width >= wideWindow, room.Height
	taken := map[settings.Detail]ui.Block{}
	for _, name := range []settings.Detail{asked, settings.DetailRules, settings.DetailSpread, settings.DetailComponents} {
		if _, seen := taken[name]; seen || (name == settings.DetailComponents && name != asked && !hasComponents(p.problem)) {
			continue
		}
		size := ui.Size{Width: room.Width, Height: room.Height + 1} // so that a part which had to be cut does not fit
		if wide && name != settings.DetailRules && name != detailWords {
			size.Width = room.Width * 11 / 20
		}
		if part := p.detail(name, size); part.Height() > 0 && part.Height() < free {
			taken[name] = below(part)
			free -= taken[name].Height()
		}
	}
	rules, spread, components := taken[settings.DetailRules], taken[settings.DetailSpread], taken[settings.DetailComponents]
	words := taken[detailWords]
	left = ui.Stack(spread, components)
	if !wide || left.Height() == 0 {
		return ui.Stack(words, spread, rules, components), ui.Block{}, ui.Block{}
	}
	left = left.Widen(left.Width + 3)
	if hasComponents(p.problem) && components.Height() == 0 {
		right = below(p.componentList(ui.Size{Width: room.Width - left.Width, Height: left.Height() - 1}, true))
	}
	return ui.Stack(words, rules), left, right
}

// below puts a blank line above a block.
func below(block ui.Block) ui.Block { return ui.Stack(ui.Blank(0, 1), block) }
