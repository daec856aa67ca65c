package dbscan

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

type solution struct{ worked.Solution }

func (w solution) narration(frame *engine.Frame) doc.Sentence {
	return Method{}.Narrate(method.Moment{Frame: frame, Problem: w.Problem, Settings: w.Settings})
}

// WorkRun works through a run of DBSCAN. Of data too large to do by hand, it shows the first waves.
func (Method) WorkRun(ctx context.Context, shared worked.Solution) ([]worked.Section, error) {
	w := solution{shared}
	var sections []worked.Section
	for step := 0; ; step++ {
		asked := step
		if w.Problem.Data.Rows() > worked.MostRows && step > 1+worked.FirstRows {
			asked = math.MaxInt
		}
		frame, err := w.Run.Frame(ctx, asked)
		if err != nil {
			return nil, err
		}
		section, err := w.section(frame)
		section.Found = append(doc.Document{doc.Say("%s", w.narration(frame).Body)}, section.Found...)
		if frame.Step > step {
			skipped := doc.Say("The waves go on in the same way for %s.", text.Count(frame.Step-step, "more step"))
			section.Given = append(doc.Document{skipped}, section.Given...)
		}
		sections = append(sections, section)
		if err != nil || frame.End != engine.Running {
			return sections, err
		}
	}
}

// WorkStep implements method.Worker.
func (Method) WorkStep(_ context.Context, shared worked.Solution, frame *engine.Frame) (worked.Section, error) {
	return solution{shared}.section(frame)
}

func (w solution) section(frame *engine.Frame) (section worked.Section, err error) {
	section = worked.Section{Title: title(frame)}
	switch frame.Phase {
	case engine.PhaseCores:
		section.Given, err = w.neighborTable(frame.Density)
	case engine.PhaseWave:
		section.Given = w.waveTable(frame.Density)
		section.Found = doc.Document{w.clusterOf(frame, frame.Density.Wave.Cluster)}
	case engine.PhaseNoise:
		section.Given, section.Found = w.kindTable(frame), w.clustersAndNoise(frame)
	default:
		section.Given, err = w.squareTable(frame.Density)
	}
	return section, err
}

// waveTable says which core point brought in which rows.
func (w solution) waveTable(found *engine.Density) doc.Document {
	var sources []int
	brought := map[int][]int{}
	for _, row := range found.Wave.Rows {
		by := int(found.ReachedBy[row])
		if brought[by] == nil {
			sources = append(sources, by)
		}
		brought[by] = append(brought[by], int(row))
	}
	table := doc.NewTable("core point", "brings in", "count").FlushLeft(0, 1)
	for _, by := range sources[:min(len(sources), 2*worked.FirstRows)] {
		slices.Sort(brought[by])
		table.Add(w.Problem.RowName(by), w.inCell(brought[by]), strconv.Itoa(len(brought[by])))
	}
	blocks := doc.Document{table}
	if shown := table.Len(); shown < len(sources) {
		blocks = append(blocks, doc.Say("These are the first %d of %s.", shown, text.Count(len(sources), "core point")))
	}
	return blocks
}

func (w solution) clustersAndNoise(last *engine.Frame) (blocks doc.Document) {
	for cluster := range min(len(last.Sizes), worked.MostRows) {
		blocks = append(blocks, w.clusterOf(last, cluster))
	}
	if more := len(last.Sizes) - len(blocks); more > 0 {
		blocks = append(blocks, doc.Say("And %s.", text.Count(more, "more cluster")))
	}
	return append(blocks, doc.Say("Noise: %s", w.Listed(rowsWith(last.Labels, engine.NoCluster))))
}

func rowsWith(labels []int32, cluster int) (rows []int) {
	for row, label := range labels {
		if int(label) == cluster {
			rows = append(rows, row)
		}
	}
	return rows
}

func (w solution) clusterOf(frame *engine.Frame, cluster int) doc.Paragraph {
	return w.Cluster(cluster, rowsWith(frame.Labels, cluster))
}

// neighbors returns those of each row that a table shows.
func (w solution) neighbors(found *engine.Density) ([][]int, error) {
	all := make([][]int, w.ShownRows())
	for row := range all {
		around, err := neighborsOf(w.Arithmetic, found, row)
		if err != nil {
			return nil, err
		}
		all[row] = around.Rows
	}
	return all, nil
}

// squareTable has the distances between all rows, or if those are too many, only the rows.
func (w solution) squareTable(found *engine.Density) (doc.Document, error) {
	if w.Problem.Data.Rows() > worked.MostPaired {
		return w.StartingPoints(), nil
	}
	neighbors, err := w.neighbors(found)
	if err != nil {
		return nil, err
	}
	table, write := w.Points(), w.AlikeBetween(worked.UpTo(len(neighbors)), worked.UpTo(len(neighbors)))
	for other := range neighbors {
		table.AddColumn(doc.Line{doc.Muted(w.Problem.RowName(other)), doc.Words(" ")}, func(row int) doc.Line {
			return doc.MarkedIf(slices.Contains(neighbors[row], other), besideEps(w.Between(row, other), found.Eps, write))
		})
	}
	return doc.Document{doc.Say("%s distances; those of %s or less are marked:", text.Capital(w.DistanceName()), WriteEps(found.Eps)), table}, nil
}

func (w solution) neighborTable(found *engine.Density) (doc.Document, error) {
	neighbors, err := w.neighbors(found)
	if err != nil {
		return nil, err
	}
	table := w.Points()
	table.AddTexts("neighbours", text.Each(neighbors, w.inCell))
	table.AddTexts("count", text.Each(neighbors, func(rows []int) string { return strconv.Itoa(len(rows)) }))
	table = table.FlushLeftUpTo(table.Columns())
	table.AddColumn(doc.Line{doc.Muted("core")}, func(row int) doc.Line {
		if found.Core[row] {
			return doc.Line{doc.Result("yes")}
		}
		return doc.Line{doc.Words("no")}
	})
	return w.WithCount(table), nil
}

// inCell lists as many rows as suit a table.
func (w solution) inCell(rows []int) string {
	brief := w.Arithmetic
	brief.MostTerms = 8
	return brief.Names(rows)
}

func (w solution) kindTable(last *engine.Frame) doc.Document {
	table := w.Points()
	table.AddColumn(doc.Line{doc.Muted("kind")}, func(row int) doc.Line { return doc.Line{doc.Words(kindName(last, row))} })
	table = table.FlushLeftUpTo(table.Columns())
	table.AddColumn(doc.Line{doc.Muted("cluster")}, func(row int) doc.Line {
		if last.Labels[row] == engine.NoCluster {
			return doc.Line{doc.Words(text.Undefined)}
		}
		return doc.Line{doc.Number(int(last.Labels[row]))}
	})
	return w.WithCount(table)
}
