package worked

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/text"
)

// mostInSquare is the most rows whose distances to each other are written out.
const mostInSquare = 15

// densityWhole works through a run of DBSCAN. Of data too large to do by hand, it shows the first waves.
func (w Solution) densityWhole(ctx context.Context) ([]Section, error) {
	var sections []Section
	for step := 0; ; step++ {
		asked := step
		if w.problem.Data.Rows() > mostRows && step > 1+firstRows {
			asked = math.MaxInt
		}
		frame, err := w.run.Frame(ctx, asked)
		if err != nil {
			return nil, err
		}
		section, err := w.densityAt(ctx, frame)
		section.Update = slices.Insert(section.Update, 0, paragraph("%s", w.narration(frame).Body))
		if frame.Step > step {
			section.Assign = slices.Insert(section.Assign, 0, paragraph("The waves go on in the same way for %s.", text.Count(frame.Step-step, "more step")))
		}
		sections = append(sections, section)
		if err != nil || frame.End != engine.Running {
			return sections, err
		}
	}
}

// densityAt works out one step of DBSCAN.
func (w Solution) densityAt(_ context.Context, frame *engine.Frame) (section Section, err error) {
	section = Section{Title: narrate.Title(frame)}
	switch frame.Phase {
	case engine.PhaseCores:
		section.Assign, err = w.neighborTable(frame.Density)
	case engine.PhaseWave:
		section.Assign = w.waveTable(frame.Density)
		section.Update = []Block{w.clusterOf(frame, frame.Density.Wave.Cluster)}
	case engine.PhaseNoise:
		section.Assign, section.Update = w.kindTable(frame), w.clustersAndNoise(frame)
	default:
		section.Assign, err = w.squareTable(frame.Density)
	}
	return section, err
}

func (w Solution) neighborhoods(found *engine.Density, rows int) ([]analysis.Neighborhood, error) {
	all := make([]analysis.Neighborhood, rows)
	for row := range all {
		var err error
		all[row], err = w.problem.Neighborhood(w.settings, found, row)
		if err != nil {
			return nil, err
		}
		if len(all[row].Distances) > mostInSquare {
			all[row].Distances = nil
		}
	}
	return all, nil
}

// squareTable has the distances between all rows, or if those are too many, only the rows.
func (w Solution) squareTable(found *engine.Density) ([]Block, error) {
	block, rows := w.points(), w.problem.Data.Rows()
	if rows > mostInSquare {
		return w.startingPoints(), nil
	}
	around, err := w.neighborhoods(found, rows)
	if err != nil {
		return nil, err
	}
	var all []float64
	for _, n := range around {
		all = append(all, n.Distances...)
	}
	table, write := block.Table, alike(all)
	for row, n := range around {
		table[0] = append(table[0], Line{muted(w.problem.RowName(row)), plain(" ")})
		for other, distance := range n.Distances {
			cell := Line{plain("%s", write(distance)), plain(" ")} // the room of the mark
			if slices.Contains(n.Rows, other) {
				cell = Line{{Text: write(distance), Kind: Nearest}}
			}
			table[row+1] = append(table[row+1], cell)
		}
	}
	return []Block{paragraph("%s distances; those of %s or less are marked:", text.Capital(string(w.settings.Distance)), text.Exact(found.Eps)), block}, nil
}

// withColumns adds flush-left columns to the table of points.
func (w Solution) withColumns(headings []string, cells func(row int) []Line) []Block {
	block := w.points()
	for _, heading := range headings {
		block.Table[0] = append(block.Table[0], Line{muted(heading)})
	}
	for row := range len(block.Table) - 1 {
		block.Table[row+1] = append(block.Table[row+1], cells(row)...)
	}
	block.LeftColumns = len(block.Table[0]) - 1
	return w.withCount(block)
}

func (w Solution) neighborTable(found *engine.Density) ([]Block, error) {
	around, err := w.neighborhoods(found, len(w.points().Table)-1)
	if err != nil {
		return nil, err
	}
	return w.withColumns([]string{"neighbours", "count", "core"}, func(row int) []Line {
		core := plain("no")
		if found.Core[row] {
			core = strong("yes")
		}
		return []Line{{plain("%s", w.inCell(around[row].Rows))}, {plain("%d", len(around[row].Rows))}, {core}}
	}), nil
}

// inCell lists as many rows as suit a table.
func (w Solution) inCell(rows []int) string {
	const mostListed = 8
	brief := w.Arithmetic
	brief.mostTerms = mostListed
	return brief.Names(rows)
}

// waveTable says which core point brought in which rows.
func (w Solution) waveTable(found *engine.Density) []Block {
	var sources []int
	brought := map[int][]int{}
	for _, row := range found.Wave.Rows {
		by := int(found.ReachedBy[row])
		if brought[by] == nil {
			sources = append(sources, by)
		}
		brought[by] = append(brought[by], int(row))
	}
	table := [][]Line{{{muted("core point")}, {muted("brings in")}, {muted("count")}}}
	for _, by := range sources[:min(len(sources), 2*firstRows)] {
		slices.Sort(brought[by])
		table = append(table, []Line{{plain("%s", w.problem.RowName(by))}, {plain("%s", w.inCell(brought[by]))}, {plain("%d", len(brought[by]))}})
	}
	blocks := []Block{{Table: table, LeftColumns: 2}}
	if shown := len(table) - 1; shown < len(sources) {
		blocks = append(blocks, paragraph("These are the first %d of %s.", shown, text.Count(len(sources), "core point")))
	}
	return blocks
}

func (w Solution) kindTable(last *engine.Frame) []Block {
	return w.withColumns([]string{"kind", "cluster"}, func(row int) []Line {
		switch label := int(last.Labels[row]); {
		case label == engine.NoCluster:
			return []Line{{plain("noise")}, {plain(text.Undefined)}}
		case last.Density.Core[row]:
			return []Line{{plain("core")}, {badge(label)}}
		default:
			return []Line{{plain("border")}, {badge(label)}}
		}
	})
}

func (w Solution) clusterOf(frame *engine.Frame, cluster int) Block {
	return Block{Line: Line{plain("Cluster "), badge(cluster), plain(": %s", w.listed(rowsWith(frame.Labels, cluster)))}}
}

func (w Solution) clustersAndNoise(last *engine.Frame) (blocks []Block) {
	for cluster := range min(len(last.Sizes), mostRows) {
		blocks = append(blocks, w.clusterOf(last, cluster))
	}
	if more := len(last.Sizes) - len(blocks); more > 0 {
		blocks = append(blocks, paragraph("And %s.", text.Count(more, "more cluster")))
	}
	return append(blocks, paragraph("Noise: %s", w.listed(rowsWith(last.Labels, engine.NoCluster))))
}

func rowsWith(labels []int32, cluster int) (rows []int) {
	for row, label := range labels {
		if int(label) == cluster {
			rows = append(rows, row)
		}
	}
	return rows
}
