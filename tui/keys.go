package tui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/dialog"
	"github.com/kstep/kstep/tui/internal/editor"
	"github.com/kstep/kstep/tui/internal/methodui"
	"github.com/kstep/kstep/tui/internal/panel"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// The key line offers the actions that have a brief word, in the order of these lists.

func (m *model) stepKeys() []ui.Action {
	work, playing := m.env.Work, m.player.Playing()
	shown := work.Shown()
	step := shown.Longer().Frame.Step
	goesOn, goesBack := !playing && !shown.Ended(), !playing && step != 0
	// People who bring their own data have come for the result, and the others for the steps.
	watching := m.onPlot() && !m.isOwnData()
	hasHalves := shown.Run.StepOf(2)-shown.Run.StepOf(1) != 1
	move := func(do func()) func() { return func() { m.player.Pause(); do() } }
	play := ui.Bind("p", "play or pause", m.player.Toggle, "p").BrieflyIf(goesOn && (watching || m.onPicture()), "play").BrieflyIf(playing, "pause")
	one, toStart := "one iteration", "to the start, then the picks"
	half := ui.Bind(". ,", "half an iteration on, back", move(work.HalfForward), ".").BrieflyIf(goesOn && watching && hasHalves, "half").Answers("What do assign and update each do?", "half an iteration on")
	halfBack := ui.Also(move(work.HalfBack), ",").Answers("What was it before this half-step?", "half an iteration back")
	if !shown.Settings.Traits().Start {
		one, toStart = "one step", "to the start"
		half, halfBack = ui.Also(half.Do, "."), ui.Also(halfBack.Do, ",")
	}
	return m.afterEditing(
		ui.Bind("space", one+" on (or →)", m.player.Step, " ", "right").BrieflyIf(goesOn, "step").Answers("What happens next?", one+" on").First(),
		ui.Bind("←", one+" back", move(work.Back), "left").BrieflyIf(goesBack, "back").Answers("What happened before?", one+" back").First(),
		ui.Bind("enter", "to the end", move(work.Finish), "enter", "end").BrieflyIf(!shown.Ended(), "finish").Answers("What is the result?", "finish the run").First(),
		play.Answers("Can it run by itself?", "play or pause"),
		half, halfBack,
		ui.Bind("[ ]", "slower, faster", func() { m.changePace(-1) }, "[").BrieflyIf(playing, "slower, faster").Answers("Is it playing too fast?", "slower"),
		ui.Also(func() { m.changePace(1) }, "]").Answers("Is it playing too slowly?", "faster"),
		m.env.ResultAction(),
		ui.Bind("home", toStart, move(work.Rewind), "home").BrieflyIf(step == 0 && shown.Run.FirstStep() < 0 && m.onPlot(), "picks").
			Answers("How did it begin?", "the start, then the picks"),
	)
}

func (m *model) settingKeys() []ui.Action {
	s := m.env.Work.Adjustable()
	seeded := []ui.Action{
		ui.Bind("s S", "next, previous seed", func() { m.changeSeed(1) }, "s").Answers("What if chance picks another start?", "next random seed").First(),
		ui.Also(func() { m.changeSeed(-1) }, "S").Answers("What was the start before?", "previous seed"),
		ui.Bind("i", "next way to start", m.nextInit, "i").Answers("Is there a better way to start?", "next initialiser, as kmeans++"),
	}
	variant := ui.Bind("a", "next algorithm", m.nextVariant, "a").Answers("Would another algorithm differ?", "Lloyd, MacQueen, Hartigan-Wong")
	if name := s.Variant().Name; name != settings.Algorithm {
		variant = ui.Bind("a", fmt.Sprintf("next %s", name), m.nextVariant, "a").
			Answers(fmt.Sprintf("Would another %s differ?", name), strings.Join(s.Variant().Choices, ", "))
	}
	if !s.Applies(settings.Init) {
		seeded = nil
	}
	actions := m.afterEditing(slices.Concat(m.sizeKeys(), seeded, []ui.Action{
		variant,
		ui.Bind("K", "next method", m.nextMethod, "K").
			Answers("What if the clusters are not round?", "tree, mixture, DBSCAN, spectral").First(),
		ui.Bind("x y", "next column across, up", func() { m.nextAxis(settings.X) }, "x").Answers("Can I see another column across?", "next x axis"),
		ui.Also(func() { m.nextAxis(settings.Y) }, "y").Answers("Can I see another column upwards?", "next y axis"),
		ui.Bind("P", "principal components", m.togglePCA, "P").Answers("Can I see all columns at once?", "principal components (PCA)"),
		m.tsneKey(),
		ui.Bind("z", "next scaling", m.nextScale, "z").Answers("Do the units decide the clusters?", "scaling: standardise, normalise"),
		ui.Bind(view.MendKey, "apply a note's remedy", m.env.MendFirst, view.MendKey).Answers("Do skew, outliers or codes spoil it?", "fix what the first note names"),
		ui.Bind(":", "set anything, as in :k 5", func() { m.command("") }, ":").Answers("How do I set anything else?", "a command, as in :k 5"),
	})...)
	return slices.DeleteFunc(actions, func(a ui.Action) bool {
		return s.Read.Distances && slices.Contains([]string{"x", "y", "P", "z"}, a.Keys()[0])
	})
}

// sizeKeys make the clusters more or fewer.
func (m *model) sizeKeys() []ui.Action { return methodui.Of(m.env.Work.Adjustable()).SizeKeys(m.env) }

func (m *model) choosingKey() ui.Action {
	words := methodui.Of(m.env.Work.Shown().Settings).Choosing
	return ui.Bind("e", words.Help, m.toggle(settings.PanelElbow), "e").Briefly(words.Brief).Answers(words.Question, words.Answer).First().Pin()
}

func (m *model) panelKeys() []ui.Action {
	env, shown, own := m.env, m.env.Work.Shown(), m.isOwnData()
	ended, matrix := shown.Ended(), shown.Problem.Matrix
	opening := func(name settings.Panel, action ui.Action) ui.Action {
		action.Inner = func() []ui.Action { return m.newPanel(name).Actions() }
		return action
	}
	actions := m.afterEditing(
		ui.Bind("T", "the tree, large", m.toggle(settings.PanelTree), "T").Briefly("tree").Answers("Which clusters lie within which?", "the dendrogram"),
		opening(settings.PanelElbow, m.choosingKey()),
		opening(settings.PanelProfile, ui.Bind("f", "cluster profiles", m.toggleOnClusters(settings.PanelProfile), "f")).
			BrieflyIf(ended, "profile").Answers("What sets each cluster apart?", "profile: means, curves, rules").First(),
		opening(settings.PanelRows, ui.Bind("R", "rows by cluster", m.toggleRows, "R")).
			BrieflyIf(ended && (own || shown.Problem.HasNames()), "rows").Answers("Who is in each cluster?", "rows: its members, sorted"),
		ui.Bind("#", "heat map of the rows", m.toggleOnClusters(settings.PanelHeatMap), "#").
			Answers("What do all the rows look like?", "heat map, with the tree"),
		ui.Bind("/", "find a row", m.findRow, "/").Answers("Which cluster is this row in?", "find a row by name"),
		opening(settings.PanelTruth, ui.Bind("t", "against the true groups", m.toggleOnClusters(settings.PanelTruth), "t")).
			BrieflyIf(ended && matrix.Truth != nil, "truth").Answers("Do the clusters match known groups?", "the truth, adjusted Rand index"),
		ui.Bind("w", "write labels, report, code", toggleDialog(m, func() *dialog.Write { return dialog.NewWrite(env, m.saver) }), "w").
			BrieflyIf(ended && own, "write").Answers("How do I save or export the result?", "labels, report, pictures, code").First(),
		opening(settings.PanelRestarts, ui.Bind("r", "restarts and local optima", m.toggle(settings.PanelRestarts), "r")).
			BrieflyIf(ended, "restarts").Answers("Would another start do better?", "restarts and local optima"),
		opening(settings.PanelSilhouette, ui.Bind("h", "silhouettes", m.toggleOnClusters(settings.PanelSilhouette), "h")).
			BrieflyIf(ended, "silhouette").Answers("How good are the clusters?", "silhouette: how each point fits"),
		opening(settings.PanelCompare, ui.Bind("c", "compare two runs", m.toggle(settings.PanelCompare), "c")).
			BrieflyIf(ended, "compare").Answers("What difference does a setting make?", "compare two runs"),
		ui.Bind("Y", "check your labels", m.toggle(settings.PanelCheck), "Y").
			BrieflyIf(!shown.Settings.TakesClusters(), "check").Answers("Are my own labels right?", "check them against the run"),
		m.namingKey(),
		ui.Bind("J", "stability", m.toggleStability, "J").Answers("Are the clusters real?", "stability: bootstrap, Jaccard"),
		ui.Bind("H", "history of the run", m.toggle(settings.PanelHistory), "H").Answers("Has the run levelled off?", "history: within SS, charted"),
		ui.Bind("I", "inspect a point or a centre", m.toggleInspector, "I").Answers("Why is this point in its cluster?", "inspect distances and means"),
		ui.Bind("W", "the working, as by hand", m.toggle(settings.PanelSteps), "W").
			BrieflyIf(shown.Problem.Source.IsTyped(), "working").
			Answers("How would I work it out by hand?", "steps: the arithmetic in full"),
		ui.Bind("v", "overlays", toggleDialog(m, func() *panel.Overlays { return panel.NewOverlays(env, m.player) }), "v").
			BrieflyIf(!own, "overlays").Answers("What is drawn over the points?", "overlays: regions, trails, SS"),
		ui.Bind("d", "data and its columns", toggleDialog(m, func() *dialog.Data { return dialog.NewData(env) }), "d").
			BrieflyIf(own && !shown.Problem.IsGiven(), "columns").Answers("Which data and columns are fitted?", "open a file, or built-in data").First(),
		ui.Bind("o", "notes on what was guessed", toggleDialog(m, func() *dialog.Notes { return dialog.NewNotes(env) }), "o").
			BrieflyIf(own && len(matrix.Notes)+len(shown.Advice) > 0, "notes").Answers("Was my file read rightly?", "notes: guesses, missing values"),
		ui.Bind("L", "lessons", toggleDialog(m, func() *dialog.Lessons { return dialog.NewLessons(env, m.class.current(), m.beginLesson) }), "L").
			BrieflyIf(!own, "lessons").Answers("Where do I learn how k-means works?", "lessons").First(),
		m.practiceKey(),
	)
	actions = slices.DeleteFunc(actions, func(a ui.Action) bool { return refusal(shown.Settings, a.Keys()[0]) != nil })
	return actions
}

// refusal says why the method has no use for a key, or is nil.
func refusal(s settings.Settings, key string) error {
	if key == "s" || key == "S" || key == "i" {
		return s.Refuses(settings.Init)
	}
	return methods.RefusesPanel(s, panelOfKey[key])
}

// panelOfKey has the keys of the panels that only some methods, or some data, have.
var panelOfKey = map[string]settings.Panel{
	"r": settings.PanelRestarts, "T": settings.PanelTree, "f": settings.PanelProfile, "H": settings.PanelHistory, "e": settings.PanelElbow, "W": settings.PanelSteps,
	"J": settings.PanelStability, "Y": settings.PanelCheck,
}

// generalKeys work everywhere, and leave an edit open.
func (m *model) generalKeys() []ui.Action {
	loaded := m.env.Work.Shown() != nil
	onPlot := loaded && (m.onPlot() || m.onPicture())
	edit := ui.Bind("m", "edit points and centroids", m.toggleEditor, "m").Answers("What if I move a point or a centroid?", "edit, drag or draw by hand")
	edit.Inner = func() []ui.Action { return editor.New(m.env, m.saver).Actions() }
	return []ui.Action{
		edit,
		ui.Bind("u", "undo", m.undo, "u").Answers("Can I take that back?", "undo an edit, or preparing"),
		ui.Bind("esc", "close a panel, cancel work", m.escape, "esc").BrieflyIf(loaded && !onPlot, "close"),
		ui.Bind("M", "menu: search everything", m.toggleMenu, "M").BrieflyIf(loaded && m.menu() == nil, "menu"),
		ui.Also(m.toggleHelp, "?").BrieflyIf(onPlot || (m.editing() && m.help == nil), "keys").Answers("Which key does what?", "help"),
		ui.Bind("q", "quit", m.quit, "q", "ctrl+c").BrieflyIf(!loaded || onPlot, "quit").Answers("How do I leave?", "quit, and print the command"),
	}
}

// afterEditing makes actions end an edit first, so that they apply to its result.
func (m *model) afterEditing(actions ...ui.Action) []ui.Action {
	for i, action := range actions {
		actions[i].Do = func() {
			if m.editing() {
				m.closeDialog()
			}
			action.Do()
		}
	}
	return actions
}

// onPlot reports whether the main view is in front, with the run's numbers at its side.
func (m *model) onPlot() bool { return m.showing(settings.PanelNone) && !m.plot().Inspecting() }

func (m *model) isOwnData() bool { return m.env.Work.Shown().Problem.Source.Builtin() == nil }

func (m *model) editing() bool { return m.dialog == view.Panel(m.editor) }

// The headings of the help and the menu.
const (
	groupHere     = "In this panel"
	groupStep     = "Step"
	groupChange   = "Change"
	groupPanels   = "Panels"
	groupGeneral  = "General"
	groupPlot     = "Plot"
	groupLesson   = "Lesson"
	groupInner    = "In the panels"
	groupSettings = "Settings"
)

// keyGroups returns all the keys that work now, for the help and the menu.
func (m *model) keyGroups() []dialog.KeyGroup {
	groups := []dialog.KeyGroup{
		{Title: groupStep, Actions: m.stepKeys()},
		{Title: groupChange, Actions: append(m.settingKeys(), m.pictureKeys()...)},
		{Title: groupPlot, Actions: m.plot().ZoomActions()},
		{Title: groupPanels, Actions: m.panelKeys()},
		{Title: groupGeneral, Actions: m.generalKeys()},
		{Title: groupLesson, Actions: m.lessonKeys(), Essential: true},
	}
	if m.onPlot() {
		return groups
	}
	groups = slices.DeleteFunc(groups, func(group dialog.KeyGroup) bool { return group.Title == groupPlot })
	return slices.Insert(groups, 0, dialog.KeyGroup{Title: groupHere, Actions: m.front().Actions(), Essential: true})
}

func (m *model) toggleHelp() {
	_, isOpen := m.help.(*dialog.Help)
	m.help = nil
	if !isOpen {
		m.help = dialog.NewHelp(m.env, m.keyGroups())
	}
}
