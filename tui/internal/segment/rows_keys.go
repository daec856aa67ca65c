package segment

import (
	"slices"
	"strconv"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
)

// Actions implements view.Panel.
func (r *Rows) Actions() []ui.Action {
	move := func(by int) func() { return func() { r.row.Move(by) } }
	order := func(key, help string, order settings.Order) ui.Action {
		return ui.Bind(key, help, func() { r.setOrder(order) }, key).Briefly(string(order))
	}
	all := r.env.Work.Shown().Problem.Data.Rows()
	return append([]ui.Action{
		ui.Bind("↑↓", "choose a row (or pgup, pgdown)", move(1), "down", "j"),
		ui.Also(move(-1), "up", "k"),
		ui.Also(move(r.page), "pgdown"),
		ui.Also(move(-r.page), "pgup"),
		ui.Bind("g G", "the first, the last row", move(-all), "g"),
		ui.Also(move(all), "G"),
		ui.Bind("tab", "next cluster", func() { r.nextCluster(1) }, "tab").Briefly("cluster"),
		ui.Also(func() { r.nextCluster(-1) }, "shift+tab"),
		order("1", "the most typical first", settings.OrderTypical).Answers("Which rows are typical of a cluster?", "nearest to the centroid first"),
		order("2", "the borderline first", settings.OrderBorderline).Answers("Which rows could go either way?", "borderline rows first"),
		order("3", "the outlying first", settings.OrderOutlying).Answers("Which rows are outliers?", "farthest rows first"),
		ui.Bind("/", "find a row by name", r.Find, "/").Briefly("find"),
		ui.Bind("←→", "sort by the next column", func() { r.nextColumn(1) }, "right").Briefly("sort"),
		ui.Also(func() { r.nextColumn(-1) }, "left"),
		ui.Bind("V", "highest or lowest first", r.reverse, "V").Answers("Which rows have the lowest values?", "reverse the sort"),
		ui.Bind("X", "leave the chosen row out", r.leaveOut, "X", "delete").Briefly("leave out").Answers("What if this row were not there?", "leave it out, and fit again"),
		nameAction(r.env, &r.cluster),
		ui.Bind("I", "inspect the chosen row", r.inspect, "I").Briefly("inspect"),
	}, r.scatter.Actions()...)
}

func (r *Rows) nextCluster(by int) {
	if r.listing != nil {
		cycle(&r.cluster, len(r.members), by)
		r.row = ui.List{}
	}
}

// setOrder goes back to the order of the file if the rows are in that order already.
func (r *Rows) setOrder(order settings.Order) {
	changes := []settings.Assignment{{Name: settings.Sort, Value: "default"}}
	if r.env.Work.Settings().Describe.Order != order {
		changes = append(changes, settings.Assignment{Name: settings.OrderName, Value: string(order)})
	}
	r.env.Apply(changes...)
}

// nextColumn goes round the columns, and past the last to the order of the file.
func (r *Rows) nextColumn(by int) {
	table := r.env.Work.Shown().Problem.Table
	columns := append([]int{none}, listedColumns(table)...)
	at := 0
	if current, err := table.Find(r.env.Work.Settings().Describe.Sort); err == nil {
		at = max(slices.Index(columns, current), 0)
	}
	r.sortBy(columns[(at+by+len(columns))%len(columns)])
}

// sortBy begins with the highest number, or with A.
func (r *Rows) sortBy(tableColumn int) {
	if tableColumn == none {
		r.env.Work.Change(settings.Sort, "default")
		return
	}
	column := r.env.Work.Shown().Problem.Table.Columns[tableColumn]
	changes := []settings.Assignment{{Name: settings.Sort, Value: column.Name}}
	if column.Name == "default" {
		changes[0].Value = strconv.Itoa(tableColumn + 1)
	}
	if column.Kind != datasets.Number {
		changes = append(changes, settings.Assignment{Name: settings.OrderName, Value: string(settings.OrderLowest)})
	}
	r.env.Apply(changes...)
}

func (r *Rows) reverse() {
	opposite, ok := map[settings.Order]settings.Order{
		settings.OrderHighest: settings.OrderLowest, settings.OrderLowest: settings.OrderHighest,
		settings.OrderTypical: settings.OrderOutlying, settings.OrderOutlying: settings.OrderTypical,
	}[r.env.Work.Settings().Describe.Order]
	if !ok {
		r.env.Tell("Not sorted by a column.", "The left and right arrow keys choose one.")
		return
	}
	r.env.Work.Change(settings.OrderName, string(opposite))
}

func (r *Rows) leaveOut() {
	row, ok := r.chosen()
	if !ok || !r.env.Work.Settled() { // a second press would name a row of the clusters before the first
		return
	}
	r.env.Tell("Left out "+r.problem.CallRows(row)+".", "The other rows are fitted again, so the clusters may change their numbers. u brings it back.")
	r.env.Apply(settings.Assignment{Name: settings.DropRows, Value: r.env.Work.Settings().WithDroppedRows(r.problem.InputRow(row))},
		settings.Assignment{Name: settings.StepName, Value: "end"}) // even from an unfinished run, whose start would have no rows to list
}

func (r *Rows) inspect() {
	if row, ok := r.chosen(); ok {
		r.env.Apply(settings.Assignment{Name: settings.PanelName, Value: string(settings.PanelNone)},
			settings.Assignment{Name: settings.Inspect, Value: settings.Subject{Row: r.problem.InputRow(row)}.String()})
	}
}

func (r *Rows) click(cell plot.Cell) {
	if row, ok := r.scatter.OnScreen().RowAt(cell); ok && r.listing != nil {
		r.Choose(r.problem.InputRow(row))
	}
}
