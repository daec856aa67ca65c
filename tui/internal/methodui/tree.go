package methodui

import (
	"context"
	"math"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/methods/tree"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

var treeScreen = Screen{
	Choosing: Choosing{Help: "how many? merge heights", Brief: "heights", Answer: "choose k: heights, elbow, CH"},
	Figure:   Export{"Dendrogram", "The tree as it stands: .png, .svg or .pdf", "-tree.png"},
	SizeKeys: cutKeys, Numbers: treeNumbers, Wide: true,
	Dials: func(env *view.Env) []Dial {
		if height := env.Work.Adjustable().Height; height > 0 {
			return []Dial{{settings.Height, text.Exact(height), "+", "-"}}
		}
		return nil
	},
}

// Tree is the dendrogram, as large as the window.
type Tree struct {
	env    *view.Env
	memo   *job.Memo[engine.Tree, []analysis.Score]
	scores []analysis.Score
}

// NewTree returns the tree panel.
func NewTree(env *view.Env) *Tree {
	return &Tree{env: env, memo: job.NewMemo[engine.Tree, []analysis.Score](env.Jobs, "Scoring the tree")}
}

// Update scores the tree at the cut, unless it has so many rows that this would take a while.
func (t *Tree) Update() {
	const mostScored = 5000
	shown := t.env.Work.Shown()
	t.scores = nil
	if m := shown.Frame.Merging; m != nil && shown.Frame.Phase == engine.PhaseCut && m.Tree.Len() < mostScored {
		problem, distance := shown.Problem, shown.Settings.Distance
		score := func(ctx context.Context, _ job.Reporter[[]analysis.Score]) ([]analysis.Score, error) {
			return tree.ScoresOf(ctx, problem, distance, m.Tree)
		}
		t.scores = t.memo.Request(m.Tree, score).Value
	}
}

// Actions implements view.Panel.
func (*Tree) Actions() []ui.Action { return nil }

// View implements view.Panel.
func (t *Tree) View(size ui.Size) ui.Block {
	const headingWidth, gap = 30, 3
	frame := t.env.Work.Shown().Frame
	if frame.Merging == nil {
		return t.env.Notice(size, "Only hierarchical clustering has a tree.")
	}
	top := ui.Text(min(size.Width, headingWidth), view.Heading(t.env.Style, engine.Hierarchical, frame, min(size.Width, headingWidth)))
	if rest := size.Width - headingWidth - gap; rest > 0 {
		top = ui.Beside(top, ui.Blank(gap, 1), view.Timeline(t.env, rest))
	}
	var scores []string
	for _, score := range t.scores {
		if !math.IsNaN(score.Value) {
			scores = append(scores, t.env.Style.Muted.Write(score.Name)+" "+text.Fixed(score.Value, 4))
		}
	}
	if line := strings.Join(scores, "   "); line != "" {
		top = ui.Stack(top, ui.Text(size.Width, ui.Cut(line, size.Width)))
	}
	return ui.Stack(top, dendrogram(t.env, size.Less(0, top.Height())))
}

// Sentence implements view.Panel.
func (t *Tree) Sentence() doc.Sentence {
	shown := t.env.Work.Shown()
	return methods.Narrate(shown.Problem, shown.Settings, shown.Frame)
}

func dendrogram(env *view.Env, size ui.Size) ui.Block {
	shown := env.Work.Shown()
	return ui.Drawn(size.Width, tree.Dendrogram(shown.Plane, shown.Frame, shown.Settings).Draw(size.Width, size.Height, env.Style.Theme))
}

// treeNumbers is the dendrogram, and below it in a tall window the last merges so far.
func treeNumbers(env *view.Env, _ *ui.Scroll, size ui.Size) ui.Block {
	const lowestTree, tallTree, mostMerges = 8, 24, 8
	if size.Height < lowestTree {
		return mergeList(env, size)
	}
	listed := min(size.Height-tallTree, mostMerges+2)
	if listed < 4 {
		return dendrogram(env, size)
	}
	return ui.Stack(dendrogram(env, size.Less(0, listed)), ui.Blank(0, 1), mergeList(env, ui.Size{Width: size.Width, Height: listed - 1}).Fit(listed-1))
}

// mergeList has the newest merge or split first. Those that the cut undoes are muted.
func mergeList(env *view.Env, size ui.Size) ui.Block {
	shown, style := env.Work.Shown(), env.Style
	m, ahead := shown.Frame.Merging, 0
	if shown.Frame.Phase == engine.PhaseCut {
		ahead = size.Height / 2
	}
	newest, older := min(m.Done-1+ahead, m.Tree.Len()-1), -1
	if m.Tree.TopDown() {
		newest, older = max(m.Done-ahead, 0), 1
	}
	exists := func(merge int) bool { return merge >= 0 && merge < m.Tree.Len() }
	if !exists(newest) || size.Height < 2 {
		return ui.Blank(size.Width, 0)
	}
	write := text.Like(m.Tree.Merge(newest).Height, 4)
	lines := []string{style.Muted.Write(ui.Apart("last "+tree.StepName(m.Tree)+"s", "height", size.Width))}
	for i := newest; exists(i) && len(lines) < size.Height; i += older {
		merge := m.Tree.Merge(i)
		height := write(merge.Height)
		room := size.Width - len(height) - 1
		name := func(cluster int) string { return tree.CallCluster(shown.Problem, m.Tree.Rows(cluster), room/2-4) }
		line := ui.Apart(ui.Cut(name(merge.Left)+" and "+name(merge.Right), room), height, size.Width)
		if (i >= m.Done) != m.Tree.TopDown() {
			line = style.Muted.Write(line)
		}
		lines = append(lines, line)
	}
	return ui.Text(size.Width, lines...)
}

// cutKeys move the cut, and go to it.
func cutKeys(env *view.Env) []ui.Action {
	return []ui.Action{
		ui.Bind("+ -", "cut lower, higher", func() { moveCut(env, 1) }, "+", "=").
			BrieflyIf(env.Work.Settings().Panel == settings.PanelTree, "cut").Answers("What about one cluster more?", "cut the tree lower").First(),
		ui.Also(func() { moveCut(env, -1) }, "-", "_").Answers("What about one cluster fewer?", "cut the tree higher"),
	}
}

func moveCut(env *view.Env, clusters int) {
	shown, s := env.Work.Shown().Adjustable(), env.Work.Adjustable()
	k := shown.Problem.K(s)
	if m := shown.Frame.Merging; s.Height > 0 && m != nil {
		k = m.K
	}
	if value, ok := changedK(env, k, clusters); ok {
		env.Apply(settings.Assignment{Name: settings.K, Value: value}, settings.Assignment{Name: settings.StepName, Value: "end"})
	}
}
