package report

import (
	"io"

	"github.com/kstep/kstep/internal/checking"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Check reports on someone's labels.
type Check struct{ *checking.Check }

type checkJSON struct {
	Verdict     checking.Verdict `json:"verdict"`
	Iteration   *int             `json:"iteration,omitempty"`
	Differ      []int            `json:"differ"`
	NotNearest  []int            `json:"not_nearest,omitzero"`
	K           int              `json:"k"`
	TotWithinSS float64          `json:"tot_withinss"`
	Run         checkedRunJSON   `json:"run"`
	Reasons     []string         `json:"reasons"`
}

type checkedRunJSON struct {
	K           int     `json:"k"`
	TotWithinSS float64 `json:"tot_withinss"`
}

// Notes returns all that was decided for the user.
func (c Check) Notes() []string {
	return append(c.Problem.Matrix.Notes.Sentences(), settingNotes(c.Settings)...)
}

// WriteJSON writes the verdict and the rows. It leaves out not_nearest for a method that has no such rule.
func (c Check) WriteJSON(w io.Writer) error {
	d := checkJSON{
		Verdict: c.Verdict, Differ: []int{}, K: len(c.Given.Names), TotWithinSS: c.Own.WithinSS,
		Run: checkedRunJSON{c.K(), c.WithinSS}, Reasons: jsondoc.NeverNil(c.Reasons()),
	}
	if c.Verdict == checking.Unfinished {
		d.Iteration = &c.Reached
	}
	for _, row := range c.Differing {
		d.Differ = append(d.Differ, c.Problem.InputRow(int(row)))
	}
	if c.Center != "" {
		d.NotNearest = []int{}
	}
	for _, stray := range c.Strays {
		d.NotNearest = append(d.NotNearest, c.Problem.InputRow(stray.Row))
	}
	return jsondoc.Write(w, jsondoc.Object{
		jsondoc.Field("format", format), dataJSON(c.Problem), d, endJSON(c.Notes(), c.Settings),
	})
}

// Summary gives the verdict first, and last the command that shows the rows.
func (c Check) Summary() (d doc.Document) {
	const mostListed = 20
	d.Say("%s", c.Sentence())
	for _, reason := range c.Reasons() {
		d.Say("%s", reason)
	}
	d.Begin("Data: %s", DescribeData(c.Problem))
	d.Say("Labels: %s, from %s", text.Count(len(c.Given.Names), "cluster"), c.Given.From)
	d.Say("Run: %s, %s", text.Count(c.K(), "cluster"), methods.Describe(c.Settings))
	name, own, run := c.Costs()
	d.Say("%s: yours %s, the run's %s", text.Capital(name),
		text.Digits(own, text.DigitsOfR), text.Digits(run, text.DigitsOfR))
	if rows := c.Rows(); rows != nil {
		heading := "The rows, with the run's clusters under your labels"
		if c.Strays != nil {
			heading += ", and distances to your " + c.Center + "s"
		}
		d.Begin("%s", heading)
		d.Add(c.Table(rows[:min(len(rows), mostListed)]))
		if len(rows) > mostListed {
			d.Say("... and %s, which --json gives.", text.Count(len(rows)-mostListed, "more row"))
		}
	}
	explorer, _ := c.Settings.Set(settings.PanelName, string(settings.PanelCheck)) // it is one of the choices
	if c.Settings.Data == "-" || c.Settings.Clusters == "-" {
		d.Begin("To see it on the plot, pipe the same input into:")
	} else {
		d.Begin("To see it on the plot:")
	}
	d.Add(doc.Code(explorer.SameRunFor(settings.Explore).CommandLine()))
	return d
}
