package choosing

import (
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/text"
)

// AIC is listed beside BIC, and has no say in the verdict.
var AIC = &Rule{
	Key: "aic", Name: "AIC",
	Measure: Measure{"aic", "AIC", "AIC", func(s engine.Score) float64 { return s.AIC }, text.Column},
	Best:    func(b engine.Best) int { return b.AIC },
}

// Series is one rule's scores under one kind of covariance, for each k so far.
type Series struct {
	Covariance engine.Covariance
	Values     []float64
	Collapsed  []bool
	// Chosen is the rule's k if the best pair has this covariance, and otherwise 0.
	Chosen int
}

// ByCovariance returns the scores of BIC or AIC under each covariance, or nil unless the sweep tried them all.
func ByCovariance(rule *Rule, choice *engine.Choice) (all []Series) {
	k, best := rule.Best(choice.Best), choice.Best.AICCovariance
	if rule == BIC && k > 0 {
		best = choice.Rows[k-1].Covariance
	}
	for _, row := range choice.Rows {
		for i, score := range row.Covariances {
			if i == len(all) {
				all = append(all, Series{Covariance: score.Covariance})
			}
			all[i].Values = append(all[i].Values, rule.Of(score))
			all[i].Collapsed = append(all[i].Collapsed, score.Collapsed)
			if score.Covariance == best {
				all[i].Chosen = k
			}
		}
	}
	return all
}

// bestPair names a rule's choice: "tied covariance with k = 3". It is "" without one, or if one kind alone was tried.
func bestPair(rule *Rule, choice *engine.Choice) string {
	for _, series := range ByCovariance(rule, choice) {
		if series.Chosen > 0 {
			return fmt.Sprintf("%s covariance with k = %d", series.Covariance, series.Chosen)
		}
	}
	return ""
}

// covarianceTables sets out BIC and AIC for each covariance and k, if all were tried.
func covarianceTables(choice *engine.Choice) (d doc.Document) {
	for _, rule := range []*Rule{BIC, AIC} {
		all, table, legend := ByCovariance(rule, choice), newScoreTable(choice), ""
		if all == nil {
			return nil
		}
		for _, series := range all {
			cells := rule.write(series.Values)
			table.AddColumn(doc.Line{doc.Muted(string(series.Covariance)), doc.Words(" ")}, func(row int) doc.Line {
				if series.Collapsed[row] {
					cells[row], legend = "("+cells[row]+")", "; in brackets, a component has collapsed"
				}
				return doc.MarkedIf(series.Chosen == row+1, cells[row])
			})
		}
		d.Say("%s, for which lower is better%s", rule.Name, legend)
		d.Add(table.Table, doc.Gap{})
	}
	d.Say("The best covariance of each k, by BIC")
	return d
}

// covariancesJSON gives the covariance of a row, and the scores of each, if all were tried.
func covariancesJSON(row engine.Score) jsondoc.Object {
	var all jsondoc.Object
	for _, s := range row.Covariances {
		all = append(all, jsondoc.Field(string(s.Covariance), jsondoc.Object{
			jsondoc.Field("loglik", jsondoc.Number(s.LogLik)), jsondoc.Field("bic", jsondoc.Number(s.BIC)),
			jsondoc.Field("aic", jsondoc.Number(s.AIC)), jsondoc.Field("collapsed", s.Collapsed),
		}))
	}
	if all == nil {
		return nil
	}
	return jsondoc.Object{jsondoc.Field("covariance", row.Covariance), jsondoc.Field("covariances", all)}
}

// bestCovariancesJSON gives the covariance that goes with the k of BIC and of AIC, if all were tried.
func bestCovariancesJSON(choice *engine.Choice) (best jsondoc.Object) {
	for _, rule := range []*Rule{BIC, AIC} {
		for _, series := range ByCovariance(rule, choice) {
			if series.Chosen > 0 {
				best = append(best, jsondoc.Field(rule.Key+"_covariance", series.Covariance))
			}
		}
	}
	return best
}
