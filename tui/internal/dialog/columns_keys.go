package dialog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Actions implements view.Panel.
func (c *Columns) Actions() []ui.Action {
	return append(c.list.Actions(),
		ui.Bind("space", "fit this column, or leave it out", c.toggleFitted, " ").Briefly("fit"),
		ui.Bind("l", "take this column's log, or not", c.toggleLog, "l").Briefly("log").Answers("Is a column skewed?", "take its log"),
		ui.Bind("E", "fit this column as 0/1 per value", c.toggleEncoded, "E").Briefly("encode").Answers("Can text or categories be fitted?", "encode: one-hot, dummies"),
		ui.Bind("t", "take this column as the true groups, or not", c.toggleTruth, "t").Briefly("truth"),
		ui.Bind("g", "missing: drop, median, mean", c.nextMissing, "g").Answers("Are rows lost to missing values?", "fill them in: impute"),
		ui.Bind("C", "clip: none, 1%, 5%", c.nextClip, "C").Answers("Do outliers pull the centroids?", "clip to percentiles"),
		ui.Bind("z", "scaling: none, z, range", c.nextScale, "z"),
		ui.Bind("P", "fit principal components", c.askComponents, "P").Answers("Do many columns say the same?", "fit principal components"),
		ui.Bind("enter", "go to the plot", c.env.Host.Close, "enter").Briefly("plot"),
	)
}

// wanted returns the table's columns that a list names. The settings may be ahead of the screen, after a quick key.
func (c *Columns) wanted(list []string) []int {
	columns, _ := c.env.Work.Shown().Problem.Table.FindAll(list) // a list that fails is about to be refused
	return columns
}

func (c *Columns) encoded() []int {
	columns, _ := c.env.Work.Shown().Problem.Table.Encoded(c.env.Work.Settings().Select) // as in wanted
	return columns
}

// fitted returns the table's columns that are wanted, as numbers or encoded.
func (c *Columns) fitted() []int {
	selection := c.env.Work.Settings().Select
	columns, excluded := c.wanted(selection.Columns), c.wanted(selection.Exclude)
	if columns == nil {
		columns = c.env.Work.Shown().Problem.Matrix.TableColumns
	}
	columns = slices.Compact(slices.Sorted(slices.Values(slices.Concat(columns, c.encoded()))))
	return slices.DeleteFunc(columns, func(column int) bool { return slices.Contains(excluded, column) })
}

func (c *Columns) logged() []int {
	if plan := c.env.Work.Settings().Plan; !plan.LogsAll() {
		return c.wanted(plan.Log)
	}
	encoded := c.encoded()
	return slices.DeleteFunc(c.fitted(), func(column int) bool { return slices.Contains(encoded, column) })
}

// listing returns the change that makes a setting list these columns.
func (c *Columns) listing(name settings.Name, columns []int) settings.Assignment {
	var names []string
	for _, column := range slices.Compact(slices.Sorted(slices.Values(columns))) {
		names = append(names, c.env.Work.Shown().Problem.Table.Columns[column].Name)
	}
	switch {
	case names == nil:
		return settings.Assignment{Name: name, Value: "default"}
	case len(names) == 1 && (names[0] == "default" || names[0] == prepare.All): // by name, it would mean something else
		return settings.Assignment{Name: name, Value: fmt.Sprint(columns[0] + 1)}
	}
	return settings.Assignment{Name: name, Value: settings.FormatColumns(names)}
}

// without returns some columns but the chosen one.
func (c *Columns) without(columns []int) []int {
	return slices.DeleteFunc(columns, func(column int) bool { return column == c.list.At })
}

// dropChosen returns the changes that take the chosen column out of the lists of steps.
func (c *Columns) dropChosen(names ...settings.Name) (changes []settings.Assignment) {
	s := c.env.Work.Settings()
	lists := map[settings.Name][]int{settings.Encode: c.encoded(), settings.Log: c.wanted(s.Plan.Log),
		settings.Exclude: c.wanted(s.Select.Exclude), settings.Columns: c.wanted(s.Select.Columns)}
	for _, name := range names {
		if columns := lists[name]; slices.Contains(columns, c.list.At) {
			changes = append(changes, c.listing(name, c.without(columns)))
		}
	}
	return changes
}

func (c *Columns) chosen() (datasets.Column, bool) {
	columns := c.env.Work.Shown().Problem.Table.Columns
	if work := c.env.Work; work.Settings().Data != work.Shown().Settings.Data || c.list.At >= len(columns) {
		return datasets.Column{}, false
	}
	return columns[c.list.At], true
}

func (c *Columns) toggleFitted() {
	column, ok := c.chosen()
	switch fitted := c.fitted(); {
	case !ok:
	case slices.Equal(fitted, []int{c.list.At}):
		c.env.Tell("One column has to stay.", "Add another before you leave "+column.Name+" out.")
	case slices.Contains(fitted, c.list.At):
		c.env.Prepare(c.leavingOut()...)
	case column.Kind != datasets.Number:
		c.env.Tell("Not a number.", column.Name+" is text, which has no mean. Press E to fit it as one 0/1 column per value, or t to make it the truth.")
	default:
		c.env.Prepare(append(c.leavingTruth(column), c.listing(settings.Columns, append(fitted, c.list.At)))...)
	}
}

func (c *Columns) leavingOut() []settings.Assignment {
	return append(c.dropChosen(settings.Encode, settings.Log), c.listing(settings.Columns, c.without(c.fitted())))
}

// leavingTruth returns the change, if any, by which a column that is to be fitted stops being the true groups.
func (c *Columns) leavingTruth(column datasets.Column) []settings.Assignment {
	if !c.isTruth(column) {
		return nil
	}
	return []settings.Assignment{{Name: settings.Truth, Value: "none"}}
}

func (c *Columns) toggleTruth() {
	column, ok := c.chosen()
	changes, s, fitted := c.leavingTruth(column), c.env.Work.Settings(), c.fitted()
	if !ok {
		return
	}
	if changes == nil {
		if named := s.Given(settings.Columns) || slices.Contains(c.encoded(), c.list.At); named && slices.Contains(fitted, c.list.At) && len(fitted) > 1 {
			changes = c.leavingOut()
		}
		changes = append(changes, settings.Assignment{Name: settings.Truth, Value: column.Name})
	}
	c.env.Prepare(changes...)
}

func (c *Columns) toggleLog() {
	column, ok := c.chosen()
	switch logged := c.logged(); {
	case !ok:
	case !slices.Contains(c.fitted(), c.list.At) || slices.Contains(c.encoded(), c.list.At):
		c.env.Tell("No log.", column.Name+" is not fitted as a number.")
	case slices.Contains(logged, c.list.At):
		c.env.Prepare(c.listing(settings.Log, c.without(logged)))
	default:
		c.env.Prepare(c.listing(settings.Log, append(logged, c.list.At)))
	}
}

func (c *Columns) toggleEncoded() {
	column, ok := c.chosen()
	switch encoded := c.encoded(); {
	case !ok:
	case !slices.Contains(encoded, c.list.At):
		c.env.Prepare(slices.Concat(c.leavingTruth(column), c.dropChosen(settings.Exclude, settings.Log), []settings.Assignment{c.listing(settings.Encode, append(encoded, c.list.At))})...)
	case column.Kind == datasets.Number:
		c.env.Prepare(c.dropChosen(settings.Encode)...)
	default:
		c.env.Prepare(c.dropChosen(settings.Encode, settings.Columns)...)
	}
}

func (c *Columns) nextMissing() {
	next := view.After(prepare.Missings(), c.env.Work.Attempted().Plan.Missing)
	c.env.Prepare(settings.Assignment{Name: settings.Missing, Value: string(next)})
}

func (c *Columns) nextClip() {
	next := view.After([]float64{0, 1, 5}, c.env.Work.Attempted().Plan.Clip)
	c.env.Prepare(settings.Assignment{Name: settings.Clip, Value: fmt.Sprint(next)})
}

func (c *Columns) nextScale() {
	next := view.After(datasets.Scales(), c.env.Work.Attempted().Select.Scale)
	c.env.Prepare(settings.Assignment{Name: settings.Scale, Value: string(next)})
}

func (c *Columns) askComponents() {
	hint := fmt.Sprintf("from 1 to %d, or nothing to fit the columns themselves", len(c.env.Work.Shown().Problem.Preparation.Columns))
	c.env.Host.Prompt(view.Prompt{
		Label: "How many components? ", Text: c.env.Work.Settings().Value(settings.Components), Replaceable: true,
		Suggest: func(string) view.Suggestions { return view.Suggestions{Hint: hint} },
		Submit: func(line string) {
			if line = strings.TrimSpace(line); line == "" || line == "0" {
				line = "default"
			}
			c.env.Prepare(settings.Assignment{Name: settings.Components, Value: line})
		},
	})
}
