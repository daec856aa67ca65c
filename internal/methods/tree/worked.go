package tree

import (
	"context"
	"math"
	"slices"
	"strconv"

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

const (
	// lastTabled is how many clusters are left when the tables begin, if the rows are too many for a table.
	lastTabled = 6
	// mostRowsForTables bounds the time, since each table is worked out from the rows.
	mostRowsForTables = 1000
	// widestHeading and widestName are how much of a list of rows names a cluster: in a table, and elsewhere.
	widestHeading, widestName = 13, 70
)

// mergeTable is the distances between the clusters that are left before a merge.
type mergeTable struct {
	Clusters  []int // of the tree, in the order of their first rows
	Distances [][]float64
}

// firstTabled is the first merge that has a mergeTable, or the number of merges if none has. Splits are
// worked out from the top down to the same one.
func firstTabled(tree engine.Tree) int {
	rows := tree.Len() + 1
	switch {
	case rows > mostRowsForTables:
		return tree.Len()
	case rows > worked.MostPaired:
		return rows - lastTabled
	default:
		return 0
	}
}

// tableBefore returns the table in which a merge is the least entry.
func (w solution) tableBefore(ctx context.Context, tree engine.Tree, merge int) (mergeTable, error) {
	config := w.Settings.Config()
	config.K = tree.Len() + 1 - merge
	if tree.TopDown() { // only the table of the rows is asked for, which every linkage begins with
		config.Linkage = engine.CompleteLinkage
	}
	distances, err := engine.ClusterDistances(ctx, w.Problem.Data, config)
	return mergeTable{tree.Clusters(config.K), distances}, err
}

// WorkStep works out one frame.
func (Method) WorkStep(ctx context.Context, shared worked.Solution, frame *engine.Frame) (worked.Section, error) {
	w := solution{shared}
	m, section := frame.Merging, worked.Section{Title: title(frame)}
	switch {
	case frame.Phase == engine.PhaseCut:
		section.Given, section.Found = w.mergeList(m.Tree, max(m.Tree.Len()-worked.MostPaired, 0), m.Tree.Len()), w.cutClusters(m)
	case frame.Phase == engine.PhaseStart && firstTabled(m.Tree) == 0:
		table, err := w.tableBefore(ctx, m.Tree, 0)
		if err != nil {
			return worked.Section{}, err
		}
		section.Given, section.Found = doc.Document{w.triangle(m.Tree, table, nil)}, w.linkageRules()
	case frame.Phase == engine.PhaseStart:
		section.Given, section.Found = w.StartingPoints(), w.linkageRules()
	case m.Tree.TopDown() && m.Done < firstTabled(m.Tree):
		section.Given, section.Found = w.mergeList(m.Tree, m.Done, m.Before), w.untabled(m.Tree)
	case m.Tree.TopDown():
		return w.splitSection(m.Tree, m.Done)
	case m.Before < firstTabled(m.Tree):
		section.Given, section.Found = w.mergeList(m.Tree, m.Before, m.Done), w.untabled(m.Tree)
	default:
		return w.mergeSection(ctx, m.Tree, m.Before)
	}
	return section, nil
}

// WorkRun works out every merge that has a table, and lists those before.
func (Method) WorkRun(ctx context.Context, shared worked.Solution) ([]worked.Section, error) {
	w := solution{shared}
	cut, err := w.Run.Frame(ctx, math.MaxInt)
	if err != nil {
		return nil, err
	}
	tree := cut.Merging.Tree
	if tree.TopDown() {
		return w.workSplits(ctx, cut)
	}
	first := firstTabled(tree)
	rules := w.linkageRules()
	sections := []worked.Section{{Title: "Start", Given: rules[:1], Found: rules[1:]}}
	if first > 0 {
		sections = append(sections, worked.Section{Title: "Merges 1 to " + text.Int(first), Given: w.mergeList(tree, 0, first), Found: w.untabled(tree)})
	}
	for merge := first; merge < tree.Len(); merge++ {
		section, err := w.mergeSection(ctx, tree, merge)
		if err != nil {
			return nil, err
		}
		sections = append(sections, section)
	}
	result := w.result(cut)
	if first < tree.Len() {
		result.Given = w.mergeList(tree, first, tree.Len())
	}
	return append(sections, result), nil
}

func (w solution) result(cut *engine.Frame) worked.Section {
	found := append(doc.Document{doc.Say("%s", w.narration(cut))}, w.cutClusters(cut.Merging)...)
	return worked.Section{Title: "Result", Found: found}
}

func (w solution) untabled(tree engine.Tree) doc.Document {
	if tree.Len() >= mostRowsForTables {
		return doc.Document{doc.Say("Tables of distances are worked out for at most %s rows.", text.Int(mostRowsForTables))}
	}
	if tree.TopDown() {
		return doc.Document{doc.Say("Of over %d rows, the splits are worked out until there are %d clusters.",
			worked.MostPaired, lastTabled)}
	}
	return doc.Document{doc.Say("The table of distances is shown once %d clusters are left.", lastTabled)}
}

func (w solution) name(tree engine.Tree, cluster, width int) string {
	return clusterName(w.Problem, tree.Rows(cluster), width)
}

// mergeList is a table of the merges from..to-1. Of many, it has the first and the last.
func (w solution) mergeList(tree engine.Tree, from, to int) doc.Document {
	const widest = 20
	table := doc.NewTable(stepHeadings(tree)...).FlushLeft(0, 1, 2)
	write := worked.Alike(heights(tree, from, to))
	for place, i := range inTurn(tree, from, to) {
		switch m := tree.Merge(i); {
		case to-from <= worked.MostRows || place < worked.FirstRows || place >= to-from-worked.FirstRows:
			table.Add(strconv.Itoa(stepNumber(tree, i)),
				w.name(tree, m.Left, widest), w.name(tree, m.Right, widest), write(m.Height))
		case place == worked.FirstRows:
			table.Add("…", "", "", "")
		}
	}
	return doc.Document{table}
}

func (w solution) cutClusters(m *engine.Merging) (blocks doc.Document) {
	for number, cluster := range m.Tree.Numbered(m.K) {
		rows := slices.Sorted(slices.Values(m.Tree.Rows(cluster)))
		blocks = append(blocks, w.Cluster(number, rows))
	}
	return blocks
}
