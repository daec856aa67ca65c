package panel

import (
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/tui/internal/ui"
)

// strips draws each column's range as a line, with the centroids on it.
func (p *Profile) strips(names []string, writers []func(float64) string, width int) ui.Block {
	shown, style := p.env.Work.Shown(), p.env.Style
	var least, greatest, lines []string
	sources := make([]datasets.Column, len(names))
	for column := range sources {
		sources[column] = shown.Problem.Table.Columns[shown.Problem.Matrix.TableColumns[column]]
		least, greatest = append(least, writers[column](sources[column].Min)), append(greatest, " "+writers[column](sources[column].Max))
	}
	length := width - widest(names) - widest(least) - widest(greatest) - 3
	centers := shown.Problem.OwnUnits(shown.Frame.Centers)
	for column, source := range sources {
		cells := slices.Repeat([]string{style.Faint.Write("─")}, max(length, 1))
		for _, cluster := range append(inOrder(len(centers)), p.clusters.At) { // the chosen one is drawn last
			if share := (centers[cluster][column] - source.Min) / (source.Max - source.Min); share >= 0 && share <= 1 && shown.Frame.Sizes[cluster] > 0 {
				cells[int(math.Round(share*float64(len(cells)-1)))] = style.Cluster(cluster).Write(style.Theme.Marker(cluster))
			}
		}
		lines = append(lines, ui.Left(names[column], widest(names)+2)+style.Muted.Write(ui.Right(least[column], widest(least)))+" "+
			strings.Join(cells, "")+style.Muted.Write(greatest[column]))
	}
	return ui.Text(width, lines...)
}
