package report

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/model"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/text"
)

type mixtureJSON struct {
	LogLik  float64   `json:"loglik"`
	BIC     float64   `json:"bic"`
	LogLiks []float64 `json:"logliks"`
	model.SavedMixture
}

// newMixtureJSON returns nil for another method.
func newMixtureJSON(em *engine.EM) (*mixtureJSON, error) {
	if em == nil {
		return nil, nil
	}
	saved, err := model.SaveMixture(em.Mixture)
	return &mixtureJSON{LogLik: em.LogLik, BIC: em.BIC, LogLiks: em.LogLiks, SavedMixture: saved}, err
}

// mixture gives the weights, the covariances and the likelihood.
func (f Fit) mixture(p *page.Page) {
	em := f.Result.EM
	if em == nil {
		return
	}
	units := ""
	if f.Problem.IsScaled() {
		units = ", of the " + fittedSpace(f.Problem) + " columns"
	}
	table := f.clusterTable("weight", "size", "unsure")
	unsure := make([]int, len(em.Weights))
	for row, cluster := range f.Result.Labels {
		unsure[cluster] += analysis.Unsure(em.Probabilities[row : row+1])
	}
	for cluster, weight := range em.Weights {
		table.Add(f.Settings.Names.Title(cluster), page.Fixed(weight, 6), text.Int(f.Result.Sizes[cluster]), text.Int(unsure[cluster]))
	}
	p.Skip()
	p.Say("Weights (a row is unsure if the probability of its cluster is below %g)", analysis.Sure)
	p.Table(table)
	p.Skip()
	f.covariances(p, units)
	p.Skip()
	p.Say("Likelihood%s", units)
	p.Say("log-likelihood = %s, or %s per row", text.Digits(em.LogLik, page.Digits), text.Digits(em.LogLik/float64(len(f.Result.Labels)), page.Digits))
	p.Say("BIC = %s, with %s; lower is better", text.Digits(em.BIC, page.Digits), text.Count(em.Parameters(), "parameter"))
}

func (f Fit) covariances(p *page.Page, units string) {
	const mostColumns, mostLines = 12, 100
	m, names := f.Result.EM.Mixture, f.Problem.Matrix.Names
	k, lines := len(m.Weights), len(m.Weights)*len(names)
	if m.Covariance == engine.CovarianceTied {
		k, lines = 1, len(names)
	}
	switch {
	case len(names) > mostColumns || lines > mostLines && !m.Covariance.AlongAxes():
		p.Say("The covariances are too many to list: --json gives them.")
	case m.Covariance.AlongAxes():
		p.Say("Variances%s", units)
		p.Table(f.centerTable(names, m.Covariances))
	default:
		p.Say("Covariances%s", units)
		table := &text.Table{Heading: append([]string{"cluster", ""}, names...), Left: []int{0, 1}}
		rows := slices.Collect(slices.Chunk(slices.Concat(m.Covariances[:k]...), len(names)))
		for i := range rows {
			table.Add("", names[i%len(names)])
		}
		for cluster := range k {
			table.Rows[cluster*len(names)][0] = f.Settings.Names.Title(cluster)
		}
		if k < len(m.Weights) {
			table.Rows[0][0] = "all"
		}
		for column := range names {
			for i, cell := range page.Aligned(columnOf(rows, column)) {
				table.Rows[i] = append(table.Rows[i], cell)
			}
		}
		p.Table(table)
	}
}

func mixtureNotes(f analysis.Fit) (notes []string) {
	if f.Result.EM == nil {
		return nil
	}
	if fault := f.Problem.MixtureFault(f.Result.EM.Mixture); fault != "" {
		notes = append(notes, fault)
	}
	var unused []string
	for cluster, size := range f.Result.Sizes {
		if size == 0 {
			unused = append(unused, strconv.Itoa(cluster+1))
		}
	}
	if unused != nil {
		notes = append(notes, fmt.Sprintf("No row is likeliest in %s %s, so there are fewer clusters than k: try a lower k.",
			text.Plural(len(unused), "component", "components"), text.ShortList(unused)))
	}
	return notes
}
