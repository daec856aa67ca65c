package segment

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// none stands for no row, or no column.
const none = -1

// Rows lists one cluster's rows at a time, beside the plot.
type Rows struct {
	env     *view.Env
	sorting *job.Memo[listKey, *listing]
	*listing
	failure error // why there is no listing
	finder  finder
	wanted  int // the input row that the cursor goes to once it is listed, or none
	card    *Card
	scatter *view.Scatter
	cluster ui.List
	row     ui.List
	page    int // how many rows were last drawn
}

type listKey struct {
	subject
	order settings.Order
	sort  string
}

// listing is each cluster's rows, in order, and after them any noise.
type listing struct {
	listKey
	sortColumn int // of the table, or none
	members    [][]int32
	texts      []int // the table's columns of free text
}

// NewRows returns the rows view.
func NewRows(env *view.Env) *Rows {
	r := &Rows{env: env, sorting: job.NewMemo[listKey, *listing](env.Jobs, "Sorting the rows"), finder: newFinder(env), wanted: none,
		card: NewCard(env), scatter: view.NewScatter(env)}
	r.scatter.OnClick = r.click
	return r
}

// Choose puts the cursor on an input row, counted from 1.
func (r *Rows) Choose(inputRow int) { r.wanted = inputRow }

// Update implements view.Panel.
func (r *Rows) Update() {
	shown := r.env.Work.Shown()
	key := listKey{subjectOf(shown), shown.Settings.Describe.Order, shown.Settings.Describe.Sort}
	if r.listing != nil && (r.run != key.run || shown.WhyNoClusters() != "") {
		r.listing = nil
	}
	if found, ok := r.finder.update(); ok {
		r.Choose(found)
	}
	if shown.WhyNoClusters() != "" {
		return
	}
	result := r.sorting.Request(key, key.list)
	r.failure = result.Err
	r.card.Update()
	if !result.Ready() {
		return
	}
	if r.listing != nil && (r.order != key.order || r.sort != key.sort) {
		r.row = ui.List{}
	}
	r.listing = result.Value
	r.cluster.SetLength(len(r.members))
	if row, err := r.problem.MatrixRow(r.wanted); r.wanted != none && err == nil {
		r.cluster.At = int(r.frame.Labels[row])
		if r.cluster.At == engine.NoCluster {
			r.cluster.At = r.frame.K()
		}
		r.row.At = slices.Index(r.members[r.cluster.At], int32(row))
	}
	r.wanted = none
	r.row.SetLength(len(r.members[r.cluster.At]))
}

func (k listKey) list(ctx context.Context, _ job.Reporter[*listing]) (l *listing, err error) {
	_ = k.problem.LoadTexts(ctx) // the card tells of a failure
	l = &listing{listKey: k, texts: profile.FreeTexts(k.problem.Table)}
	clustering := k.clustering()
	key, column, err := clustering.InOrder(k.order, k.sort)
	if err != nil {
		return nil, err
	}
	l.sortColumn = column
	l.members, err = clustering.Sorted(ctx, key)
	return l, err
}

// chosen returns the fitted row under the cursor.
func (r *Rows) chosen() (row int, ok bool) {
	if r.listing == nil || r.failure != nil || r.row.At >= len(r.members[r.cluster.At]) {
		return 0, false
	}
	return int(r.members[r.cluster.At][r.row.At]), true
}

// Sentence implements view.Panel.
func (r *Rows) Sentence() doc.Sentence {
	if r.listing == nil || r.failure != nil {
		return doc.Sentence{Lead: "Rows.", Body: "Who is in each cluster."}
	}
	center := methods.Words(r.env.Work.Shown().Settings).Center
	own, next := "its "+cmp.Or(center, "mean"), cmp.Or(center, "mean")
	switch {
	case center != "":
	case r.problem.IsGiven():
		own, next = "the rest of it on average", "cluster"
	case r.cluster.At == r.frame.K():
		own = "any cluster's mean"
	}
	order := map[settings.Order]string{
		settings.OrderFile:       "in the order of the file. The arrow keys sort them by a column",
		settings.OrderTypical:    "the most typical first: those nearest to " + own,
		settings.OrderBorderline: "the borderline first: at a ratio of 1, the next " + next + " is as near as its own",
		settings.OrderOutlying:   "the outlying first: those farthest from " + own + ". X leaves the chosen one out",
	}[r.order]
	if certainty := r.clustering().Certainty; certainty != nil && r.order == settings.OrderBorderline {
		order = certainty.LeastFirst
	}
	if r.sortColumn != none {
		order = fmt.Sprintf("by %s, the %s first. V turns that round", ui.Shorten(r.problem.Table.Columns[r.sortColumn].Name, 40), r.order)
	}
	return doc.Sentence{Lead: "Rows.", Body: fmt.Sprintf("%s has %s, %s.", r.call(r.env, r.cluster.At), text.Count(len(r.members[r.cluster.At]), "row"), order)}
}
