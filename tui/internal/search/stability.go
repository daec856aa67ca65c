package search

import (
	"context"
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Stability says of each cluster whether fits of resampled rows find it again.
type Stability struct {
	env     *view.Env
	memo    *job.Memo[*engine.Frame, *analysis.Stability]
	result  job.Result[*analysis.Stability]
	scroll  ui.Scroll
	scatter *view.Scatter
}

// NewStability returns the stability panel.
func NewStability(env *view.Env) *Stability {
	return &Stability{env: env, scatter: view.NewScatter(env), memo: job.NewMemo[*engine.Frame, *analysis.Stability](env.Jobs, "Fitting resamples")}
}

// Actions implements view.Panel.
func (s *Stability) Actions() []ui.Action { return s.scroll.Actions() }

// Update implements view.Panel.
func (s *Stability) Update() {
	shown := s.env.Work.Shown()
	s.result = job.Result[*analysis.Stability]{}
	if frame := shown.Frame; frame.End != engine.Running {
		s.result = s.memo.Request(frame, func(ctx context.Context, to job.Reporter[*analysis.Stability]) (*analysis.Stability, error) {
			return methods.Stability(ctx, shown.Problem, shown.Settings, frame.Labels, frame.Sizes, to.Progress)
		})
	}
}

// View implements view.Panel.
func (s *Stability) View(size ui.Size) ui.Block {
	const fewestRows = 8
	shown, style := s.env.Work.Shown(), s.env.Style
	switch {
	case shown.Frame.End == engine.Running:
		return s.env.Notice(size, "Only the clusters of a finished run can be tested. Press enter to finish it.")
	case s.result.Err != nil:
		return s.env.Notice(size, text.Printable(s.result.Err.Error()))
	case !s.result.Done:
		return s.env.Notice(size, "Fitting resamples of the rows…")
	}
	lines, key := s.table(size.Width), s.key(size.Width)
	title := ui.Text(size.Width, style.Bold.Write("Does each cluster come back?")+style.Muted.Write("  "+s.result.Value.Samples()), lines[0])
	room := size.Less(0, title.Height())
	if room.Height-key.Height() < min(len(lines)-1, fewestRows) {
		key = ui.Blank(size.Width, 0)
	}
	block := ui.Stack(title, s.scroll.View(style, lines[1:], room.Less(0, key.Height()), "↑↓"), key)
	return s.scatter.Under(block, methods.Scene(shown.Plane, shown.Frame, shown.Settings.WithoutTruth()), size)
}

// table gives up the count of dissolutions, and then the readings' meanings, to leave room for a bar.
func (s *Stability) table(width int) []string {
	const shortestBar, longestBar, gap = 8, 40, 2
	shown, style, stability := s.env.Work.Shown(), s.env.Style, s.result.Value
	numbers, readings := [][]string{style.Muted.Each("", "size", "overlap", "dissolved")}, [][]string{{"", ""}}
	for cluster, row := range report.StabilityTable(stability, nil).Rows[1:] {
		index, dissolved, word := row[1].Set(doc.Unstyled), row[2].Set(doc.Unstyled), style.Span(row[3][0])
		numbers = append(numbers, []string{
			style.NamedBadge(cluster, shown.Names(), width/6), text.Int(shown.Frame.Sizes[cluster]), style.Bold.Write(index),
			dissolved + " of " + text.Int(stability.Tested(cluster)),
		})
		readings = append(readings, []string{word, stability.Reading(cluster).Meaning})
	}
	left, right := ui.Table(numbers, 1, gap), ui.Table(readings, 2, gap)
	bar := func() int { return width - ui.Width(left[0]) - ui.Width(right[0]) - 2*gap }
	if bar() < shortestBar {
		left = ui.Table(withoutLast(numbers), 1, gap)
	}
	if bar() < 0 {
		right = ui.Table(withoutLast(readings), 1, gap)
	}
	lines := slices.Clone(left)
	for cluster, index := range stability.Jaccard {
		lines[1+cluster] += "  " + style.Meter(style.Cluster(cluster), index, min(bar(), longestBar)) + "  " + right[1+cluster]
	}
	return lines
}

func withoutLast(rows [][]string) (shorter [][]string) {
	for _, row := range rows {
		shorter = append(shorter, row[:len(row)-1])
	}
	return shorter
}

func (s *Stability) key(width int) ui.Block {
	const widest = 100
	var bands []string
	for _, reading := range analysis.Readings[:len(analysis.Readings)-1] {
		bands = append(bands, fmt.Sprintf("%s from %.2f", reading.Word, reading.From))
	}
	key := "Each sample draws rows at random and is clustered afresh. Overlap is the mean Jaccard index of a cluster and its best match there: " +
		"the rows in both, over the rows in either. A cluster is " + text.List(bands) + ". At 0.5 or less in a sample, it has dissolved."
	return ui.Stack(ui.Blank(width, 1), ui.Paragraph(min(width, widest), s.env.Style.Muted.Words(key)))
}

// Sentence implements view.Panel.
func (s *Stability) Sentence() doc.Sentence {
	sentence := doc.Sentence{Lead: "Stability.", Body: "A cluster that is real should come back when the rows are resampled."}
	if !s.result.Ready() {
		return sentence
	}
	const twoLines = 135 // of the smallest window
	stability := s.result.Value
	advice := " That does not prove gaps between them: h measures those."
	if stability.InDoubt() {
		advice = " Try another k, or press r for a better optimum."
		if !s.env.Work.Shown().Settings.HasRestarts() {
			advice = " Try + and -, or another method."
		}
	}
	sentence.Body = stability.Verdict("when the rows are resampled")
	if len(stability.Jaccard) > 1 && len(sentence.Body+advice) <= twoLines {
		sentence.Body += advice
	}
	return sentence
}
