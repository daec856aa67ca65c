package panel

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/segment"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// inspector writes out the arithmetic of one point's distances or one centroid's place.
type inspector struct {
	env    *view.Env
	scroll ui.Scroll
	card   *segment.Card

	members    []int               // of the inspected centroid
	membersFor *workspace.Snapshot // finding them takes a pass over the labels, too much for every message

	// A centre that is no mean may take long to find.
	finding *job.Memo[*workspace.Snapshot, []worked.Line]
	working []worked.Line

	// Why the row is where it is, under a method that does not go by the nearest centroid.
	explaining  *job.Memo[*workspace.Snapshot, []worked.Block]
	explanation []worked.Block
}

func newInspector(env *view.Env) inspector {
	return inspector{
		env: env, card: segment.NewCard(env),
		finding:    job.NewMemo[*workspace.Snapshot, []worked.Line](env.Jobs, ""),
		explaining: job.NewMemo[*workspace.Snapshot, []worked.Block](env.Jobs, ""),
	}
}

func (in *inspector) update() {
	shown := in.env.Work.Shown()
	if in.membersFor != shown {
		in.findMembers(shown)
	}
	if shown.Settings.Inspect.Row > 0 {
		in.card.Update()
	}
	in.explain(shown)
	if rows := in.members; len(rows) > 0 && shown.Settings.Update != engine.UpdateMean && shown.Frame.Medoids == nil {
		in.working = in.finding.Request(shown, func(ctx context.Context, _ job.Reporter[[]worked.Line]) ([]worked.Line, error) {
			alone, err := shown.Problem.CenterOf(ctx, shown.Settings, rows)
			if err != nil {
				return nil, err
			}
			return arithmeticOf(shown).Center(rows, alone.Centers[0]), nil
		}).Value
	}
}

func (in *inspector) explain(shown *workspace.Snapshot) {
	in.explanation = nil
	if row, err := shown.Problem.MatrixRow(shown.Settings.Inspect.Row); err == nil && !shown.Settings.IsUsualMethod() {
		in.explanation = in.explaining.Request(shown, func(ctx context.Context, _ job.Reporter[[]worked.Block]) ([]worked.Block, error) {
			return arithmeticOf(shown).Row(ctx, shown.Frame, row)
		}).Value
	}
}

func arithmeticOf(shown *workspace.Snapshot) worked.Arithmetic {
	return worked.NewArithmetic(shown.Problem, shown.Settings, mostMembersWritten)
}

func (in *inspector) findMembers(shown *workspace.Snapshot) {
	in.membersFor, in.members, in.working = shown, nil, nil
	if centroid, k := shown.Settings.Inspect.Centroid, centerCount(shown.Frame); centroid > 0 && centroid <= k {
		in.members = worked.Members(shown.Frame.Labels, k)[centroid-1]
	}
	if len(in.members) > 0 && shown.Settings.Update == engine.UpdateMean {
		in.working = arithmeticOf(shown).Center(in.members, nil)
	}
}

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
	if k := centerCount(shown.Frame); subject.Centroid > 0 && k > 0 {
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
	w := calculation{Snapshot: shown, Arithmetic: arithmeticOf(shown), style: style, width: size.Width}
	if subject := shown.Settings.Inspect; subject.Centroid > 0 {
		w.centroid(subject.Centroid-1, in.members, in.working)
	} else {
		if row, err := shown.Problem.MatrixRow(subject.Row); err == nil {
			w.lines = in.card.Lines(row, size.Width)
		}
		w.distances(subject.Row, in.explanation)
	}
	heading := ui.Text(size.Width, view.Heading(style, shown.Frame, size.Width))
	return ui.Stack(heading, in.scroll.View(style, w.lines, size.Less(0, 1), "j k"))
}
