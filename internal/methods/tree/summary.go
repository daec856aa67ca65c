package tree

import (
	"fmt"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/text"
)

// Summarise says where the tree was cut, and lists its last merges.
func (Method) Summarise(f analysis.Fit) method.Summary {
	return method.Summary{Ending: ending(f), Steps: lastMerges(f)}
}

func ending(f analysis.Fit) string {
	tree, k := *f.Result.Tree, len(f.Result.Sizes)
	low, high := cutRange(tree, k)
	built := "The tree has " + text.Count(tree.Len(), "merge")
	switch {
	case k == 1:
		return built + ", and the cut undoes none."
	case engine.SameCost(low, high):
		return fmt.Sprintf("%s, and is cut at height %s.", built, text.Digits(low, text.DigitsOfR))
	default:
		return fmt.Sprintf("%s, and any cut between heights %s and %s gives these clusters.", built, text.Digits(low, text.DigitsOfR), text.Digits(high, text.DigitsOfR))
	}
}

// lastMerges lists the top of the tree.
func lastMerges(f analysis.Fit) (d doc.Document) {
	const most, widest = 10, 22
	tree := f.Result.Tree
	if tree.Len() == 0 {
		return nil
	}
	first := max(tree.Len()-most, 0)
	table := doc.NewTable("merge", "joins", "with", "height", "clusters left").FlushLeft(1, 2)
	for i, height := range text.Column(heights(*tree, first, tree.Len())) {
		m := tree.Merge(first + i)
		table.Add(strconv.Itoa(first+i+1), CallCluster(f.Problem, tree.Rows(m.Left), widest), CallCluster(f.Problem, tree.Rows(m.Right), widest),
			height, strconv.Itoa(tree.Len()-first-i))
	}
	d.Add(doc.Gap{})
	if first > 0 {
		d.Say("The last merges (--json gives them all)")
	} else {
		d.Say("Merges")
	}
	return append(d, table)
}

// Notes warns of a cut that ties or rounding decide, and of Ward's linkage under another distance.
func (Method) Notes(f analysis.Fit) (notes []string) {
	tree := f.Result.Tree
	if low, high := cutRange(*tree, len(f.Result.Sizes)); len(f.Result.Sizes) > 1 && engine.SameCost(low, high) {
		notes = append(notes, fmt.Sprintf("The cut falls between merges of the same height, %s, so the order of the rows decides these clusters: try another k, or --height.", text.Number(low)))
	}
	if note := roundedAbove(*tree, len(f.Result.Sizes), f.Settings.Height); note != "" {
		notes = append(notes, note)
	}
	if f.Settings.Linkage == engine.WardLinkage && f.Settings.Distance != engine.Euclidean {
		notes = append(notes, "Ward's formula is applied to the squares of these distances, as by ward.D2 in R, though it is meant for Euclidean ones: --linkage average and complete suit any.")
	}
	return notes
}

// heights returns those of the merges from..to-1.
func heights(tree engine.Tree, from, to int) []float64 {
	values := make([]float64, to-from)
	for i := range values {
		values[i] = tree.Merge(from + i).Height
	}
	return values
}
