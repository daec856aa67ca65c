package methodui

import (
	"strconv"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/internal/methods/spectral"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

var spectralScreen = Screen{
	Choosing: Choosing{Help: "how many? eigengap", Brief: "eigengap", Answer: "choose k by the eigengap"},
	SizeKeys: neighborKeys, Numbers: graphNumbers,
	Dials: func(env *view.Env) []Dial {
		return []Dial{{settings.Neighbors, strconv.Itoa(neighborsInForce(env)), "}", "{"}}
	},
}

// neighborsInForce is the setting or, if that is left to the data, what the run on show took.
func neighborsInForce(env *view.Env) int {
	if set := env.Work.Adjustable().Neighbors; set > 0 {
		return set
	}
	if shown := env.Work.Shown(); shown != nil && shown.Frame.Embedded != nil {
		return shown.Frame.Embedded.Neighbors
	}
	return clustering.DefaultNeighbors
}

func neighborKeys(env *view.Env) []ui.Action {
	change := func(by int) func() {
		return func() { env.Work.Change(settings.Neighbors, strconv.Itoa(max(neighborsInForce(env)+by, 2))) }
	}
	return append(kKeys(env),
		ui.Bind("} {", "more, fewer neighbours", change(1), "}").
			Answers("What if points had more links?", "more neighbours"),
		ui.Also(change(-1), "{").Answers("What if points had fewer links?", "fewer neighbours"),
	)
}

// graphNumbers describes the graph, and then lists the eigenvalues or, once there are any, the clusters.
func graphNumbers(env *view.Env, scroll *ui.Scroll, size ui.Size) ui.Block {
	frame, style := env.Work.Shown().Frame, env.Style
	e := frame.Embedded
	lines := []string{
		style.Pair("links", text.Int(len(e.Links)), size.Width),
		style.Pair("pieces", text.Int(len(e.Pieces)), size.Width),
	}
	for i := 0; i < len(e.Values) && frame.Step >= clustering.EmbeddedStep && frame.Labels == nil; i++ {
		lines = append(lines, style.Pair("eigenvalue "+strconv.Itoa(i+1), spectral.Eigenvalue(e.Values[i]), size.Width))
	}
	if frame.Labels != nil && spectral.InKMeans(frame) {
		lines = append(lines, style.Pair("within SS, here", text.Number(e.KMeans.WithinSS), size.Width))
	}
	if frame.Labels == nil {
		return ui.Text(size.Width, lines[:min(max(size.Height, 0), len(lines))]...)
	}
	lines = lines[:min(max(size.Height-3, 0), len(lines))] // the clusters come first
	return ui.Stack(sizeTable(env, scroll, size.Less(0, len(lines))), ui.Text(size.Width, lines...))
}
