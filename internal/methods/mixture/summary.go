package mixture

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/text"
)

// Summarise gives the weights, the covariances and the likelihood.
func (Method) Summarise(f analysis.Fit) method.Summary {
	em, iterations := f.Result.EM, text.Count(f.Result.Iterations, "iteration")
	ending := fmt.Sprintf("Converged in %s: the log-likelihood per row changed by less than %g.", iterations, f.Settings.Tol)
	if !f.Result.Converged {
		ending = start.Summarise(f).Ending
	}
	units := ""
	if f.Problem.IsScaled() {
		units = ", of " + f.Problem.AsFitted()
	}
	var d doc.Document
	d.Begin("Weights (a row is unsure if the probability of its cluster is below %g)", Sure)
	d.Add(weightTable(f), doc.Gap{})
	d.Add(covariances(f, units)...)
	d.Begin("Likelihood%s", units)
	d.Say("log-likelihood = %s, or %s per row", text.Digits(em.LogLik, text.DigitsOfR), text.Digits(em.LogLik/float64(len(f.Result.Labels)), text.DigitsOfR))
	d.Say("BIC = %s and AIC = %s, with %s; lower is better",
		text.Digits(em.BIC, text.DigitsOfR), text.Digits(em.AIC, text.DigitsOfR),
		text.Count(em.Parameters(), "parameter"))
	return method.Summary{Ending: ending, Model: d}
}

func weightTable(f analysis.Fit) doc.Table {
	em := f.Result.EM
	unsure := make([]int, len(em.Weights))
	for row, cluster := range f.Result.Labels {
		unsure[cluster] += Unsure(em.Probabilities[row : row+1])
	}
	table := method.ClusterTable(f.Settings.Names, len(em.Weights))
	table.AddTexts("weight", text.Each(em.Weights, func(weight float64) string { return text.Fixed(weight, 6) }))
	table.AddTexts("size", text.Each(f.Result.Sizes, text.Int))
	table.AddTexts("unsure", text.Each(unsure, text.Int))
	return table
}

func covariances(f analysis.Fit, units string) doc.Document {
	const mostColumns, mostLines = 12, 100
	m, names := f.Result.EM.Mixture, f.Problem.Matrix.Names
	matrices, title := m.Covariances, f.Settings.Names.Title
	if m.Covariance == engine.CovarianceTied && len(matrices) > 1 {
		matrices, title = matrices[:1], func(int) string { return "all" }
	}
	switch {
	case len(names) > mostColumns || len(matrices)*len(names) > mostLines && !m.Covariance.AlongAxes():
		return doc.Document{doc.Say("The covariances are too many to list: --json gives them.")}
	case m.Covariance.AlongAxes():
		return doc.Document{doc.Say("Variances%s", units), method.AddValues(method.ClusterTable(f.Settings.Names, len(matrices)), names, matrices)}
	}
	table := doc.NewTable("cluster", "").FlushLeft(0, 1)
	for cluster := range matrices {
		table.Add(title(cluster), names[0])
		for _, name := range names[1:] {
			table.Add("", name)
		}
	}
	rows := slices.Collect(slices.Chunk(slices.Concat(matrices...), len(names)))
	return doc.Document{doc.Say("Covariances%s", units), method.AddValues(table, names, rows)}
}

// Notes adds to those of the k-means start a warning of collapsed and of unused components.
func (Method) Notes(f analysis.Fit) []string {
	notes := start.Notes(f)
	if why := fault(f.Problem, f.Result.EM.Mixture); why != "" {
		notes = append(notes, why)
	}
	if f.Settings.Variances != nil && f.Problem.IsScaled() {
		notes = append(notes, "The given variances were taken as those of "+f.Problem.AsFitted()+".")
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
