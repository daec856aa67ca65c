package panel

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/methodui"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

type overlay struct {
	layer       settings.Layer
	name, about string
}

// overlays ends with the only one that needs no centres. CENTRE stands for the method's word for one.
var overlays = []overlay{
	{settings.LayerRegions, "regions", "The part of the plane that is nearest each CENTRE. Drawn only when the axes are all the fitted columns."},
	{settings.LayerTrails, "trails", "The path of each CENTRE, with its previous position marked."},
	{settings.LayerChanged, "changed points", "The points that just changed cluster, and any that will next."},
	{settings.LayerWithin, "within spokes", "From each point to its CENTRE. Square the lengths and add them up: that is the within SS."},
	{settings.LayerBetween, "between spokes", "From each CENTRE to the grand mean. Square each length, times the cluster's size: the sum is the between SS."},
	{settings.LayerTruth, "true groups", "Colours the points by their true group, where the data has one, instead of by cluster."},
}

// Overlays switches what is drawn over the points, with the plot in view.
type Overlays struct {
	env  *view.Env
	plot *Plot
	list ui.List
}

// NewOverlays returns the overlay menu.
func NewOverlays(env *view.Env, player *view.Player) *Overlays {
	return &Overlays{env: env, plot: NewPlot(env, player)}
}

func (o *Overlays) layers() []overlay {
	if o.env.Work.Shown().Settings.Traits().Centers {
		return overlays
	}
	return overlays[len(overlays)-1:]
}

func (o *Overlays) toggle() {
	o.env.Work.Change(settings.Overlay, o.env.Work.Settings().Overlays.Toggled(o.layers()[o.list.At].layer))
}

// Actions implements view.Panel.
func (o *Overlays) Actions() []ui.Action {
	actions := append(o.list.Actions(), ui.Offer("space", "on or off", o.toggle, " ", "enter"))
	for i := range o.layers() {
		actions = append(actions, ui.Also(func() { o.list.At = i; o.toggle() }, strconv.Itoa(i+1)))
	}
	return actions
}

// Update implements view.Panel.
func (o *Overlays) Update() { o.list.SetLength(len(o.layers())) }

// View implements view.Panel.
func (o *Overlays) View(size ui.Size) ui.Block {
	return view.Split(size, view.SideWidth(size.Width), o.plot.Canvas, o.side)
}

func (o *Overlays) side(size ui.Size) ui.Block {
	shown, style := o.env.Work.Shown(), o.env.Style
	from, to := o.list.Window(size.Height - 1)
	block := ui.Text(size.Width, style.Bold.Write("Overlays"))
	for i := from; i < to; i++ {
		box := "[ ] "
		if shown.Settings.Overlays.Has(o.layers()[i].layer) {
			box = "[" + style.Good.Write("✓") + "] "
		}
		line := style.Pointer(i == o.list.At) + " " + style.Key.Write(strconv.Itoa(i+1)) + " " + box + o.layers()[i].name
		block = ui.Stack(block, ui.Text(size.Width, line).OnClick(func() { o.list.At = i; o.toggle() }))
	}
	if shown.Plane.ShowsTruth(shown.Settings) || !shown.Settings.Traits().Cost {
		return o.list.Showing(from, block) // the sums are those of clusters that are not drawn, or that lower none
	}
	block = ui.Stack(block, ui.Text(size.Width, "", view.Heading(style, shown.Settings.Method, shown.Frame, size.Width)))
	sums := view.Sums(style, shown.Settings, shown.Problem.Data.TotalSS(), shown.Frame, size.Less(0, block.Height()))
	return ui.Stack(o.list.Showing(from, block), ui.Text(size.Width, sums...))
}

// Sentence implements view.Panel.
func (o *Overlays) Sentence() doc.Sentence {
	chosen := o.layers()[o.list.At]
	s := o.env.Work.Shown().Settings
	if chosen.layer == settings.LayerRegions {
		chosen.about = cmp.Or(methodui.Of(s).Regions, chosen.about)
	}
	if s.Traits().Cost && !s.Traits().LeastSquares {
		chosen.about = cmp.Or(map[settings.Layer]string{
			settings.LayerWithin:  fmt.Sprintf("From each point to its CENTRE. Add up their %s distances: that is the cost.", s.DistanceWord()),
			settings.LayerBetween: "From each CENTRE to the grand mean.",
		}[chosen.layer], chosen.about)
	}
	onRows := chosen.layer == settings.LayerChanged || chosen.layer == settings.LayerTruth
	if o.env.Work.Shown().Plane.PlacesOnlyRows() && !onRows {
		chosen.about = "Not drawn on these axes, where only the rows have places."
	}
	if o.env.Work.Shown().Plane.IsMap() && chosen.layer == settings.LayerRegions {
		chosen.about = "Not drawn for places, since a flat map would bend them."
	}
	return doc.Sentence{Lead: "Overlay.", Body: strings.ReplaceAll(chosen.about, "CENTRE", cmp.Or(methods.Words(s).Center, "centre"))}
}
