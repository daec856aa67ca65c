package tree

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// workSplits is WorkRun for divisive clustering.
func (w solution) workSplits(ctx context.Context, cut *engine.Frame) ([]worked.Section, error) {
	tree := cut.Merging.Tree
	last, rules := firstTabled(tree), w.linkageRules()
	sections := []worked.Section{{Title: "Start", Given: rules[:1], Found: rules[1:]}}
	if last == 0 && tree.Len() > 0 {
		table, err := w.tableBefore(ctx, tree, 0)
		if err != nil {
			return nil, err
		}
		sections[0].Found = append(sections[0].Found, doc.Gap{}, w.triangle(tree, table, nil))
	}
	for _, split := range inTurn(tree, last, tree.Len()) {
		section, err := w.splitSection(tree, split)
		if err != nil {
			return nil, err
		}
		sections = append(sections, section)
	}
	if last > 0 {
		sections = append(sections,
			worked.Section{Title: stepsTitle(tree, 0, last), Given: w.mergeList(tree, 0, last), Found: w.untabled(tree)})
	}
	result := w.result(cut)
	if last < tree.Len() {
		result.Given = w.mergeList(tree, last, tree.Len())
	}
	return append(sections, result), nil
}

// splitSection works out the split that is merge i of the tree.
func (w solution) splitSection(tree engine.Tree, i int) (worked.Section, error) {
	rounds, err := w.roundsOf(tree, i)
	if err != nil {
		return worked.Section{}, err
	}
	split, section := tree.Merge(i), worked.Section{Title: stepsTitle(tree, i, i+1)}
	widest := doc.Paragraph{Line: doc.Line{
		doc.Plain("%s is the widest cluster, with diameter ", w.name(tree, tree.Len()+1+i, widestName)),
		doc.Result(worked.Figure(split.Height, 4)), doc.Plain("."),
	}}
	if i > 0 && engine.SameCost(tree.Merge(i-1).Height, split.Height) {
		widest.Line = append(widest.Line, doc.Plain(" The next split is at the same height."))
	}
	parts := doc.Say("It splits into %s and %s.",
		w.name(tree, split.Left, widestName), w.name(tree, split.Right, widestName))
	section.Given, section.Found = doc.Document{widest}, doc.Document{parts}
	if len(rounds[0].Rows) > 2 {
		section.Given = append(section.Given, w.roundsTable(rounds)...)
		leavers := text.Each(splinterOf(rounds), func(row int) string { return w.name(tree, row, 0) })
		section.Found = doc.Document{doc.Say("The splinter group takes %s.", text.ShortList(leavers)), parts}
	}
	return section, nil
}

func (w solution) roundsOf(tree engine.Tree, i int) ([]engine.Round, error) {
	return w.Settings.Distance.SplitRounds(w.Problem.Data, tree.Rows(tree.Len()+1+i))
}

// splinterOf lists the rows that leave, in turn.
func splinterOf(rounds []engine.Round) (rows []int) {
	for _, round := range rounds {
		if round.Leaving >= 0 {
			rows = append(rows, round.Rows[round.Leaving])
		}
	}
	return rows
}

// roundsTable sets out every row's mean distances in each round, and marks the row that leaves. Of a large cluster it
// has only the first few rows that leave.
func (w solution) roundsTable(rounds []engine.Round) doc.Document {
	isLarge, heading := len(rounds[0].Rows) > worked.MostPaired, "Mean distances, with the point that leaves marked:"
	if isLarge {
		rounds, heading = rounds[:min(len(rounds), worked.FirstRows)], "Mean distances of the first points that leave:"
	}
	var means []float64
	for _, round := range rounds {
		means = slices.Concat(means, round.ToRest, round.ToSplinter)
	}
	write := worked.Alike(means)
	table := doc.NewTable("round", "point", "to the rest ", "to the splinter", "difference ").FlushLeft(0, 1)
	for i, round := range rounds {
		number := text.Int(i + 1)
		for place, row := range round.Rows {
			leaves, toRest := place == round.Leaving, round.ToRest[place]
			if isLarge && !leaves {
				continue
			}
			line := []doc.Line{
				{doc.Muted(number)}, {doc.Words(clusterName(w.Problem, []int{row}, 0))},
				doc.MarkedIf(leaves && i == 0, write(toRest)), nil, nil,
			}
			if i > 0 {
				line[3] = doc.Line{doc.Words(write(round.ToSplinter[place]))}
				line[4] = doc.MarkedIf(leaves, write(toRest-round.ToSplinter[place]))
			}
			table.Rows, number = append(table.Rows, line), ""
		}
	}
	return doc.Document{doc.Say("%s", heading), table}
}
