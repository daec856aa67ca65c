package tui

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/methodui"
	"github.com/kstep/kstep/tui/internal/ui"
)

// alwaysShown have a place of their own in the header. Any other setting of the run joins them once it leaves its default.
var alwaysShown = []settings.Name{settings.Method, settings.K, settings.Seed, settings.Init, settings.StartRows, settings.Centers, settings.StartLabels}

// header shows the settings with their keys. A click on one changes it.
func (m *model) header(width int) ui.Block {
	style, shown := m.env.Style, m.env.Work.Shown()
	brand := ui.Word(style.Inverse.Write(" kstep "))
	if shown == nil {
		return brand.Widen(width)
	}
	if label, k, ok := m.editor.Status(); ok && m.editing() {
		item := func(name, value string) ui.Block {
			return ui.Word(style.Muted.Write(name+" ") + style.Bold.Write(value))
		}
		items := []ui.Block{brand, ui.Word(style.Bold.Write(label)), item("k", fmt.Sprint(k)), item("start", "by hand")}
		switch s := shown.Settings; {
		case !s.IsUsualMethod():
			items = append(items[:2], item("method", string(s.Method)))
		case !s.Traits().LeastSquares:
			items = append(items, item(string(s.Distance), string(s.Update)+"s"))
		}
		return ui.Flow(width, 3, items...)
	}
	// A second line would cost the plot a row, so the gaps, the brand and the plainer labels go first.
	full, short := append([]ui.Block{brand}, m.settingItems(true)...), m.settingItems(false)
	for _, try := range []struct {
		gap   int
		items []ui.Block
	}{{3, full}, {2, full}, {2, full[1:]}, {2, short}} {
		if line := ui.Flow(width, try.gap, try.items...); line.Height() == 1 {
			return line
		}
	}
	return ui.Flow(width, 2, full...)
}

func (m *model) settingItems(allLabels bool) []ui.Block {
	style, work := m.env.Style, m.env.Work
	s, problem := work.Adjustable(), work.Shown().Adjustable().Problem
	press := func(key string) func() { return func() { m.press(key) } }
	item := func(label, value, key string, click func()) ui.Block {
		words := style.Bold.Write(value)
		if label != "" && (allLabels || (label != "start" && value != "z-score")) {
			words = style.Muted.Write(label) + " " + words
		}
		block := ui.Word(words).OnClick(click)
		if key != "" && !m.onScript() {
			block = ui.Beside(block, ui.Blank(1, 1), ui.Word(style.Key.Write(key)).OnClick(press(key)))
		}
		return block
	}
	edit := func(name settings.Name) func() { return func() { m.press(":"); m.command(string(name) + " ") } }
	upAndDown := func(name settings.Name, value, up, down string) ui.Block {
		if m.onScript() {
			return item(string(name), value, "", edit(name))
		}
		return ui.Beside(item(string(name), value, up, edit(name)), ui.Word(style.Key.Write("/")), ui.Word(style.Key.Write(down)).OnClick(press(down)))
	}

	items := []ui.Block{item("", ui.Shorten(problem.Source.Label(), 22), "d", press("d"))}
	if work.Comparing() {
		items = append(items, ui.Word(style.Inverse.Write(" B ")))
	}
	if !s.IsUsualMethod() {
		items = append(items, item("", string(s.Method), "K", m.nextMethod))
	}
	if isAsked := m.onScript() && m.class.Question().AsksForK(); s.Traits().K && !isAsked {
		items = append(items, upAndDown(settings.K, fmt.Sprint(problem.K(s)), "+", "-"))
	}
	placed := append([]settings.Name{s.Variant().Name}, alwaysShown...)
	if dials := methodui.Of(s).Dials; dials != nil {
		for _, dial := range dials(m.env) {
			items, placed = append(items, upAndDown(dial.Name, dial.Value, dial.Up, dial.Down)), append(placed, dial.Name)
		}
	}
	switch {
	case !s.Applies(settings.Init) && s.StartRows == nil:
	case !s.Applies(settings.Init):
		items = append(items, item("start", ui.Cut("rows "+text.Printable(s.Value(settings.StartRows)), 24), "", edit(settings.StartRows)))
	case s.StartRows != nil:
		items = append(items, item("start", ui.Cut("rows "+text.Printable(s.Value(settings.StartRows)), 24), "i", press("i")))
	case s.Given(settings.StartLabels):
		items = append(items, item("start", "given clusters", "i", press("i")))
	case s.Centers != nil:
		items = append(items, item("start", "given centres", "i", press("i")))
	default:
		items = append(items, item("seed", fmt.Sprint(s.Seed), "s", edit(settings.Seed)), item("start", string(s.Init), "i", press("i")))
	}
	items = append(items, item("", s.Value(s.Variant().Name), "a", press("a")))
	for _, name := range append([]settings.Name{settings.Exclude}, settings.Preparing()...) {
		switch value := s.InBrief(name); {
		case value == "":
		case name == settings.Scale:
			items = append(items, item("scale", map[datasets.Scale]string{datasets.ScaleZ: "z-score", datasets.ScaleRange: "range"}[s.Select.Scale], "z", press("z")))
		default:
			items = append(items, item(string(name), value, "", edit(name)))
		}
	}
	for _, name := range unusualSettings(s) {
		if !slices.Contains(placed, name) {
			items = append(items, item(string(name), ui.Shorten(text.Printable(s.Value(name)), 24), "", edit(name)))
		}
	}
	return items
}

// unusualSettings lists the settings of the run that have left their defaults, and a distance that the data chose.
func unusualSettings(s settings.Settings) (names []settings.Name) {
	for _, setting := range settings.All() {
		name := setting.Name
		isUsual := s.Value(name) == setting.Default(s) && (name != settings.Distance || !s.Distance.IsPrepared())
		if !isUsual && (setting.Topic() == settings.StageRun || name == settings.Sample) {
			names = append(names, name)
		}
	}
	return names
}
