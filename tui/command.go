package tui

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/view"
)

// offerOrder puts the settings that are changed most often first.
var offerOrder = map[settings.Stage]int{settings.StageRun: 0, settings.StageMatrix: 1, settings.StageTable: 2, settings.StageView: 3}

// offeredSettings leaves out those that the method does not take.
func (m *model) offeredSettings() []settings.Setting {
	all := slices.DeleteFunc(settings.All(), func(s settings.Setting) bool { return !s.Applies(m.env.Work.Adjustable()) })
	slices.SortStableFunc(all, func(a, b settings.Setting) int { return offerOrder[a.Stage] - offerOrder[b.Stage] })
	return all
}

// command opens the ":" line with some text already typed.
func (m *model) command(typed string) {
	m.Prompt(view.Prompt{Label: ":", Text: typed, History: m.history, Suggest: m.suggestCommand, Submit: m.runCommand})
}

func (m *model) runCommand(line string) {
	m.history = append(slices.DeleteFunc(m.history, func(earlier string) bool { return earlier == line }), line)
	if do, ok := map[string]func(){"q": m.quit, "quit": m.quit, "help": m.toggleHelp}[line]; ok {
		do()
		return
	}
	change, err := settings.ParseLine(line)
	if err != nil {
		m.Fail(err)
		return
	}
	switch change.Name {
	case settings.Data:
		change.Value = view.ExpandHome(change.Value)
	case settings.Versus, settings.PanelName:
		m.closeDialog()
	case settings.Inspect:
		if row, _ := strconv.Atoi(change.Value); row > 0 && row <= m.env.Work.Shown().Problem.Table.Rows() { // a larger number may be a name
			_, err = m.env.Work.Shown().Problem.MatrixRow(row)
		}
	default:
	}
	if err != nil {
		m.Fail(err)
		return
	}
	changes := []settings.Assignment{change}
	if change.Name == settings.Versus {
		changes = append(changes, settings.Assignment{Name: settings.PanelName, Value: string(settings.PanelCompare)})
	}
	m.env.Work.Command(changes...)
}

// suggestCommand completes a setting's name, and after a space its value.
func (m *model) suggestCommand(typed string) view.Suggestions {
	word, value, named := strings.Cut(strings.TrimLeft(typed, " "), " ")
	if !named {
		var names []string
		for _, setting := range m.offeredSettings() {
			names = append(names, string(setting.Name)+" ")
		}
		suggestions := view.Suggestions{Endings: beginningWith(names, word)}
		if setting, err := settings.Lookup(word); err == nil {
			suggestions.Hint = m.describe(setting)
		}
		return suggestions
	}
	setting, err := settings.Lookup(word)
	if err != nil {
		return view.Suggestions{Hint: "no setting has that name"}
	}
	choices, done := setting.Choices, ""
	if setting.Name.ListsColumns() || setting.Name == settings.Overlay {
		done = value[:strings.LastIndexAny(value, ",+")+1]
	}
	switch problem := m.env.Work.Shown().Problem; {
	case setting.Name == settings.Data:
		paths := view.SuggestPaths(value)
		if paths.Stem == "" {
			paths.Endings = slices.Concat(beginningWith(choices, value), paths.Endings)
		}
		return view.Suggestions{Stem: word + " " + paths.Stem, Endings: paths.Endings, Hint: setting.Help}
	case setting.OfColumn && setting.Stage == settings.StageView && setting.Name != settings.Sort:
		choices = problem.Matrix.Names
	case setting.Name.ListsColumns():
		for _, column := range problem.Table.Columns {
			choices = append(choices, settings.FormatColumns([]string{column.Name}))
		}
	case setting.OfColumn:
		for _, column := range problem.Table.Columns {
			choices = append(slices.Clip(choices), column.Name)
		}
	}
	return view.Suggestions{Stem: word + " " + done, Endings: beginningWith(choices, value[len(done):]), Hint: m.describe(setting)}
}

func (m *model) describe(setting settings.Setting) string {
	const longestValue = 30
	if value := m.env.Work.Adjustable().Value(setting.Name); value != "" && len(value) <= longestValue && setting.Name != settings.Data && !setting.OfColumn {
		return setting.Help + " (now " + value + ")"
	}
	return setting.Help
}

func beginningWith(choices []string, typed string) (matches []string) {
	for _, choice := range choices {
		if strings.HasPrefix(strings.ToLower(choice), strings.ToLower(typed)) {
			matches = append(matches, choice)
		}
	}
	return matches
}
