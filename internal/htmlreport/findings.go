package htmlreport

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/report/choosing"
	"github.com/kstep/kstep/internal/text"
)

// finding is one line of the summary at the top.
type finding struct {
	Lead, Body string
	Caution    bool
}

func (m *measured) dataName() string { return text.Printable(filepath.Base(m.Problem.Source.Label())) }

func (m *measured) title() string { return text.Count(m.k(), "cluster") + " in " + m.dataName() }

func (m *measured) opening() string {
	rows := text.Count(m.Problem.Data.Rows(), "row")
	if m.Problem.Table.Sampled() {
		rows = "a random sample of " + rows
	}
	did := fmt.Sprintf("was asked to sort %s into %s", rows, text.Count(m.k(), "cluster"))
	if !m.Settings.Traits().K {
		did = fmt.Sprintf("found %s among %s", text.Count(m.k(), "cluster"), rows)
	}
	by := text.Count(len(m.fittedNames()), "column")
	if m.Problem.IsGiven() {
		by = "a table of the distances between them"
	}
	return fmt.Sprintf("A cluster is a group of rows that resemble each other. Nobody defined these beforehand: a method called %s %s, going by %s.",
		strings.TrimPrefix(m.Settings.MethodName(), "a "), did, by)
}

// findings say what matters most, and what should make a reader careful.
func (m *measured) findings() []finding {
	if m.k() == 1 && m.Noise() == 0 {
		return []finding{{Lead: "One cluster", Body: "holds every row, so there is nothing to compare.", Caution: true}}
	}
	findings := slices.Concat(m.differences(), m.reliability(), m.separation(), m.betterFit())
	if noise := m.Noise(); noise > 0 {
		findings = append(findings, finding{Lead: "Noise.", Body: fmt.Sprintf("%s (%s) %s too few others nearby to belong to any cluster. The figures for all rows leave them out.",
			text.Count(noise, "row"), text.Percent(float64(noise)/float64(len(m.Result.Labels))), text.Plural(noise, "has", "have"))})
	}
	if left := m.Problem.Table.Rows() - m.Problem.Data.Rows(); left > 0 {
		findings = append(findings, finding{Lead: "Left out.", Body: fmt.Sprintf("%s of %s %s in no cluster.",
			text.Int(left), text.Count(m.Problem.Table.Rows(), "row"), text.Plural(left, "is", "are"))})
	}
	faults := report.Fit{Fit: m.Fit}.Faults()
	if len(faults) > 0 {
		var words []string
		for _, fault := range faults {
			words = append(words, text.Printable(fault.Fault))
		}
		findings = append(findings, finding{Lead: "To check in the data:", Body: strings.Join(words, "; ") + ". The notes at the end say more.", Caution: true})
	}
	return findings
}

func (m *measured) differences() []finding {
	const most, notable = 3, 0.1
	var names []string
	for _, column := range m.columns[:min(len(m.columns), most)] {
		if column.Separation >= max(notable, m.columns[0].Separation/2) {
			names = append(names, text.Printable(column.Name))
		}
	}
	if names == nil {
		return nil
	}
	return []finding{{Lead: "What differs.", Body: "The clusters differ most in " + text.List(names) + "."}}
}

func (m *measured) reliability() []finding {
	var weak []string
	for cluster := range m.k() {
		if !m.Stability.Reading(cluster).Reliable {
			weak = append(weak, text.Int(cluster+1))
		}
	}
	body := "Every cluster came back when the work was redone on random selections of the rows."
	if weak != nil {
		body = fmt.Sprintf("%s %s often changed when the work was redone on random selections of the rows: do not build on %s alone.",
			text.Plural(len(weak), "Cluster", "Clusters"), text.ShortList(weak), text.Plural(len(weak), "it", "them"))
		body = strings.TrimSpace(body + " " + m.Stability.Caution)
	}
	return []finding{{Lead: "How reliable.", Body: body, Caution: weak != nil}}
}

func (m *measured) separation() []finding {
	// The silhouette would call well-parted rings, or long groups, a crowd.
	switch t := m.Settings.Traits(); {
	case math.IsNaN(m.silhouette), t.Noise, t.Tree && m.Settings.Linkage == engine.SingleLinkage:
		return nil
	case t.Probabilities:
		probabilities := m.Result.EM.Probabilities
		sure := 1 - float64(analysis.Unsure(probabilities))/float64(len(probabilities))
		return []finding{{Lead: "How distinct.", Body: fmt.Sprintf("%s of the rows are at least %.0f%% likely to belong to their cluster.", text.Percent(sure), 100*analysis.Sure), Caution: sure < 0.5}}
	}
	reading := choosing.SilhouetteReading(m.silhouette)
	body := map[string]string{
		"strong": "The clusters stand well apart",
		"fair":   "The clusters are fairly distinct, with some rows in between",
		"weak":   "The clusters run into each other, so rows near a border could go either way",
		"none":   "There are no real gaps between the clusters: they are a handy way to divide one crowd",
	}[reading]
	return []finding{{Lead: "How distinct.", Body: fmt.Sprintf("%s (a separation score of %.2f, where 1 is the most).", body, m.silhouette), Caution: reading == "none"}}
}

func (m *measured) betterFit() []finding {
	const clearly = 1.01
	switch {
	case !m.Result.Converged:
		return []finding{{Lead: "Unfinished.", Body: "The method was stopped before the clusters had settled.", Caution: true}}
	case !m.Settings.IsUsualMethod():
		return nil
	}
	if rows := m.sweep.Choice.Rows; m.sweptAll() && m.k() <= len(rows) && m.Result.Cost > clearly*rows[m.k()-1].Cost {
		return []finding{{Lead: "Not the best found.", Caution: true,
			Body: fmt.Sprintf("Other tries gave %d clusters with %s less spread inside them.", m.k(), text.Percent(1-rows[m.k()-1].Cost/m.Result.Cost))}}
	}
	return nil
}

// fittedNames are the table's own, so that an encoded column counts once.
func (m *measured) fittedNames() []string {
	return printable(m.Problem.Preparation.Sources(func(prepare.Column) bool { return true }))
}

func (m *measured) prepared() []string {
	const mostNamed = 40
	names := m.fittedNames()
	if m.Problem.IsGiven() {
		names = []string{"the distances that the file gives"}
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed], text.Int(len(names)-mostNamed)+" more")
	}
	steps := slices.Concat(
		[]string{fmt.Sprintf("Read %s from %s.", text.Count(m.Problem.Table.Rows(), "row"), m.dataName()), "Compared the rows by " + text.List(names) + "."},
		printable(m.Problem.Preparation.Describe()),
	)
	if m.Problem.Table.Sampled() {
		steps[0] = fmt.Sprintf("Read a random sample of %s from %s. Every count on this page is of that sample.", text.Count(m.Problem.Table.Rows(), "row"), m.dataName())
	}
	if !m.Problem.Preparation.IsScaled() && len(m.Problem.Preparation.Columns) > 1 && !m.Problem.IsGiven() {
		steps = append(steps, "Did not scale the columns, so one whose numbers vary more counts for more.")
	}
	how := strings.TrimPrefix(report.Fit{Fit: m.Fit}.Method(), string(m.Settings.Method)+", ")
	return append(steps, fmt.Sprintf("Clustered %s with %s (%s).", text.Count(m.Problem.Data.Rows(), "row"), m.Settings.MethodName(), text.Printable(how)))
}

func (m *measured) notes() []string { return printable(report.Fit{Fit: m.Fit}.Notes()) }

func printable(texts []string) []string {
	safe := make([]string, len(texts))
	for i, t := range texts {
		safe[i] = text.Printable(t)
	}
	return safe
}
