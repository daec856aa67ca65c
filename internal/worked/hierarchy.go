package worked

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/text"
)

const (
	// mostInTable is how many clusters a table of distances can have and still be read. Of more rows,
	// the tables begin when lastTabled clusters are left.
	mostInTable, lastTabled = 15, 6
	// mostRowsForTables bounds the time, since each table is worked out from the rows.
	mostRowsForTables = 1000
	// widestHeading and widestName are how much of a list of rows names a cluster: in a table, and elsewhere.
	widestHeading, widestName = 13, 70
)

// MergeTable is the distances between the clusters that are left before a merge.
type MergeTable struct {
	Clusters  []int // of the tree, in the order of their first rows
	Distances [][]float64
}

// FirstTabled is the first merge that has a MergeTable, or the number of merges if none has.
func FirstTabled(tree engine.Tree) int {
	rows := tree.Len() + 1
	switch {
	case rows > mostRowsForTables:
		return tree.Len()
	case rows > mostInTable:
		return rows - lastTabled
	default:
		return 0
	}
}

// TableBefore returns the table in which a merge is the least entry.
func (w Solution) TableBefore(ctx context.Context, tree engine.Tree, merge int) (MergeTable, error) {
	config := w.settings.Config()
	config.K = tree.Len() + 1 - merge
	distances, err := engine.ClusterDistances(ctx, w.problem.Data, config)
	return MergeTable{tree.Clusters(config.K), distances}, err
}

// mergingAt works out one frame of hierarchical clustering.
func (w Solution) mergingAt(ctx context.Context, frame *engine.Frame) (Section, error) {
	m, section := frame.Merging, Section{Title: narrate.Title(frame)}
	switch {
	case frame.Phase == engine.PhaseCut:
		section.Assign, section.Update = w.mergeList(m.Tree, max(m.Tree.Len()-mostInTable, 0), m.Tree.Len()), w.cutClusters(m)
	case frame.Phase == engine.PhaseStart && FirstTabled(m.Tree) == 0:
		table, err := w.TableBefore(ctx, m.Tree, 0)
		if err != nil {
			return Section{}, err
		}
		section.Assign, section.Update = []Block{w.triangle(m.Tree, table, nil)}, w.linkageRules()
	case frame.Phase == engine.PhaseStart:
		section.Assign, section.Update = w.startingPoints(), w.linkageRules()
	case m.Before < FirstTabled(m.Tree):
		section.Assign, section.Update = w.mergeList(m.Tree, m.Before, m.Done), w.untabled(m.Tree)
	default:
		return w.mergeSection(ctx, m.Tree, m.Before)
	}
	return section, nil
}

// wholeMerging works out every merge that has a table, and lists those before.
func (w Solution) wholeMerging(ctx context.Context) ([]Section, error) {
	cut, err := w.run.Frame(ctx, math.MaxInt)
	if err != nil {
		return nil, err
	}
	tree := cut.Merging.Tree
	first := FirstTabled(tree)
	rules := w.linkageRules()
	sections := []Section{{Title: "Start", Assign: rules[:1], Update: rules[1:]}}
	if first > 0 {
		sections = append(sections, Section{Title: "Merges 1 to " + text.Int(first), Assign: w.mergeList(tree, 0, first), Update: w.untabled(tree)})
	}
	for merge := first; merge < tree.Len(); merge++ {
		section, err := w.mergeSection(ctx, tree, merge)
		if err != nil {
			return nil, err
		}
		sections = append(sections, section)
	}
	result := Section{Title: "Result", Update: append([]Block{paragraph("%s", w.narration(cut))}, w.cutClusters(cut.Merging)...)}
	if first < tree.Len() {
		result.Assign = w.mergeList(tree, first, tree.Len())
	}
	return append(sections, result), nil
}

func (w Solution) untabled(tree engine.Tree) []Block {
	if tree.Len() >= mostRowsForTables {
		return []Block{paragraph("Tables of distances are worked out for at most %s rows.", text.Int(mostRowsForTables))}
	}
	return []Block{paragraph("The table of distances is shown once %d clusters are left.", lastTabled)}
}

func (w Solution) name(tree engine.Tree, cluster, width int) string {
	return w.problem.ClusterName(tree.Rows(cluster), width)
}

// mergeList is a table of the merges from..to-1. Of many, it has the first and the last.
func (w Solution) mergeList(tree engine.Tree, from, to int) []Block {
	const widest = 20
	table := [][]Line{{{muted("merge")}, {muted("joins")}, {muted("with")}, {muted("height")}}}
	heights := make([]float64, to-from)
	for i := range heights {
		heights[i] = tree.Merge(from + i).Height
	}
	write := alike(heights)
	for i := from; i < to; i++ {
		if to-from > mostRows && i == from+firstRows {
			table, i = append(table, []Line{{plain("…")}, {}, {}, {}}), to-firstRows
		}
		m := tree.Merge(i)
		table = append(table, []Line{
			{plain("%d", i+1)}, {plain("%s", w.name(tree, m.Left, widest))}, {plain("%s", w.name(tree, m.Right, widest))}, {plain("%s", write(m.Height))},
		})
	}
	return []Block{{Table: table, LeftColumns: 3}}
}

func (w Solution) cutClusters(m *engine.Merging) (blocks []Block) {
	for number, cluster := range m.Tree.Clusters(m.K) {
		rows := slices.Sorted(slices.Values(m.Tree.Rows(cluster)))
		blocks = append(blocks, Block{Line: Line{plain("Cluster "), badge(number), plain(": %s", w.listed(rows))}})
	}
	return blocks
}
