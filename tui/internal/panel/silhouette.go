package panel

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/separation"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Silhouette draws every point's silhouette width, cluster by cluster.
type Silhouette struct {
	env    *view.Env
	widths *job.Memo[*engine.Frame, distinctness]
	result job.Result[distinctness]
	scroll ui.Scroll
}

// distinctness is a frame's silhouette, and the gaps between its clusters.
type distinctness struct {
	*engine.Silhouettes
	gaps separation.Gaps
}

// NewSilhouette returns the silhouette plot.
func NewSilhouette(env *view.Env) *Silhouette {
	return &Silhouette{env: env, widths: job.NewMemo[*engine.Frame, distinctness](env.Jobs, "Measuring silhouettes")}
}

// Actions implements view.Panel.
func (s *Silhouette) Actions() []ui.Action { return s.scroll.Actions() }

func hasSilhouette(frame *engine.Frame) bool {
	return frame.Labels != nil && frame.K() > 1 && frame.K() <= engine.MaxK
}

// Update implements view.Panel.
func (s *Silhouette) Update() {
	shown := s.env.Work.Shown()
	frame := shown.Frame
	s.result = job.Result[distinctness]{}
	if !hasSilhouette(frame) {
		return
	}
	s.result = s.widths.Request(frame, func(ctx context.Context, _ job.Reporter[distinctness]) (d distinctness, err error) {
		problem, seed := shown.Problem, shown.Settings.Seed
		d.Silhouettes, err = shown.Settings.Distance.Silhouette(ctx, problem.Data, frame.Labels, frame.K(), seed)
		if err != nil {
			return d, err
		}
		d.gaps, err = separation.Measure(ctx, problem, frame.Labels, frame.Sizes, seed)
		return d, err
	})
}

// View implements view.Panel.
func (s *Silhouette) View(size ui.Size) ui.Block {
	if shown := s.env.Work.Shown(); !hasSilhouette(shown.Frame) {
		if !shown.Settings.Traits().Cost {
			return s.env.Notice(size, cmp.Or(shown.WhyNoClusters(), "A silhouette needs points in two clusters or more."))
		}
		return s.env.Notice(size, "A silhouette needs points in two clusters or more. Press enter to finish the run, or + for more clusters.")
	}
	switch {
	case s.result.Err != nil:
		return s.env.Notice(size, s.result.Err.Error())
	case !s.result.Done:
		return s.env.Notice(size, "Measuring…")
	}
	const forNames = 8
	sideWidth := view.SideWidth(size.Width)
	if len(s.env.Work.Shown().Names()) > 0 {
		sideWidth += forNames
	}
	return view.Split(size, sideWidth, s.bars, s.side)
}

func (s *Silhouette) bars(size ui.Size) ui.Block {
	const axisHeight = 2
	room := size.Less(0, axisHeight)
	lines, axis := silhouetteBands(s.env.Style, s.result.Value.Silhouettes, s.env.Work.Shown().Frame.Sizes, room)
	return ui.Stack(s.scroll.View(s.env.Style, lines, room, "↑↓"), ui.Text(size.Width, axis...))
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
		rows = append(rows, []string{style.Badge(slot), text.Int(shown.Frame.Sizes[slot]), write(sum / float64(len(cluster))),
			report.Count(negative, false).Set(style.Span)})
	}
	// The names get the room that the numbers leave. The badges are enough where that would cut a short name.
	const shortName = 8
	names, room := shown.Names(), size.Width-ui.Width(ui.Table(rows, 1, 1)[0])-1
	if room >= shortName || !slices.ContainsFunc(names, func(name string) bool { return ui.Width(name) > room }) {
		for slot, row := range rows[1:] {
			row[0] = style.NamedBadge(slot, names, room)
		}
	}
	if noise := analysis.Noise(shown.Frame.Labels, shown.Frame.Sizes); noise > 0 {
		rows = append(rows, []string{style.Muted.Write("noise"), text.Int(noise), "", ""})
	}
	table, _ := ui.SpreadTable(rows, 1, size.Width)
	scores := []string{style.Pair("mean silhouette │", style.Bold.Write(write(s.result.Value.Mean)), size.Width)}
	if subject := s.env.Subject; subject == nil || subject.NeedsGaps() {
		scores = append(scores, style.Pair("gaps", style.Bold.Write(string(s.result.Value.gaps.Reading())), size.Width))
	}
	return ui.Stack(ui.Text(size.Width, view.Heading(style, shown.Settings.Method, shown.Frame, size.Width)), view.Timeline(s.env, size.Width),
		ui.Text(size.Width, append(scores, "")...), ui.Text(size.Width, table...))
}

// Sentence implements view.Panel.
func (s *Silhouette) Sentence() doc.Sentence {
	body := "Below 0, a point is closer to another cluster."
	if s.env.Work.Shown().Settings.Traits().Noise {
		body = "Noise is left out, and a ring scores low."
	}
	if s.result.Ready() {
		const twoLines = 140 // of the smallest window
		found := s.result.Value.gaps.Brief()
		if len(found+body) > twoLines {
			body = ""
		}
		body = strings.TrimSpace(found + " " + body)
		if sample := s.result.Value.Sample; sample > 0 {
			body += fmt.Sprintf(" From a sample of %s rows.", text.Int(sample))
		}
	}
	return doc.Sentence{Lead: "Silhouette.", Body: body}
}
