package worked

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// mergesOf follows a row up the tree, as far as a frame has got.
func (a Arithmetic) mergesOf(frame *engine.Frame, row int) []Block {
	const widest, most = 24, 8
	m, cluster := frame.Merging, row
	var lines []Line
	var blocks []Block
	for i := range m.Tree.Len() {
		merge := m.Tree.Merge(i)
		if merge.Left != cluster && merge.Right != cluster {
			continue
		}
		if i >= m.Done {
			if frame.Labels != nil {
				blocks = append(blocks, paragraph("The cut undoes its next merge, at %s.", Figure(merge.Height, 4)))
			}
			break
		}
		other := m.Tree.Rows(merge.Left + merge.Right - cluster)
		lines = append(lines, Line{plain("%s at ", a.problem.CallCluster(other, widest)), strong(Figure(merge.Height, 4))})
		if cluster == row && len(other) == 1 && a.settings.Distance.Power() > 0 {
			formula, result := a.Distance(a.problem.Data.Row(row), a.problem.Data.Row(other[0]))
			lines[0] = append(Line{plain("%s at ", a.problem.CallCluster(other, widest)), formula, plain(" ")}, result...)
		}
		cluster = m.Tree.Len() + 1 + i
	}
	if len(lines) > most {
		lines = append([]Line{lines[0], {muted(text.Int(len(lines)-most+1) + " more")}}, lines[len(lines)-most+2:]...)
	}
	joined := Block{Line: Line{plain("Its cluster has merged with, in turn:")}, Details: lines}
	if lines == nil {
		joined = paragraph("It is a cluster by itself.")
	}
	return append([]Block{joined}, blocks...)
}
