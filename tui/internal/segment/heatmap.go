package segment

import (
	"cmp"
	"context"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// HeatMap shows every row in colours, in the order of the clusters or of the tree.
type HeatMap struct {
	env      *view.Env
	ordering *job.Memo[namedSubject, *orderedRows]
	rows     *orderedRows
}

// namedSubject is a subject whose drawing holds the clusters' names, and so depends on them.
type namedSubject struct {
	subject
	names string
}

type orderedRows struct {
	subject
	drawn plot.HeatMap
	order string
}

// NewHeatMap returns the heat map of the rows.
func NewHeatMap(env *view.Env) *HeatMap {
	return &HeatMap{env: env, ordering: job.NewMemo[namedSubject, *orderedRows](env.Jobs, "Ordering the rows")}
}

// Actions implements view.Panel.
func (h *HeatMap) Actions() []ui.Action { return nil }

// Update implements view.Panel.
func (h *HeatMap) Update() {
	shown := h.env.Work.Shown()
	now, side := namedSubject{subjectOf(shown), shown.Settings.Value(settings.Names)}, shown.Side()
	if h.rows != nil && (h.rows.run != now.run || shown.WhyNoClusters() != "") {
		h.rows = nil
	}
	if shown.WhyNoClusters() != "" {
		return
	}
	compute := func(ctx context.Context, _ job.Reporter[*orderedRows]) (*orderedRows, error) {
		drawn, order, err := side.HeatMap(ctx, now.frame)
		return &orderedRows{now.subject, drawn, order}, err
	}
	h.rows = cmp.Or(h.ordering.Request(now, compute).Value, h.rows)
}

// View implements view.Panel.
func (h *HeatMap) View(size ui.Size) ui.Block {
	if h.rows == nil {
		return h.env.Notice(size, cmp.Or(h.env.Work.Shown().WhyNoClusters(), "Ordering the rows…"))
	}
	return h.rows.headed(h.env, size, func(size ui.Size) ui.Block {
		return ui.Drawn(size.Width, h.rows.drawn.Draw(size.Width, size.Height, h.env.Style.Theme))
	})
}

// Sentence implements view.Panel.
func (h *HeatMap) Sentence() doc.Sentence {
	if h.rows == nil {
		return doc.Sentence{Lead: "Heat map.", Body: "Every row, in colours."}
	}
	return doc.Sentence{Lead: "Heat map.", Body: h.rows.order}
}
