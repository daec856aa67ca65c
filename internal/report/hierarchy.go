package report

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// TreeJSON is a tree as R's hclust gives it.
type TreeJSON struct {
	Heights []float64 `json:"heights"`
	Merge   [][2]int  `json:"merge"`
	Order   []int     `json:"order"`
}

// NewTreeJSON returns nil for another method.
func NewTreeJSON(tree *engine.Tree) *TreeJSON {
	if tree == nil {
		return nil
	}
	rows := tree.Len() + 1
	inR := func(cluster int) int {
		if cluster < rows {
			return -(cluster + 1)
		}
		return cluster - rows + 1
	}
	d := &TreeJSON{make([]float64, tree.Len()), make([][2]int, tree.Len()), page.Each(leaves(*tree), func(row int) int { return row + 1 })}
	for i := range d.Merge {
		m := tree.Merge(i)
		d.Heights[i], d.Merge[i] = m.Height, [2]int{inR(m.Left), inR(m.Right)}
	}
	return d
}

func (f Fit) treeEnding() string {
	tree, k := *f.Result.Tree, len(f.Result.Sizes)
	low, high := analysis.CutRange(tree, k)
	built := "The tree has " + text.Count(tree.Len(), "merge")
	switch {
	case k == 1:
		return built + ", and the cut undoes none."
	case engine.SameCost(low, high):
		return fmt.Sprintf("%s, and is cut at height %s.", built, text.Digits(low, page.Digits))
	default:
		return fmt.Sprintf("%s, and any cut between heights %s and %s gives these clusters.", built, text.Digits(low, page.Digits), text.Digits(high, page.Digits))
	}
}

// lastMerges lists the top of the tree.
func (f Fit) lastMerges(p *page.Page) {
	const most, widest = 10, 22
	tree := f.Result.Tree
	if tree == nil || tree.Len() == 0 {
		return
	}
	first := max(tree.Len()-most, 0)
	table := &text.Table{Heading: []string{"merge", "joins", "with", "height", "clusters left"}, Left: []int{1, 2}}
	for i, height := range page.Aligned(NewTreeJSON(tree).Heights[first:]) {
		m := tree.Merge(first + i)
		table.Add(strconv.Itoa(first+i+1), f.Problem.CallCluster(tree.Rows(m.Left), widest), f.Problem.CallCluster(tree.Rows(m.Right), widest),
			height, strconv.Itoa(tree.Len()-first-i))
	}
	p.Skip()
	if first > 0 {
		p.Say("The last merges (--json gives them all)")
	} else {
		p.Say("Merges")
	}
	p.Table(table)
}

func treeNotes(f analysis.Fit) (notes []string) {
	tree := f.Result.Tree
	if tree == nil {
		return nil
	}
	if low, high := analysis.CutRange(*tree, len(f.Result.Sizes)); len(f.Result.Sizes) > 1 && engine.SameCost(low, high) {
		notes = append(notes, fmt.Sprintf("The cut falls between merges of the same height, %s, so the order of the rows decides these clusters: try another k, or --height.", text.Number(low)))
	}
	if note := narrate.RoundedAbove(*tree, len(f.Result.Sizes), f.Settings.Height); note != "" {
		notes = append(notes, note)
	}
	if f.Settings.Linkage == engine.WardLinkage && f.Settings.Distance != engine.Euclidean {
		notes = append(notes, "Ward's formula is applied to the squares of these distances, as by ward.D2 in R, though it is meant for Euclidean ones: --linkage average and complete suit any.")
	}
	return notes
}

// WriteDendrogram draws the tree at the step that s names, as SVG or PNG.
func WriteDendrogram(ctx context.Context, w io.Writer, path string, plane *scene.Plane, run *engine.Run, s settings.Settings) error {
	if err := CheckDendrogram(path); err != nil {
		return err
	}
	frame, err := run.Frame(ctx, s.Step.In(run))
	if err != nil {
		return err
	}
	drawn := plane.Dendrogram(frame, s)
	drawn.Title = fmt.Sprintf("%s: %s linkage", plane.Problem.Source.Label(), s.Linkage)
	drawn.Caption = narrate.Frame(plane.Problem, s, frame).String()
	if frame.Labels != nil {
		drawn.Caption += " " + LeftToRight(frame.Merging.Tree, frame.Labels, s.Names)
	}
	if IsSVG(path) {
		return PictureOf(s).DendrogramSVG(w, drawn)
	}
	return PictureOf(s).DendrogramPNG(w, drawn)
}

// LeftToRight is a sentence on which cluster is which in the picture of a cut tree.
func LeftToRight(tree engine.Tree, labels []int32, names settings.ClusterNames) string {
	clusters := slices.Compact(page.Each(leaves(tree), func(row int) int { return int(labels[row]) }))
	return "From left to right: " + text.Plural(len(clusters), "cluster ", "clusters ") + text.ShortList(page.Each(clusters, names.Title)) + "."
}

func leaves(tree engine.Tree) []int { return tree.Rows(2 * tree.Len()) }

// CheckDendrogram returns an error unless WriteDendrogram knows the path's extension.
func CheckDendrogram(path string) error {
	if CheckCharts(path) != nil {
		return fmt.Errorf("the tree is a still picture: end %q in .svg or .png", path)
	}
	return nil
}
