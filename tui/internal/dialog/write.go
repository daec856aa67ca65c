package dialog

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/figure"
	"github.com/kstep/kstep/internal/htmlreport"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/repaint"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/methodui"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// Write exports the run: as data, as pictures, and as an answer key.
type Write struct {
	env   *view.Env
	saver *view.Saver
	menu  ui.Menu
	calls *job.Memo[callKey, string]

	previewed language // whose call is shown under the menu
	call      job.Result[string]
	onCall    bool // the cursor is on a call
}

type language struct {
	name, suffix string
	script       *script.Language
}

// languages end the menu.
var languages = []language{{"R", ".R", script.R}, {"Python", "-kmeans.py", script.Python}}

type callKey struct {
	run      *engine.Run
	language language
}

// NewWrite returns the export menu.
func NewWrite(env *view.Env, saver *view.Saver) *Write {
	return &Write{env: env, saver: saver, calls: job.NewMemo[callKey, string](env.Jobs, "Finishing the run")}
}

// Actions implements view.Panel.
func (w *Write) Actions() []ui.Action { return w.menu.Actions("save") }

func (l language) callOf(ctx context.Context, shown *workspace.Snapshot) (string, error) {
	fit, err := analysis.Finish(ctx, shown.Problem, shown.Settings, shown.Run)
	if err != nil {
		return "", err
	}
	return methods.Script(ctx, l.script, fit)
}

func (w *Write) exports() []ui.Item {
	shown := new(*w.env.Work.Shown())
	shown.Settings = w.env.Work.Saved(shown.Settings)
	stem, _, _ := strings.Cut(filepath.Base(shown.Problem.Source.Label()), ".")
	stem = strings.ReplaceAll(stem, " ", "-")
	var items []ui.Item
	add := func(name, about, suffix string, write view.Writer) {
		items = append(items, ui.Item{Name: name, About: about, Open: func() { w.saver.Save(stem+suffix, write, nil) }})
	}
	addTable := func(name, about, suffix string, write view.Writer) {
		items = append(items, ui.Item{Name: name, About: about, Open: func() { w.saver.SaveTable(stem+suffix, write) }})
	}
	ofFit := func(write func(context.Context, report.Fit, io.Writer, string) error) view.Writer {
		return func(ctx context.Context, to io.Writer, path string) error {
			fit, err := analysis.Finish(ctx, shown.Problem, shown.Settings, shown.Run)
			if err != nil {
				return err
			}
			return write(ctx, report.Fit{Fit: fit}, to, path)
		}
	}
	picture := func(panel settings.Panel) view.Writer { return w.figureWriter(shown, panel) }

	panel := shown.Settings.Panel
	if panel != settings.PanelNone && panel != settings.PanelImage && figure.Check(shown.Settings) == nil {
		about := "The " + string(panel) + " panel as a figure: .png, .svg or .pdf"
		add("This panel", about, "-"+string(panel)+".png", picture(panel))
	}
	if drawing := w.env.Work.Drawing(w.env.Work.Shown().Settings.Data); drawing != nil {
		items = append(items, ui.Item{Name: "Drawn points", About: "The points that you drew, as CSV", Open: func() { w.saver.SaveDrawing(drawing, nil) }})
	}
	if repaint.Check(shown.Problem) == nil {
		finished := *shown
		finished.Settings = shown.Settings.SameRunFor(settings.Plot).Reset(settings.StepName)
		repainted := w.figureWriter(&finished, settings.PanelImage)
		colors := fmt.Sprintf("-%d-colours", shown.Problem.K(shown.Settings))
		add("Repainted", "The picture in k colours, at full size, as PNG", colors+".png", repainted)
		add("Repainting", "The picture at each step, as an animated GIF", colors+".gif", repainted)
	}
	addTable("Labels", "Every input row with its cluster: .csv or .xlsx", "-labels.csv",
		ofFit(func(ctx context.Context, fit report.Fit, to io.Writer, path string) error {
			return fit.WriteLabels(ctx, to, path)
		}))
	if !shown.Problem.IsGiven() {
		addTable("Centres", "In the data's own units: .csv or .xlsx", "-centres.csv",
			ofFit(func(_ context.Context, fit report.Fit, to io.Writer, path string) error {
				return fit.WriteCenters(to, path)
			}))
	}
	asJSON := "As JSON"
	if _, predicts := methods.Of(shown.Settings).(method.Predictor); predicts && !shown.Problem.IsGiven() {
		asJSON += ", from which kstep predict labels new rows"
	}
	add("Fit", asJSON, "-fit.json",
		ofFit(func(ctx context.Context, fit report.Fit, to io.Writer, _ string) error {
			if fit.Settings.Stability {
				if err := fit.MeasureStability(ctx, w.saver.Progress); err != nil {
					return err
				}
			}
			return fit.WriteJSON(to)
		}))
	add("Report", "One web page for a colleague, with all that was found", "-report.html", ofFit(w.reportWriter(shown)))
	add("This frame", "A picture for a slide: .png, .svg or .pdf", ".png", picture(settings.PanelNone))
	add("Whole run", "An animated GIF", ".gif", picture(settings.PanelNone))
	screen := methodui.Of(shown.Settings)
	if own := screen.Figure; own.Name != "" && shown.Settings.Panel != settings.PanelTree {
		add(own.Name, own.About, own.Suffix, picture(settings.PanelTree))
	}
	if charts := screen.Choosing.Export; methods.RefusesPanel(shown.Settings, settings.PanelElbow) == nil &&
		shown.Settings.Panel != settings.PanelElbow {
		add(charts.Name, charts.About, charts.Suffix, picture(settings.PanelElbow))
	}
	if methods.RefusesPanel(shown.Settings, settings.PanelSteps) == nil {
		add("Worked steps", "As by hand, for an answer key: .md, .tex or .html", "-steps.md", func(ctx context.Context, to io.Writer, path string) error {
			steps, err := report.NewSteps(ctx, shown.Problem, shown.Settings, shown.Run, false)
			if err != nil {
				return err
			}
			return steps.WriteAnswerKey(to, path)
		})
	}
	for _, l := range languages {
		suffix := strings.Replace(l.suffix, "kmeans", string(shown.Settings.Method), 1)
		add(l.name+" call", "The "+l.name+" code that repeats this run", suffix, func(ctx context.Context, to io.Writer, _ string) error {
			call, err := l.callOf(ctx, shown)
			if err == nil {
				_, err = io.WriteString(to, call)
			}
			return err
		})
	}
	return items
}

func (w *Write) figureWriter(shown *workspace.Snapshot, panel settings.Panel) view.Writer {
	subject := figure.Subject{Side: shown.Side(), B: shown.Compared.Side()}
	subject.Settings.Panel = panel
	subject.Progress = func(string) func(done, total int) { return w.saver.Progress }
	return func(ctx context.Context, to io.Writer, path string) error {
		format, err := figure.FormatOf(path)
		if err != nil {
			return err
		}
		drawer, err := figure.New(ctx, subject)
		if err == nil {
			_, err = drawer.Write(ctx, to, format)
		}
		return err
	}
}

func (w *Write) reportWriter(shown *workspace.Snapshot) func(context.Context, report.Fit, io.Writer, string) error {
	unsaved := w.env.Work.Drawing(shown.Settings.Data) != nil
	return func(ctx context.Context, fit report.Fit, to io.Writer, _ string) error {
		page, err := htmlreport.New(ctx, fit.Fit, shown.Run, w.saver.Progress)
		if err != nil {
			return err
		}
		if unsaved {
			page.Command = "" // no command could read the drawn points
		}
		return page.Write(to)
	}
}

// Update implements view.Panel.
func (w *Write) Update() {
	shown := w.env.Work.Shown()
	items := w.exports()
	w.menu.SetItems(items)
	chosen := w.menu.At - (len(items) - len(languages))
	w.onCall = chosen >= 0
	l := languages[0]
	switch {
	case w.onCall:
		l = languages[chosen]
	case shown.Settings.LikeSklearn():
		l = languages[1]
	}
	w.previewed = l
	w.call = w.calls.Request(callKey{shown.Run, l}, func(ctx context.Context, _ job.Reporter[string]) (string, error) { return l.callOf(ctx, shown) })
}

// View implements view.Panel.
func (w *Write) View(size ui.Size) ui.Block {
	const fewestRows = 4
	style, call := w.env.Style, w.call
	lines := []string{"", style.Bold.Write("In " + w.previewed.name)}
	if call.Err != nil {
		lines = append(lines, ui.Wrap(style.Muted.Words(text.Printable(call.Err.Error())), size.Width)...)
	}
	for line := range strings.Lines(call.Value) {
		lines = append(lines, ui.Wrap(text.Printable(line), size.Width)...)
	}
	menuSize := size.Less(0, 1)
	if w.onCall { // the menu makes room for the call that is chosen
		menuSize.Height = min(menuSize.Height, max(menuSize.Height-len(lines), fewestRows))
	}
	block := ui.Stack(ui.Text(size.Width, style.Bold.Write("Write a file")), w.menu.View(style, menuSize))
	if call.Err != nil && !w.onCall {
		return block // why there is no call would seem to be about the file that is chosen
	}
	if room := size.Height - block.Height(); len(lines) > room {
		if room < 3 || !w.onCall {
			return block // a long script is shown only while it is the one chosen
		}
		// The end has the fit itself, and what goes before it may be pages of data.
		first := max(2, room/3)
		cut := []string{style.Muted.Write("… save the call for the rest")}
		lines = slices.Concat(lines[:first], cut, lines[len(lines)-(room-first-1):])
	}
	return ui.Stack(block, ui.Text(size.Width, lines...))
}

// Sentence implements view.Panel.
func (w *Write) Sentence() doc.Sentence {
	return doc.Sentence{Lead: "Write.", Body: "Still pictures are of the step on screen, and the rest of the finished run. No file is replaced without asking."}
}
