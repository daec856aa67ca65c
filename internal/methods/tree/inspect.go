package tree

import (
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

const widestInInspector = 24

// ExplainRow follows a row up the tree, or down a divisive one, as far as a frame has got.
func (Method) ExplainRow(a worked.Arithmetic, frame *engine.Frame, row int) (doc.Document, error) {
	const widest = widestInInspector
	m, cluster := frame.Merging, row
	if m.Tree.TopDown() {
		return explainSplits(a, frame, row), nil
	}
	var lines []doc.Line
	var blocks doc.Document
	for i := range m.Tree.Len() {
		merge := m.Tree.Merge(i)
		if merge.Left != cluster && merge.Right != cluster {
			continue
		}
		if i >= m.Done {
			if frame.Labels != nil {
				blocks = append(blocks, doc.Say("The cut undoes its next merge, at %s.", worked.Figure(merge.Height, 4)))
			}
			break
		}
		other := m.Tree.Rows(merge.Left + merge.Right - cluster)
		lines = append(lines, doc.Line{doc.Plain("%s at ", CallCluster(a.Problem, other, widest)), doc.Result(worked.Figure(merge.Height, 4))})
		if cluster == row && len(other) == 1 && !a.Problem.IsGiven() {
			formula, result := a.Distance(a.Problem.Data.Row(row), a.Problem.Data.Row(other[0]))
			lines[0] = append(doc.Line{doc.Plain("%s at ", CallCluster(a.Problem, other, widest)), formula, doc.Plain(" ")}, result...)
		}
		cluster = m.Tree.Len() + 1 + i
	}
	joined := doc.Paragraph{Line: doc.Line{doc.Plain("Its cluster has merged with, in turn:")}, Details: abridged(lines)}
	if lines == nil {
		joined = doc.Say("It is a cluster by itself.")
	}
	return append(doc.Document{joined}, blocks...), nil
}

func explainSplits(a worked.Arithmetic, frame *engine.Frame, row int) doc.Document {
	m, cluster := frame.Merging, row
	var lines []doc.Line
	var undone doc.Document
	for i := range m.Tree.Len() {
		split := m.Tree.Merge(i)
		if split.Left != cluster && split.Right != cluster {
			continue
		}
		if i >= m.Done {
			other := CallCluster(a.Problem, m.Tree.Rows(split.Left+split.Right-cluster), widestInInspector)
			lines = append(lines, doc.Line{doc.Plain("%s at ", other), doc.Result(worked.Figure(split.Height, 4))})
		} else if frame.Labels != nil {
			undone = doc.Document{doc.Say("The cut undoes its next split, at %s.", worked.Figure(split.Height, 4))}
		}
		cluster = m.Tree.Len() + 1 + i
	}
	slices.Reverse(lines)
	parted := doc.Paragraph{Line: doc.Line{doc.Plain("Its cluster has parted from, in turn:")}, Details: abridged(lines)}
	if lines == nil {
		parted = doc.Say("It is in the one cluster of all rows.")
	}
	return append(doc.Document{parted}, undone...)
}

// abridged keeps the first of many lines, and the last few.
func abridged(lines []doc.Line) []doc.Line {
	const most = 8
	if len(lines) <= most {
		return lines
	}
	return append([]doc.Line{lines[0], {doc.Muted(text.Int(len(lines)-most+1) + " more")}}, lines[len(lines)-most+2:]...)
}
