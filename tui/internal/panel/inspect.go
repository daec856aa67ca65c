package panel

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/segment"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// inspector writes out why a row is in its cluster, or a centre in its place.
type inspector struct {
	env    *view.Env
	scroll ui.Scroll
	card   *segment.Card

	explaining  *job.Memo[*workspace.Snapshot, doc.Document]
	explanation doc.Document // after a step, it stays until the next is ready, so that the column does not flash
	explained   explained
}

type explained struct {
	run     *engine.Run
	subject settings.Subject
}

func newInspector(env *view.Env) inspector {
	return inspector{env: env, card: segment.NewCard(env), explaining: job.NewMemo[*workspace.Snapshot, doc.Document](env.Jobs, "")}
}

func (in *inspector) update() {
	shown := in.env.Work.Shown()
	subject := shown.Settings.Inspect
	if now := (explained{shown.Run, subject}); now != in.explained {
		in.explained, in.explanation = now, nil
	}
	if subject == (settings.Subject{}) {
		return
	}
	if subject.Row > 0 {
		in.card.Update()
	}
	result := in.explaining.Request(shown, func(ctx context.Context, _ job.Reporter[doc.Document]) (doc.Document, error) {
		return methods.Explain(ctx, shown.Moment())
	})
	if result.Done {
		in.explanation = result.Value
	}
}

func centerCount(shown *workspace.Snapshot) int { return shown.Moment().CenterCount() }

func (in *inspector) actions() []ui.Action {
	actions := []ui.Action{
		ui.Offer("↑↓", "previous, next", func() { in.move(1) }, "down"),
		ui.Also(func() { in.move(-1) }, "up"),
		ui.Offer("tab", "point or centre", in.switchKind, "tab"),
		ui.Bind("j k", "scroll the arithmetic", func() { in.scroll.Move(1) }, "j"),
		ui.Also(func() { in.scroll.Move(-1) }, "k"),
	}
	if !in.env.Work.Shown().Settings.Traits().Centers {
		return slices.DeleteFunc(actions, func(a ui.Action) bool { return a.Keys()[0] == "tab" })
	}
	return actions
}

func (in *inspector) show(subject settings.Subject) {
	in.env.Work.Change(settings.Inspect, subject.String())
}

func (in *inspector) move(by int) {
	shown, subject := in.env.Work.Shown(), in.env.Work.Settings().Inspect
	if k := centerCount(shown); subject.Centroid > 0 && k > 0 {
		in.show(settings.Subject{Centroid: (subject.Centroid-1+by+k)%k + 1})
		return
	}
	rows := shown.Problem.Data.Rows()
	row, _ := shown.Problem.MatrixRow(subject.Row) // from a row that is not there, go on from the first
	in.show(settings.Subject{Row: shown.Problem.InputRow((row + by + rows) % rows)})
}

func (in *inspector) switchKind() {
	shown, subject := in.env.Work.Shown(), in.env.Work.Settings().Inspect
	if subject.Centroid > 0 {
		in.show(settings.Subject{Row: shown.Problem.InputRow(0)})
		return
	}
	cluster := 0
	if row, err := shown.Problem.MatrixRow(subject.Row); err == nil && shown.Frame.Labels != nil {
		cluster = int(shown.Frame.Labels[row])
	}
	in.show(settings.Subject{Centroid: cluster + 1})
}

func (in *inspector) view(size ui.Size) ui.Block {
	shown, style := in.env.Work.Shown(), in.env.Style
	var lines []string
	if number := shown.Settings.Inspect.Row; number > 0 {
		row, err := shown.Problem.MatrixRow(number)
		switch {
		case err != nil:
			lines = ui.Wrap(err.Error(), size.Width)
		case shown.Problem.IsGiven():
			lines = append(in.card.Lines(row, size.Width), "")
		default:
			lines = append(in.card.Lines(row, size.Width), doc.Document{values(shown, row), doc.Gap{}}.Lines(size.Width, style.Span)...)
		}
	}
	lines = append(lines, in.explanation.Lines(size.Width, style.Span)...)
	heading := ui.Text(size.Width, view.Heading(style, shown.Settings.Method, shown.Frame, size.Width))
	return ui.Stack(heading, in.scroll.View(style, lines, size.Less(0, 1), "j k"))
}

// values gives the first few of a row's texts, and then its fitted columns, both as the file has them and as they are fitted.
func values(shown *workspace.Snapshot, row int) doc.Paragraph {
	const mostTexts = 2
	problem, a := shown.Problem, worked.NewArithmetic(shown.Problem, shown.Settings, 0)
	preparation, own, point := problem.Preparation, problem.OwnRow(row), problem.Data.Row(row)
	var texts []string
	onCard := profile.FreeTexts(problem.Table)
	for i, column := range problem.Table.Columns {
		label := column.Text(problem.InputRow(row) - 1)
		isNew := label != "" && label != problem.RowName(row) && !slices.Contains(onCard, i)
		if column.Kind != datasets.Number && isNew && len(texts) < mostTexts {
			texts = append(texts, label+", ")
		}
	}
	line := doc.Line{doc.Bold("Values"), doc.Words(": " + strings.Join(texts, ""))}
	for i, name := range preparation.Names()[:min(len(own), worked.MostColumns)] {
		if i > 0 {
			line = append(line, doc.Words(", "))
		}
		line = append(line, doc.Muted(name), doc.Words(" "+worked.Figure(own[i], 7)))
		if preparation.KeepsColumns() && own[i] != point[i] && !math.IsNaN(own[i]) {
			line = append(line, doc.Plain(" (%s %s)", problem.FittedSpace(), a.Number(i, point[i])))
		}
	}
	if preparation.Components != nil {
		line = append(line, doc.Words("; as components "+a.Position(point)))
	}
	return doc.Join(line...)
}
