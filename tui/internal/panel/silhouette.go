package panel

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Silhouette draws every point's silhouette width, cluster by cluster.
type Silhouette struct {
	env    *view.Env
	widths *job.Memo[*engine.Frame, *engine.Silhouettes]
	result job.Result[*engine.Silhouettes]
	scroll ui.Scroll
}

// NewSilhouette returns the silhouette plot.
func NewSilhouette(env *view.Env) *Silhouette {
	return &Silhouette{env: env, widths: job.NewMemo[*engine.Frame, *engine.Silhouettes](env.Jobs, "Measuring silhouettes")}
}

// Actions implements view.Panel.
func (s *Silhouette) Actions() []ui.Action { return s.scroll.Actions() }

func hasSilhouette(frame *engine.Frame) bool { return frame.Labels != nil && len(frame.Centers) > 1 }

// Update implements view.Panel.
func (s *Silhouette) Update() {
	shown := s.env.Work.Shown()
	frame := shown.Frame
	s.result = job.Result[*engine.Silhouettes]{}
	if !hasSilhouette(frame) {
		return
	}
	s.result = s.widths.Request(frame, func(ctx context.Context, _ job.Reporter[*engine.Silhouettes]) (*engine.Silhouettes, error) {
		return engine.Silhouette(ctx, shown.Problem.Data, frame.Labels, len(frame.Centers), shown.Settings.Seed)
	})
}

// View implements view.Panel.
func (s *Silhouette) View(size ui.Size) ui.Block {
	if !hasSilhouette(s.env.Work.Shown().Frame) {
		return s.env.Notice(size, "A silhouette needs points in two clusters or more. Press enter to finish the run, or + for more clusters.")
	}
	switch {
	case s.result.Err != nil:
		return s.env.Notice(size, s.result.Err.Error())
	case !s.result.Done:
		return s.env.Notice(size, "Measuring…")
	}
	return view.Split(size, view.SideWidth(size.Width), s.bars, s.side)
}

// linesForExtremes is how many lines a cluster needs before two halves can go to its best and worst point without misleading.
const linesForExtremes = 3

// silhouetteAxis maps widths from lowest to 1 onto columns.
type silhouetteAxis struct {
	lowest float64
	width  int
}

func (a silhouetteAxis) column(value float64) int {
	return int(math.Round((value - a.lowest) / (1 - a.lowest) * float64(a.width-1)))
}

// bars gives each cluster lines in proportion to its size; each half of a line shows the width at its place in the cluster's order.
func (s *Silhouette) bars(size ui.Size) ui.Block {
	const labelWidth, axisHeight = 6, 2
	style, widths := s.env.Style, s.result.Value.Widths
	axis, points := silhouetteAxis{width: size.Width - labelWidth}, 0
	for _, cluster := range widths {
		points += len(cluster)
		if len(cluster) > 0 {
			axis.lowest = min(axis.lowest, math.Floor(cluster[len(cluster)-1]*4)/4)
		}
	}
	if axis.width < 8 || math.IsNaN(s.result.Value.Mean) {
		return ui.Blank(size.Width, 0)
	}
	var lines []string
	spare, seen := max(size.Height-axisHeight-len(widths), 0), 0
	for slot, cluster := range widths {
		count := 1 + spare*(seen+len(cluster))/points - spare*seen/points
		seen += len(cluster)
		for line := 0; line < count && len(cluster) > 0; line++ {
			label := ""
			if line == 0 {
				label = style.Badge(slot)
			}
			half := func(which int) float64 {
				if count < linesForExtremes {
					return cluster[(4*line+2*which+1)*len(cluster)/(4*count)]
				}
				return cluster[(2*line+which)*(len(cluster)-1)/(2*count-1)]
			}
			lines = append(lines, ui.Left(label, labelWidth)+s.bar(axis, slot, half(0), half(1)))
		}
	}
	ticks := []byte(strings.Repeat(" ", axis.width+4))
	for quarter := int(axis.lowest * 4); quarter <= 4; quarter++ {
		if label := text.Number(float64(quarter) / 4); quarter%2 == 0 || axis.column(0.25)-axis.column(0) > len("-0.75")+1 {
			copy(ticks[max(axis.column(float64(quarter)/4)-len(label)/2, 0):], label)
		}
	}
	indent := strings.Repeat(" ", labelWidth)
	return ui.Stack(s.scroll.View(style, lines, size.Less(0, axisHeight), "↑↓"),
		ui.Text(size.Width, indent+style.Muted.Write(strings.Repeat("─", axis.width)), indent+style.Muted.Write(string(ticks[:axis.width]))))
}

// bar draws two widths in one line, with half blocks. The upper is never the smaller.
func (s *Silhouette) bar(axis silhouetteAxis, slot int, upper, lower float64) string {
	style, zero := s.env.Style, axis.column(0)
	top, bottom := axis.column(upper), axis.column(lower)
	from, to := min(bottom, zero), max(top, zero)
	bothFrom, bothTo := min(top, zero), max(bottom, zero)
	bar := strings.Repeat(" ", from) + style.Cluster(slot).Write(
		strings.Repeat("▄", bothFrom-from)+strings.Repeat("█", bothTo-bothFrom+1)+strings.Repeat("▀", to-bothTo))
	if mean := axis.column(s.result.Value.Mean); mean > to {
		bar += strings.Repeat(" ", mean-to-1) + style.Muted.Write("│")
	}
	return bar
}

func (s *Silhouette) side(size ui.Size) ui.Block {
	shown, style := s.env.Work.Shown(), s.env.Style
	write := text.Like(0.1, 3)
	rows := [][]string{style.Muted.Each("", "size", "mean", "below 0")}
	for slot, cluster := range s.result.Value.Widths {
		sum, negative := 0.0, 0
		for _, width := range cluster {
			sum += width
			if width < 0 {
				negative++
			}
		}
		rows = append(rows, []string{style.Badge(slot), text.Int(len(cluster)), write(sum / float64(len(cluster))), strayCount(style, negative)})
	}
	table, _ := ui.SpreadTable(rows, 1, size.Width)
	return ui.Stack(ui.Text(size.Width, view.Heading(style, shown.Frame, size.Width)), view.Timeline(s.env, size.Width),
		ui.Text(size.Width, style.Pair("mean silhouette │", style.Bold.Write(write(s.result.Value.Mean)), size.Width), ""), ui.Text(size.Width, table...))
}

// Sentence implements view.Panel.
func (s *Silhouette) Sentence() narrate.Sentence {
	body := "Near 1, a point is far closer to its own cluster than to the next; below 0, it is closer to another."
	if s.result.Ready() && s.result.Value.Sample > 0 {
		body += fmt.Sprintf(" From a seeded sample of %s rows.", text.Int(s.result.Value.Sample))
	}
	return narrate.Sentence{Lead: "Silhouette.", Body: body}
}
