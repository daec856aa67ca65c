package mixture

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

type solution struct{ worked.Solution }

func (w solution) narration(frame *engine.Frame) doc.Sentence {
	return Method{}.Narrate(method.Moment{Frame: frame, Problem: w.Problem, Settings: w.Settings})
}

// WorkStep works out the E step of a frame's iteration, and the M step if it has been taken.
func (Method) WorkStep(_ context.Context, shared worked.Solution, frame *engine.Frame) (worked.Section, error) {
	return solution{shared}.section(frame), nil
}

func (w solution) section(frame *engine.Frame) worked.Section {
	section := worked.Section{Title: title(frame)}
	switch {
	case frame.EM == nil:
		section.Given = doc.Document{doc.Say("%s", w.narration(frame))}
	case frame.Labels == nil:
		section.Given = doc.Document{doc.Say("%s", w.narration(frame).Body)}
		section.Found = w.components(frame)
	case frame.Step == 0:
		section.Given, section.Found = w.firstClusters(frame), w.components(frame)
	case frame.Phase == engine.PhaseExpect:
		section.Given = w.responsibilities(frame)
		section.Found = doc.Document{doc.Say("Each point's cluster is the component with its largest share.")}
	default:
		section.Given = w.responsibilities(frame)
		section.Found = append(w.components(frame), doc.Say("The log-likelihood, the sum over the points of ln(sum of weight × density), is now %s.",
			Likelihood(frame.EM.LogLik)))
	}
	return section
}

// WorkRun works out the start, the first iterations, and the last E step.
func (Method) WorkRun(ctx context.Context, shared worked.Solution) ([]worked.Section, error) {
	w := solution{shared}
	const mostWorked = 5 // EM takes many iterations, of which the later ones look alike
	last, err := w.Run.Frame(ctx, math.MaxInt)
	if err != nil {
		return nil, err
	}
	var sections []worked.Section
	for iteration := range min(len(last.Trace), mostWorked) + 1 {
		frame, err := w.Run.Frame(ctx, w.Run.StepOf(iteration))
		if err != nil {
			return nil, err
		}
		sections = append(sections, w.section(frame))
	}
	sections[0].Given = append(w.rules(), sections[0].Given...)
	if last.Step == 0 {
		return sections, nil
	}
	result := worked.Section{Title: "Result", Given: w.responsibilities(last), Found: append(w.components(last), doc.Say("%s", w.narration(last)))}
	if more := len(last.Trace) - mostWorked; more > 0 {
		result.Given = append(doc.Document{doc.Say("After %s of the same kind, which --json gives, one last E step labels the points.", text.Count(more, "more iteration"))}, result.Given...)
	}
	return append(sections, result), nil
}

func (w solution) rules() doc.Document {
	spread := map[engine.Covariance]string{
		engine.CovarianceFull:      "its covariance is the weighted mean of the products of the differences from that mean",
		engine.CovarianceDiagonal:  "each column's variance is the weighted mean of the squared differences from that mean",
		engine.CovarianceSpherical: "its variance is the weighted mean of the squared differences from that mean, averaged over the columns",
		engine.CovarianceTied:      "all take one covariance: the mean of their own, by their weights",
	}
	rules := "An E step shares each point among the components, in proportion to weight × normal density: those shares are its responsibilities. " +
		"In an M step each component takes the mean of all the points, weighted by them, and " + spread[w.Settings.Covariance]
	ridge := "at most 1e-8 of its column's variance added"
	if w.Settings.LikeSklearn() {
		ridge = "1e-6 added"
	}
	return doc.Document{doc.Say("%s. Every variance that it works out has %s.%s", rules, ridge, w.Units())}
}

func (w solution) components(frame *engine.Frame) (blocks doc.Document) {
	lead := "Component "
	if frame.Phase == engine.PhaseMaximize {
		lead = "M step, component "
	}
	for cluster := range frame.EM.Weights {
		blocks = append(blocks, doc.Paragraph{Line: doc.Line{doc.Words(lead), doc.Number(cluster), doc.Plain(":")}, Details: component(w.Arithmetic, frame, cluster)})
	}
	return blocks
}

func (w solution) firstClusters(frame *engine.Frame) doc.Document {
	table := w.Points()
	table.AddColumn(doc.Line{doc.Muted("cluster")}, func(row int) doc.Line { return doc.Line{doc.Number(int(frame.Labels[row]))} })
	return append(doc.Document{doc.Say("At the start, each point belongs wholly to its cluster from k-means:")}, w.WithCount(table)...)
}

func (w solution) responsibilities(frame *engine.Frame) doc.Document {
	m, table := frame.EM.Shared, w.Points()
	share, likeliest, shares := m.Sharer(), make([]int, table.Len()), make([][]engine.Share, table.Len())
	for row := range shares {
		likeliest[row], shares[row] = share(w.Problem.Data.Row(row))
	}
	for cluster, weight := range m.Weights {
		table.AddColumn(doc.Line{doc.Muted("w×d "), doc.Number(cluster)}, func(row int) doc.Line {
			return doc.Line{doc.Words(density(math.Log(weight) + shares[row][cluster].LogDensity))}
		})
	}
	for cluster := range m.Weights {
		table.AddColumn(doc.Line{doc.Muted("r "), doc.Number(cluster)}, func(row int) doc.Line {
			return doc.Line{resultIf(cluster == likeliest[row], responsibility(shares[row][cluster]))}
		})
	}
	table.AddColumn(doc.Line{doc.Muted("cluster")}, func(row int) doc.Line { return doc.Line{doc.Number(likeliest[row])} })
	lead := doc.Say("E step: weight × density (w×d), and the responsibility r, which is its share of the row's sum:")
	return append(doc.Document{lead}, w.WithCount(table)...)
}

func resultIf(decides bool, value string) doc.Span {
	if decides {
		return doc.Result(value)
	}
	return doc.Words(value)
}
