package pam

import (
	"context"
	"slices"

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

// WorkStep gives the cost of every choice that there was, and the clusters that the best one leaves.
func (Method) WorkStep(_ context.Context, shared worked.Solution, frame *engine.Frame) (worked.Section, error) {
	return solution{shared}.section(frame), nil
}

// WorkRun has a section for every step, with its sentence.
func (Method) WorkRun(ctx context.Context, shared worked.Solution) (sections []worked.Section, _ error) {
	const rules = "The least of a table of costs is marked, as is the medoid that each row joins. " +
		"Clusters are numbered as they end, by their first rows. Of equal choices, the last row is picked, and the first is swapped in."
	w := solution{shared}
	for frame, err := range w.Frames(ctx) {
		if err != nil {
			return nil, err
		}
		section := w.section(frame)
		section.Given.Say("%s", w.narration(frame))
		if frame.Step == 0 {
			section.Given.Say("%s%s", rules, w.Units())
		}
		if frame.End != engine.Running {
			section.Found = w.medoidClusters(frame)
		}
		sections = append(sections, section)
	}
	return sections, nil
}

func (w solution) section(frame *engine.Frame) worked.Section {
	section := worked.Section{Title: title(frame)}
	switch {
	case frame.Step == 0:
		section.Given = w.pairTable()
	case w.Problem.Data.Rows() > worked.MostRows:
		section.Given = w.medoidDistances(frame)
		section.Found = append(w.medoidClusters(frame), w.medoidCost(frame))
		return section
	default:
		section.Given = w.choices(frame.Medoids, frame.End == engine.Running)
	}
	if frame.Labels != nil {
		section.Found = slices.Concat(w.medoidDistances(frame), w.medoidClusters(frame), doc.Document{w.medoidCost(frame)})
	}
	return section
}

// costOf passes over the -1 of a medoid that is not picked yet.
func costOf(a worked.Arithmetic, medoids []int) (cost float64) {
	medoids = slices.DeleteFunc(medoids, func(row int) bool { return row < 0 })
	distances := make([]float64, len(medoids))
	for row := range a.Problem.Data.Rows() {
		for i, medoid := range medoids {
			distances[i] = a.Between(row, medoid)
		}
		cost += slices.Min(distances)
	}
	return cost
}

func (w solution) name(row int) string { return worked.Brief(w.Problem.RowName(row)) }

// namesTable begins a table with a line for each of these rows.
func (w solution) namesTable(corner string, rows []int) doc.Table {
	table := doc.NewTable(corner).FlushLeft(0)
	for _, row := range rows {
		table.Add(w.name(row))
	}
	return table
}

// pairTable has the distance between every two rows, or where they are too many, the points.
func (w solution) pairTable() doc.Document {
	if w.Problem.Data.Rows() > worked.MostPaired {
		return w.StartingPoints()
	}
	rows := worked.UpTo(w.Problem.Data.Rows())
	table, write := w.namesTable("", rows), w.AlikeBetween(rows, rows)
	for _, other := range rows {
		table.AddTexts(w.name(other), text.Each(rows, func(row int) string { return write(w.Between(row, other)) }))
	}
	return doc.Document{doc.Say("The %s distances:", w.DistanceName()), table}
}

// choices has a line for each row that is no medoid, with the cost of picking it, or of swapping it for each medoid.
// made says that the frame's change was made, so that it has to be undone to see what the choices were.
func (w solution) choices(change *engine.MedoidChange, made bool) doc.Document {
	medoids := slices.Clone(change.Rows)
	if made {
		medoids[change.Cluster] = change.Out
	}
	candidates := slices.DeleteFunc(worked.UpTo(w.Problem.Data.Rows()), func(row int) bool { return slices.Contains(medoids, row) })
	picking, places, lead := slices.Contains(medoids, -1), worked.UpTo(len(medoids)), "The cost if a row took the place of a medoid:"
	if picking {
		places, lead = []int{change.Cluster}, "The cost if a row became a medoid:"
	}
	costs := make([][]float64, len(medoids))
	for _, place := range places {
		for _, row := range candidates {
			costs[place] = append(costs[place], costOf(w.Arithmetic, slices.Replace(slices.Clone(medoids), place, place+1, row)))
		}
	}
	table, write := w.namesTable("row", candidates), worked.Alike(slices.Concat(costs...))
	for _, place := range places {
		heading := "cost"
		if !picking {
			heading = "for " + w.name(medoids[place])
		}
		table.AddColumn(doc.Line{doc.Muted(heading), doc.Words(" ")}, func(i int) doc.Line {
			return doc.MarkedIf(candidates[i] == change.In && place == change.Cluster, write(costs[place][i]))
		})
	}
	return doc.Document{doc.Say("%s", lead), table}
}

// medoidDistances has each row's distance to each medoid that has been picked.
func (w solution) medoidDistances(frame *engine.Frame) doc.Document {
	rows, picked := worked.UpTo(w.ShownRows()), slices.DeleteFunc(slices.Clone(frame.Medoids.Rows), func(row int) bool { return row < 0 })
	table, write := w.namesTable("row", rows), w.AlikeBetween(rows, picked)
	for cluster, medoid := range frame.Medoids.Rows {
		if medoid >= 0 {
			table.AddColumn(worked.ToCluster(cluster), func(row int) doc.Line {
				return doc.MarkedIf(int(frame.Labels[row]) == cluster, write(w.Between(row, medoid)))
			})
		}
	}
	return append(doc.Document{doc.Say("Distances to the medoids:")}, w.WithCount(table)...)
}

func (w solution) medoidClusters(frame *engine.Frame) (blocks doc.Document) {
	for cluster, members := range worked.Members(frame.Labels, frame.K()) {
		if medoid := frame.Medoids.Rows[cluster]; medoid >= 0 {
			blocks = append(blocks, doc.Paragraph{Line: doc.Line{doc.Plain("Cluster "), doc.Number(cluster), doc.Plain(", about "), doc.Result(w.Call(medoid)), doc.Plain(": %s", w.Listed(members))}})
		}
	}
	return blocks
}

func (w solution) medoidCost(frame *engine.Frame) doc.Paragraph {
	return cost(w.Arithmetic, worked.UpTo(len(frame.Labels)), frame, frame.Cost)
}

// cost writes out the sum of some rows' distances to their medoids.
func cost(a worked.Arithmetic, rows []int, frame *engine.Frame, sum float64) doc.Paragraph {
	terms := a.Terms(rows, " + ", func(row int) string { return worked.Figure(a.Between(row, frame.Medoids.Rows[frame.Labels[row]]), 4) })
	return doc.Join(doc.Words("cost = "), doc.Formula(terms), doc.Words(" = "), doc.Result(worked.Figure(sum, 5)))
}
