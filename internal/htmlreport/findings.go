package htmlreport

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/text"
)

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
		strings.TrimPrefix(methods.Words(m.Settings).Name, "a "), did, by)
}

// findings say what matters most, and what should make a reader careful.
func (m *measured) findings() []doc.Sentence {
	if m.k() == 1 && m.Noise() == 0 {
		return []doc.Sentence{{Lead: "One cluster", Body: "holds every row, so there is nothing to compare.", Warning: true}}
	}
	findings := slices.Concat(m.differences(), m.reliability(), m.separation(), m.betterFit())
	if noise := m.Noise(); noise > 0 {
		findings = append(findings, doc.Sentence{Lead: "Noise.", Body: fmt.Sprintf("%s (%s) %s too few others nearby to belong to any cluster. The figures for all rows leave them out.",
			text.Count(noise, "row"), text.Percent(float64(noise)/float64(len(m.Result.Labels))), text.Plural(noise, "has", "have"))})
	}
	if left := m.Problem.Table.Rows() - m.Problem.Data.Rows(); left > 0 {
		findings = append(findings, doc.Sentence{Lead: "Left out.", Body: fmt.Sprintf("%s of %s %s in no cluster.",
			text.Int(left), text.Count(m.Problem.Table.Rows(), "row"), text.Plural(left, "is", "are"))})
	}
	faults := m.Faults()
	if len(faults) > 0 {
		var words []string
		for _, fault := range faults {
			words = append(words, text.Printable(fault.Fault))
		}
		findings = append(findings, doc.Sentence{Lead: "To check in the data:", Body: strings.Join(words, "; ") + ". The notes at the end say more.", Warning: true})
	}
	return findings
}

func (m *measured) differences() []doc.Sentence {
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
	return []doc.Sentence{{Lead: "What differs.", Body: "The clusters differ most in " + text.List(names) + "."}}
}

func (m *measured) reliability() []doc.Sentence {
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
	return []doc.Sentence{{Lead: "How reliable.", Body: body, Warning: weak != nil}}
}

func (m *measured) separation() []doc.Sentence {
	if math.IsNaN(m.silhouette) {
		return nil
	}
	reading := choosing.SilhouetteReading(m.silhouette)
	body := map[string]string{
		"strong": "The clusters stand well apart",
		"fair":   "The clusters are fairly distinct, with some rows in between",
		"weak":   "The clusters run into each other, so rows near a border could go either way",
		"none":   "There are no real gaps between the clusters: they are a handy way to divide one crowd",
	}[reading]
	finding := doc.Sentence{Lead: "How distinct.", Body: fmt.Sprintf("%s (a separation score of %.2f, where 1 is the most).", body, m.silhouette), Warning: reading == "none"}
	if assessor, ok := methods.Of(m.Settings).(method.Assessor); ok {
		finding = assessor.Assess(m.Fit.Fit, finding)
	}
	if finding.Body == "" {
		return nil
	}
	return []doc.Sentence{finding}
}

func (m *measured) betterFit() []doc.Sentence {
	const clearly = 1.01
	switch {
	case !m.Result.Converged:
		return []doc.Sentence{{Lead: "Unfinished.", Body: "The method was stopped before the clusters had settled.", Warning: true}}
	case !m.Settings.HasRestarts():
		return nil
	}
	if rows := m.sweep.Choice.Rows; m.sweptAll() && m.k() <= len(rows) && m.Result.Cost > clearly*rows[m.k()-1].Cost {
		return []doc.Sentence{{Lead: "Not the best found.", Warning: true,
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
	how := strings.TrimPrefix(methods.Describe(m.Settings), string(m.Settings.Method)+", ")
	return append(steps, fmt.Sprintf("Clustered %s with %s (%s).", text.Count(m.Problem.Data.Rows(), "row"), methods.Words(m.Settings).Name, text.Printable(how)))
}

func (m *measured) notes() []string { return printable(m.Notes()) }

func printable(texts []string) []string {
	safe := make([]string, len(texts))
	for i, t := range texts {
		safe[i] = text.Printable(t)
	}
	return safe
}
