package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/text"
)

// inSklearnsWords gives the attributes of a fitted KMeans much as NumPy prints them, to hold beside a notebook.
func (f Fit) inSklearnsWords(p *page.Page) {
	if !f.Settings.LikeSklearn() || !f.Settings.Traits().LeastSquares {
		return
	}
	const nameWidth = len("cluster_centers_  ")
	attribute := func(name string, lines ...string) {
		for _, line := range lines {
			p.Line(fmt.Sprintf("%-*s%s", nameWidth, name, line))
			name = ""
		}
	}
	p.Skip()
	p.Say("In scikit-learn's words, where our cluster 1 is its label 0")
	attribute("inertia_", strings.ReplaceAll(text.Digits(f.Result.WithinSS, 10), ",", ""))
	attribute("n_iter_", strconv.Itoa(f.Result.Iterations))
	attribute("labels_", text.Wrap(labelArray(f.Result.Labels), p.Width-nameWidth)...)
	centers := centerArray(f.Result.Centers)
	if len(centers[len(centers)-1]) > p.Width-nameWidth {
		centers = []string{"the last table of means above"}
	}
	attribute("cluster_centers_", centers...)
	if f.Result.End != engine.LabelsSettled {
		p.Say("The rows were assigned once more after the last update, so these centres need not be the means of the clusters shown.")
	}
}

func labelArray(labels []int32) string {
	const atEachEnd = 10
	write := func(label int32) string { return strconv.Itoa(int(label)) }
	if len(labels) <= 2*atEachEnd {
		return "[" + strings.Join(page.Each(labels, write), " ") + "]"
	}
	return "[" + strings.Join(slices.Concat(page.Each(labels[:atEachEnd], write), []string{"..."}, page.Each(labels[len(labels)-atEachEnd:], write)), " ") + "]"
}

func centerArray(centers [][]float64) []string {
	const decimals = 8
	write := func(value float64) string { return page.Fixed(value, decimals) }
	values := slices.Concat(centers...)
	width := max(len(write(slices.Min(values))), len(write(slices.Max(values))))
	lines := page.Each(centers, func(center []float64) string {
		return " [" + strings.Join(page.Each(center, func(value float64) string { return fmt.Sprintf("%*s", width, write(value)) }), " ") + "]"
	})
	lines[0] = "[" + lines[0][1:]
	lines[len(lines)-1] += "]"
	return lines
}
