package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// inSklearnsWords gives the attributes of a fitted KMeans much as NumPy prints them, to hold beside a notebook.
func (f Fit) inSklearnsWords(p *page) {
	if !f.Settings.LikeSklearn() || !f.Settings.Traits().LeastSquares {
		return
	}
	const nameWidth = len("cluster_centers_  ")
	attribute := func(name string, lines ...string) {
		for _, line := range lines {
			p.line(fmt.Sprintf("%-*s%s", nameWidth, name, line))
			name = ""
		}
	}
	p.skip()
	p.say("In scikit-learn's words, where our cluster 1 is its label 0")
	attribute("inertia_", strings.ReplaceAll(text.Digits(f.Result.WithinSS, 10), ",", ""))
	attribute("n_iter_", strconv.Itoa(f.Result.Iterations))
	attribute("labels_", text.Wrap(labelArray(f.Result.Labels), p.width-nameWidth)...)
	centers := centerArray(f.Result.Centers)
	if len(centers[len(centers)-1]) > p.width-nameWidth {
		centers = []string{"the last table of means above"}
	}
	attribute("cluster_centers_", centers...)
	if f.Result.End != engine.LabelsSettled {
		p.say("The rows were assigned once more after the last update, so these centres need not be the means of the clusters shown.")
	}
}

func labelArray(labels []int32) string {
	const atEachEnd = 10
	write := func(label int32) string { return strconv.Itoa(int(label)) }
	if len(labels) <= 2*atEachEnd {
		return "[" + strings.Join(each(labels, write), " ") + "]"
	}
	return "[" + strings.Join(slices.Concat(each(labels[:atEachEnd], write), []string{"..."}, each(labels[len(labels)-atEachEnd:], write)), " ") + "]"
}

func centerArray(centers [][]float64) []string {
	const decimals = 8
	write := func(value float64) string { return fixed(value, decimals) }
	values := slices.Concat(centers...)
	width := max(len(write(slices.Min(values))), len(write(slices.Max(values))))
	lines := each(centers, func(center []float64) string {
		return " [" + strings.Join(each(center, func(value float64) string { return fmt.Sprintf("%*s", width, write(value)) }), " ") + "]"
	})
	lines[0] = "[" + lines[0][1:]
	lines[len(lines)-1] += "]"
	return lines
}
