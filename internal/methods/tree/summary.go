package tree

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Summarise says where the tree was cut, and lists its top.
func (Method) Summarise(f analysis.Fit) method.Summary {
	return method.Summary{Ending: ending(f), Steps: lastMerges(f)}
}

func ending(f analysis.Fit) string {
	tree, k := *f.Result.Tree, len(f.Result.Sizes)
	low, high := cutRange(tree, k)
	built := "The tree has " + text.Count(tree.Len(), StepName(tree))
	switch {
	case k == 1 && tree.TopDown():
		return built + ", and the cut keeps none."
	case k == 1:
		return built + ", and the cut undoes none."
	case engine.SameCost(low, high):
		return fmt.Sprintf("%s, and is cut at height %s.", built, text.Digits(low, text.DigitsOfR))
	case high < low:
		return fmt.Sprintf("%s, and the cut undoes the last %s.", built, text.Int(k-1))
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
	table := doc.NewTable(append(stepHeadings(*tree), "clusters left")...).FlushLeft(1, 2)
	written := text.Column(heights(*tree, first, tree.Len()))
	call := func(cluster int) string { return CallCluster(f.Problem, tree.Rows(cluster), widest) }
	for _, i := range inTurn(*tree, first, tree.Len()) {
		m, left := tree.Merge(i), tree.Len()-i
		if tree.TopDown() {
			left++
		}
		table.Add(strconv.Itoa(stepNumber(*tree, i)), call(m.Left), call(m.Right), written[i-first], strconv.Itoa(left))
	}
	d.Add(doc.Gap{})
	switch {
	case first == 0:
		d.Say("%ss", text.Capital(StepName(*tree)))
	case tree.TopDown():
		d.Say("The first splits (--json gives them all)")
	default:
		d.Say("The last merges (--json gives them all)")
	}
	return append(d, table)
}

func stepHeadings(tree engine.Tree) []string {
	if tree.TopDown() {
		return []string{"split", "parts", "from", "height"}
	}
	return []string{"merge", "joins", "with", "height"}
}

// inTurn lists the merges from..to-1 in the order in which the tree was made.
func inTurn(tree engine.Tree, from, to int) (merges []int) {
	for i := from; i < to; i++ {
		merges = append(merges, i)
	}
	if tree.TopDown() {
		slices.Reverse(merges)
	}
	return merges
}

// Notes warns of a cut that ties, rounding or an inversion decide, and of a linkage that may not be what is meant.
func (Method) Notes(f analysis.Fit) (notes []string) {
	tree := f.Result.Tree
	switch low, high := cutRange(*tree, len(f.Result.Sizes)); {
	case len(f.Result.Sizes) == 1:
	case engine.SameCost(low, high):
		notes = append(notes, fmt.Sprintf("The cut falls between %ss of the same height, %s, so the order of the rows "+
			"decides these clusters: try another k, or --height.", StepName(*tree), text.Number(low)))
	case high < low:
		notes = append(notes, fmt.Sprintf("The cut undoes a merge at %s and keeps an earlier one at %s, an "+
			"inversion, so no height gives these clusters: try another k, or --linkage average.",
			text.Number(high), text.Number(low)))
	}
	if note := roundedAbove(*tree, len(f.Result.Sizes), f.Settings.Height); note != "" {
		notes = append(notes, note)
	}
	if note := linkageNote(f.Settings); note != "" {
		notes = append(notes, note)
	}
	return notes
}

func linkageNote(s settings.Settings) string {
	switch {
	case s.Linkage == engine.WardLinkage && s.Distance != engine.Euclidean:
		return "Ward's formula is applied to the squares of these distances, as by ward.D2 in R, " +
			"though it is meant for Euclidean ones: --linkage average and complete suit any."
	case canInvert(s.Linkage) && s.Distance != engine.Euclidean:
		return fmt.Sprintf("These distances are taken to be Euclidean, as %s linkage needs. "+
			"If they are not, use --linkage average.", s.Linkage)
	case canInvert(s.Linkage) && s.Like != "" && !s.LikeSklearn():
		return fmt.Sprintf("This is R's hclust(dist(x)^2, %q), with the roots of its heights. "+
			"Without the square, hclust does not measure between centres, and gives another tree.", s.Linkage)
	}
	return ""
}

// heights returns those of the merges from..to-1.
func heights(tree engine.Tree, from, to int) []float64 {
	values := make([]float64, to-from)
	for i := range values {
		values[i] = tree.Merge(from + i).Height
	}
	return values
}
