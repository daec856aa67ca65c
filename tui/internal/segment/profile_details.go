package segment

import (
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// detailWords has no key, since it is shown whenever there is free text and no other detail is asked for.
const detailWords settings.Detail = "words"

// detail draws one of the parts that go under the heat map, no taller than it has to be.
func (p *Profile) detail(name settings.Detail, size ui.Size) ui.Block {
	switch name {
	case settings.DetailSpread:
		return p.spread(size)
	case detailWords:
		return p.wordList(size.Less(0, size.Height/3))
	case settings.DetailRules:
		return p.ruleList(size)
	case settings.DetailComponents:
		return p.componentList(size, p.env.Work.Shown().Settings.Describe.Detail == name)
	default:
		return ui.Block{}
	}
}

// badges returns each cluster's badge and name, all of one width, with the pointer on the chosen one.
func (p *Profile) badges(nameWidth int) []string {
	badges := make([]string, p.frame.K())
	for cluster := range badges {
		badges[cluster] = p.env.Style.Pointer(cluster == p.cluster.At) + p.env.Style.NamedBadge(cluster, p.names(p.env), nameWidth)
	}
	width := widest(badges) + 2
	for cluster, badge := range badges {
		badges[cluster] = ui.Left(badge, width)
	}
	return badges
}

// byCluster stacks a block for each cluster, or as many as fit around the chosen one.
func (p *Profile) byCluster(height int, draw func(cluster int) ui.Block) ui.Block {
	var blocks []ui.Block
	used := 0
	for cluster := max(p.cluster.At-height, 0); cluster < p.frame.K() && (cluster <= p.cluster.At || used < height); cluster++ {
		block := draw(cluster).OnClick(func() { p.cluster.At = cluster })
		blocks, used = append(blocks, block), used+block.Height()
		for cluster <= p.cluster.At && used > height && len(blocks) > 1 {
			blocks, used = blocks[1:], used-blocks[0].Height()
		}
	}
	return ui.Stack(blocks...).Fit(min(used, height))
}

func (p *Profile) title(width int, title, explanation string) ui.Block {
	return ui.Text(width, " "+p.env.Style.Bold.Write(title)+"  "+p.env.Style.Muted.Write(explanation))
}

// hanging sets phrases beside a label. It breaks lines between phrases, and within one only if that is too long for a line.
func hanging(label string, width int, phrases ...string) ui.Block {
	room := width - ui.Width(label)
	var pieces []ui.Block
	for _, phrase := range phrases {
		for _, piece := range ui.Wrap(phrase, room) {
			pieces = append(pieces, ui.Word(piece))
		}
	}
	return ui.Beside(ui.Word(label), ui.Flow(room, 1, pieces...))
}

func (p *Profile) ruleList(size ui.Size) ui.Block {
	badges := p.badges(size.Width / 6)
	return ui.Stack(p.title(size.Width, "Rules", "thresholds that pick out each cluster, and the rows that meet them"),
		p.byCluster(size.Height-1, func(cluster int) ui.Block {
			switch {
			case p.rules == nil:
				return hanging(badges[cluster], size.Width, "…")
			case p.rules[cluster].Conditions == nil:
				return hanging(badges[cluster], size.Width, p.rules[cluster].When())
			}
			when, holds := p.spell(p.rules[cluster].When())+":", p.env.Style.Muted.Words(p.rules[cluster].Holds())
			return hanging(badges[cluster], size.Width, when, holds)
		}))
}

// wordList gives each cluster one line, of as many of its words as fit.
func (p *Profile) wordList(size ui.Size) ui.Block {
	badges := p.badges(size.Width / 6)
	return ui.Stack(p.title(size.Width, "Words", "that set each cluster apart, and the share of its rows with each"),
		p.byCluster(size.Height-1, func(cluster int) ui.Block {
			if p.words[cluster] == nil {
				return hanging(badges[cluster], size.Width, p.env.Style.Muted.Words("none stands out"))
			}
			return hanging(badges[cluster], size.Width, text.Each(p.words[cluster], func(word profile.Word) string {
				return text.Printable(word.Word) + " " + p.env.Style.Muted.Write(text.WholePercent(word.Within)) + " "
			})...).Fit(1)
		}))
}

// hasComponents reports whether the fit or the usual plot is on principal components.
func hasComponents(problem *analysis.Problem) bool {
	return problem.Preparation.Components != nil || len(problem.Preparation.Columns) > 2
}

// componentList gives each component a line or, in full, up to four.
func (p *Profile) componentList(size ui.Size, inFull bool) ui.Block {
	block := p.title(size.Width, "Principal components", "share of the variance; weights")
	note := "…"
	if p.components.Done {
		note = "One column has no components."
	}
	if len(p.components.Value) == 0 {
		return ui.Stack(block, ui.Text(size.Width, " "+note))
	}
	linesEach := 1
	if inFull {
		linesEach = min(max((size.Height-1)/len(p.components.Value), 1), 4)
	}
	for _, component := range p.components.Value {
		label := " " + ui.Left(component.Name, 4) + p.env.Style.Muted.Write(ui.Right(text.WholePercent(component.Explained), 4)) + "  "
		terms := ui.Block{}
		for most := min(len(component.Loadings), 12); most > 0 && (terms.Height() == 0 || terms.Height() > linesEach); most-- {
			terms = hanging(label, size.Width, component.Terms(most)...)
		}
		block = ui.Stack(block, terms)
	}
	return block.Fit(min(block.Height(), size.Height))
}
