package worked

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/text"
)

// mixtureAt works out the E step of a frame's iteration, and the M step if it has been taken.
func (w Solution) mixtureAt(_ context.Context, frame *engine.Frame) (Section, error) {
	section := Section{Title: narrate.Title(frame)}
	switch {
	case frame.EM == nil:
		section.Assign = []Block{paragraph("%s", w.narration(frame))}
	case frame.Step == 0:
		section.Assign, section.Update = w.firstClusters(frame), w.components(frame)
	case frame.Phase == engine.PhaseExpect:
		section.Assign = w.responsibilities(frame)
		section.Update = []Block{paragraph("Each point's cluster is the component with its largest share.")}
	default:
		section.Assign = w.responsibilities(frame)
		section.Update = append(w.components(frame), paragraph("The log-likelihood, the sum over the points of ln(sum of weight × density), is now %s.",
			narrate.Likelihood(frame.EM.LogLik)))
	}
	return section, nil
}

// mixtureWhole works out the start, the first iterations, and the last E step.
func (w Solution) mixtureWhole(ctx context.Context) ([]Section, error) {
	const mostWorked = 5 // EM takes many iterations, of which the later ones look alike
	last, err := w.run.Frame(ctx, math.MaxInt)
	if err != nil {
		return nil, err
	}
	var sections []Section
	for iteration := range min(len(last.Trace), mostWorked) + 1 {
		frame, err := w.run.Frame(ctx, w.run.StepOf(iteration))
		if err != nil {
			return nil, err
		}
		section, _ := w.mixtureAt(ctx, frame) // has no error to give
		sections = append(sections, section)
	}
	sections[0].Assign = append(w.mixtureRules(), sections[0].Assign...)
	if last.Step == 0 {
		return sections, nil
	}
	result := Section{Title: "Result", Assign: w.responsibilities(last), Update: append(w.components(last), paragraph("%s", w.narration(last)))}
	if more := len(last.Trace) - mostWorked; more > 0 {
		result.Assign = append([]Block{paragraph("After %s of the same kind, which --json gives, one last E step labels the points.", text.Count(more, "more iteration"))}, result.Assign...)
	}
	return append(sections, result), nil
}

func (w Solution) mixtureRules() []Block {
	spread := map[engine.Covariance]string{
		engine.CovarianceFull:      "its covariance is the weighted mean of the products of the differences from that mean",
		engine.CovarianceDiagonal:  "each column's variance is the weighted mean of the squared differences from that mean",
		engine.CovarianceSpherical: "its variance is the weighted mean of the squared differences from that mean, averaged over the columns",
		engine.CovarianceTied:      "all take one covariance: the mean of their own, by their weights",
	}
	rules := "An E step shares each point among the components, in proportion to weight × normal density: those shares are its responsibilities. " +
		"In an M step each component takes the mean of all the points, weighted by them, and " + spread[w.settings.Covariance] + ". Every variance has 1e-6 added."
	if w.problem.IsScaled() {
		rules += " All the numbers are of the columns as they are fitted, not in the data's own units."
	}
	return []Block{paragraph("%s", rules)}
}

func (w Solution) firstClusters(frame *engine.Frame) []Block {
	block := w.points()
	table := block.Table
	table[0] = append(table[0], Line{muted("cluster")})
	for row := range len(table) - 1 {
		table[row+1] = append(table[row+1], Line{badge(int(frame.Labels[row]))})
	}
	return append([]Block{paragraph("At the start, each point belongs wholly to its cluster from k-means:")}, w.withCount(block)...)
}

func (w Solution) responsibilities(frame *engine.Frame) []Block {
	m, block := frame.EM.Shared, w.points()
	table, share := block.Table, m.Sharer()
	for _, heading := range []string{"w×d ", "r "} {
		for cluster := range m.Weights {
			table[0] = append(table[0], Line{muted(heading), badge(cluster)})
		}
	}
	table[0] = append(table[0], Line{muted("cluster")})
	for row := range len(table) - 1 {
		likeliest, shares := share(w.problem.Data.Row(row))
		cells := make([]Line, 2*len(shares))
		for cluster, own := range shares {
			written := plain("%s", responsibility(own))
			if cluster == likeliest {
				written.Kind = Strong
			}
			cells[cluster], cells[len(shares)+cluster] = Line{plain("%s", density(math.Log(m.Weights[cluster])+own.LogDensity))}, Line{written}
		}
		table[row+1] = append(append(table[row+1], cells...), Line{badge(likeliest)})
	}
	return append([]Block{paragraph("E step: weight × density (w×d), and the responsibility r, which is its share of the row's sum:")}, w.withCount(block)...)
}

func (w Solution) components(frame *engine.Frame) (blocks []Block) {
	title := "Component "
	if frame.Phase == engine.PhaseMaximize {
		title = "M step, component "
	}
	for cluster := range frame.EM.Weights {
		blocks = append(blocks, Block{Line: Line{plain("%s", title), badge(cluster), plain(":")}, Details: w.Component(frame, cluster)})
	}
	return blocks
}

// sharesOf works out a row's responsibilities: those of the last E step, or at the start those of the first.
func (a Arithmetic) sharesOf(frame *engine.Frame, row int) (blocks []Block) {
	m, when := frame.EM.Shared, ""
	switch {
	case m == nil:
		m, when = frame.EM.Mixture, "The first E step will share it so."
	case frame.Phase == engine.PhaseMaximize:
		when = "This was the E step before; the components have moved since."
	}
	for _, line := range a.shares(m, a.problem.Data.Row(row)) {
		blocks = append(blocks, Block{Line: line})
	}
	if when != "" {
		blocks = append(blocks, paragraph("%s", when))
	}
	return blocks
}
