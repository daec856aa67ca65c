package worked

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/text"
)

// pamAt works out one step of PAM: the cost of every choice that there was, and the clusters that the best one leaves.
func (w Solution) pamAt(_ context.Context, frame *engine.Frame) (Section, error) {
	return w.pamSection(frame), nil
}

func (w Solution) pamSection(frame *engine.Frame) Section {
	section := Section{Title: narrate.Title(frame)}
	switch {
	case frame.Step == 0:
		section.Assign = w.pairTable()
	case w.problem.Data.Rows() > mostRows:
		section.Assign = w.medoidDistances(frame)
		section.Update = append(w.medoidClusters(frame), w.medoidCost(frame))
		return section
	default:
		section.Assign = w.choices(frame.Medoids, frame.End == engine.Running)
	}
	if frame.Labels != nil {
		section.Update = slices.Concat(w.medoidDistances(frame), w.medoidClusters(frame), []Block{w.medoidCost(frame)})
	}
	return section
}

// pamWhole has a section for every step, with its sentence.
func (w Solution) pamWhole(ctx context.Context) ([]Section, error) {
	var sections []Section
	for step := 0; ; step++ {
		frame, err := w.run.Frame(ctx, step)
		if err != nil {
			return nil, err
		}
		section := w.pamSection(frame)
		section.Assign = append(section.Assign, paragraph("%s", w.narration(frame)))
		if step == 0 {
			section.Assign = append(section.Assign, w.pamRules())
		}
		if frame.End != engine.Running {
			section.Update = w.medoidClusters(frame)
			return append(sections, section), nil
		}
		sections = append(sections, section)
	}
}

func (w Solution) pamRules() Block {
	rules := "The least of a table of costs is marked, as is the medoid that each row joins. Clusters are numbered as they end, by their first rows. Of equal choices, the last row is picked, and the first is swapped in."
	if w.problem.IsScaled() {
		rules += " All the numbers are of the columns as they are fitted, not in the data's own units."
	}
	return paragraph("%s", rules)
}

// pairTable has the distance between every two rows, or where they are too many, the points.
func (w Solution) pairTable() []Block {
	const mostPairedRows = 15
	rows := w.problem.Data.Rows()
	if rows > mostPairedRows {
		return w.startingPoints()
	}
	var all []float64
	for row := range rows {
		for other := range row + 1 {
			all = append(all, w.between(row, other))
		}
	}
	write, table := alike(all), [][]Line{{{muted("")}}}
	for row := range rows {
		table[0] = append(table[0], Line{muted(analysis.Brief(w.problem.RowName(row)))})
		cells := []Line{{plain("%s", analysis.Brief(w.problem.RowName(row)))}}
		for other := range rows {
			cells = append(cells, Line{plain("%s", write(w.between(row, other)))})
		}
		table = append(table, cells)
	}
	return []Block{paragraph("The %s distances:", w.distanceName()), {Table: table, LeftColumns: 1}}
}

func (a Arithmetic) distanceName() string {
	if a.problem.IsGiven() {
		return "given"
	}
	return text.Capital(string(a.settings.Distance))
}

// choices has a row for each candidate, and the cost that picking it would leave, or swapping it for each medoid.
func (w Solution) choices(change *engine.MedoidChange, made bool) []Block {
	medoids, lead := slices.Clone(change.Rows), "The cost if a row took the place of a medoid:"
	if made {
		medoids[change.Cluster] = change.Out
	}
	table, places := [][]Line{{{muted("row")}}}, []int{change.Cluster}
	if slices.Contains(medoids, -1) {
		table[0], lead = append(table[0], Line{muted("cost ")}), "The cost if a row became a medoid:"
	} else {
		places = nil
		for cluster, medoid := range medoids {
			table[0], places = append(table[0], Line{muted("for " + analysis.Brief(w.problem.RowName(medoid))), plain(" ")}), append(places, cluster)
		}
	}
	var candidates []int
	var costs []float64
	for row := range w.problem.Data.Rows() {
		if slices.Contains(medoids, row) {
			continue
		}
		candidates = append(candidates, row)
		for _, place := range places {
			costs = append(costs, w.costOf(slices.Replace(slices.Clone(medoids), place, place+1, row)))
		}
	}
	write := alike(slices.Clone(costs))
	for i, row := range candidates {
		cells := []Line{{plain("%s", analysis.Brief(w.problem.RowName(row)))}}
		for j, place := range places {
			cells = append(cells, markedIf(row == change.In && place == change.Cluster, write(costs[i*len(places)+j])))
		}
		table = append(table, cells)
	}
	return []Block{paragraph("%s", lead), {Table: table, LeftColumns: 1}}
}

func markedIf(least bool, value string) Line {
	if least {
		return Line{{Text: value, Kind: Nearest}}
	}
	return Line{plain("%s", value), plain(" ")} // the room of the mark
}

// costOf passes over the -1 of a medoid that is not picked yet.
func (a Arithmetic) costOf(medoids []int) (cost float64) {
	medoids = slices.DeleteFunc(medoids, func(row int) bool { return row < 0 })
	distances := make([]float64, len(medoids))
	for row := range a.problem.Data.Rows() {
		for i, medoid := range medoids {
			distances[i] = a.between(row, medoid)
		}
		cost += slices.Min(distances)
	}
	return cost
}
