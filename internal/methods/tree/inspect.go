package tree

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// ExplainRow follows a row up the tree, as far as a frame has got.
func (Method) ExplainRow(a worked.Arithmetic, frame *engine.Frame, row int) (doc.Document, error) {
	const widest, most = 24, 8
	m, cluster := frame.Merging, row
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
		if cluster == row && len(other) == 1 && a.Settings.Distance.Power() > 0 {
			formula, result := a.Distance(a.Problem.Data.Row(row), a.Problem.Data.Row(other[0]))
			lines[0] = append(doc.Line{doc.Plain("%s at ", CallCluster(a.Problem, other, widest)), formula, doc.Plain(" ")}, result...)
		}
		cluster = m.Tree.Len() + 1 + i
	}
	if len(lines) > most {
		lines = append([]doc.Line{lines[0], {doc.Muted(text.Int(len(lines)-most+1) + " more")}}, lines[len(lines)-most+2:]...)
	}
	joined := doc.Paragraph{Line: doc.Line{doc.Plain("Its cluster has merged with, in turn:")}, Details: lines}
	if lines == nil {
		joined = doc.Say("It is a cluster by itself.")
	}
	return append(doc.Document{joined}, blocks...), nil
}
