package htmlreport

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/advice"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/separation"
	"github.com/kstep/kstep/internal/text"
)

func (m *measured) dataName() string { return text.Printable(filepath.Base(m.Problem.Source.Label())) }

func (m *measured) opening() doc.Paragraph {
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
	if m.Settings.TakesClusters() {
		return doc.Say("The clusters were made elsewhere, and read from %s. This page describes the %s among %s, going by %s.",
			m.Problem.Labelling.From, text.Count(m.k(), "cluster"), rows, by)
	}
	return doc.Say("A cluster is a group of rows that resemble each other. Nobody defined these beforehand: "+
		"a method called %s %s, going by %s.", strings.TrimPrefix(methods.Words(m.Settings).Name, "a "), did, by)
}

// findings say what matters most, and what should make a reader careful. One without a body does not apply.
func (m *measured) findings() []doc.Sentence {
	if m.k() == 1 && m.Noise() == 0 {
		return []doc.Sentence{warning("One cluster", "holds every row, so there is nothing to compare.")}
	}
	findings := []doc.Sentence{m.differences(), m.reliability(), m.separation(), m.betterFit()}
	if noise := m.Noise(); noise > 0 {
		why := text.Plural(noise, "has", "have") + " too few others nearby to belong to any cluster"
		if m.Settings.TakesClusters() {
			why = text.Plural(noise, "was", "were") + " given no cluster"
		}
		findings = append(findings, doc.Sentence{Lead: "Noise.", Body: fmt.Sprintf(
			"%s (%s) %s. The figures for all rows leave them out.", text.Count(noise, "row"), m.share(noise), why)})
	}
	if left := m.Problem.Table.Rows() - m.Problem.Data.Rows(); left > 0 {
		findings = append(findings, doc.Sentence{Lead: "Left out.", Body: fmt.Sprintf("%s of %s %s in no cluster.",
			text.Int(left), text.Count(m.Problem.Table.Rows(), "row"), text.Plural(left, "is", "are"))})
	}
	if faults := text.Each(m.Faults(), func(n advice.Note) string { return text.Printable(n.Fault) }); len(faults) > 0 {
		body := strings.Join(faults, "; ") + ". The notes at the end say more."
		findings = append(findings, warning("To check in the data:", body))
	}
	return slices.DeleteFunc(findings, func(s doc.Sentence) bool { return s.Body == "" })
}

func warning(lead, body string) doc.Sentence {
	return doc.Sentence{Lead: lead, Body: body, Warning: true}
}

func (m *measured) differences() doc.Sentence {
	const most, notable = 3, 0.1
	var names []string
	for _, column := range firstOf(m.columns, most) {
		if column.Separation >= max(notable, m.columns[0].Separation/2) {
			name := text.Printable(column.Name)
			if !column.Fitted {
				name += " (not used to make them)"
			}
			names = append(names, name)
		}
	}
	body := m.wordsApart()
	switch {
	case names != nil && body != "":
		body += " Of the other columns, they differ most in " + text.List(names) + "."
	case names != nil:
		body = "The clusters differ most in " + text.List(names) + "."
	}
	return doc.Sentence{Lead: "What differs.", Body: body}
}

// wordsApart gives the first of the words that set each cluster apart, which say more than an embedding's columns.
func (m *measured) wordsApart() string {
	const mostClusters, mostWords = 10, 3
	var clusters []string
	for cluster, words := range m.words {
		if first := firstOf(words, mostWords); len(first) > 0 {
			title := text.Printable(m.Settings.Names.Title(cluster))
			quoted := text.Each(first, func(w profile.Word) string { return `"` + text.Printable(w.Word) + `"` })
			clusters = append(clusters, strings.Join(quoted, ", ")+" in cluster "+title)
		}
	}
	if clusters == nil {
		return ""
	}
	if more := len(clusters) - mostClusters; more > 0 {
		clusters = append(clusters[:mostClusters], "and others in "+text.Count(more, "more cluster"))
	}
	return "Words set the clusters apart: " + strings.Join(clusters, "; ") + "."
}

// truth sets the clusters against the true groups, with a table if that fits a sheet of paper.
func (m *measured) truth() doc.Document {
	const mostGroups = 12
	truth := m.Problem.Matrix.Truth
	if truth == nil || len(truth.Names) == 0 {
		return nil
	}
	d, matching := doc.Document{doc.Heading("Against the true groups")}, m.TruthAgreement()
	d.Say("The column %s gives known groups. The adjusted Rand index is 1 if the clusters are those very groups, "+
		"and near 0 if they agree only by chance.", text.Printable(truth.Column))
	if max(len(truth.Names), m.k()) > mostGroups {
		d.Say("%s", matching.DescribeARI(4))
	} else {
		d.Add(report.TruthTable(truth, matching)[1:]) // without its title
	}
	return d
}

func (m *measured) reliability() doc.Sentence {
	if m.Stability == nil {
		return doc.Sentence{Lead: "How reliable.", Body: "This was not tested, since the clusters were made elsewhere."}
	}
	body := m.Stability.Verdict("when the work is redone on random selections of the rows")
	return doc.Sentence{Lead: "How reliable.", Body: body, Warning: m.Stability.InDoubt()}
}

func (m *measured) separation() doc.Sentence {
	body := m.gaps.Full()
	// A method can be sure of clusters that it has cut from one crowd, so its own measure only adds to a gap.
	if assessor, ok := methods.Of(m.Settings).(method.Assessor); ok && len(m.gaps.Islands) > 1 {
		body += " " + assessor.Assess(m.Fit.Fit)
	}
	return doc.Sentence{Lead: "How distinct.", Body: body, Warning: m.gaps.Reading() == separation.None}
}

func (m *measured) betterFit() doc.Sentence {
	const clearly = 1.01
	if !m.Result.Converged {
		return warning("Unfinished.", "The method was stopped before the clusters had settled.")
	}
	if m.Settings.HasRestarts() && m.sweptAll() && m.k() <= len(m.sweep.Choice.Rows) {
		if best := m.sweep.Choice.Rows[m.k()-1].Cost; m.Result.Cost > clearly*best {
			return warning("Not the best found.", fmt.Sprintf("Other tries gave %d clusters with %s less spread "+
				"inside them.", m.k(), text.Percent(1-best/m.Result.Cost)))
		}
	}
	return doc.Sentence{}
}

// fittedNames are the table's columns that went into the fit. One that was encoded as several is named once.
func (m *measured) fittedNames() []string {
	return text.Each(m.Problem.Preparation.Sources(func(prepare.Column) bool { return true }), text.Printable)
}

func (m *measured) prepared() doc.List {
	const mostNamed = 40
	names := m.fittedNames()
	if m.Problem.IsGiven() {
		names = []string{"the distances that the file gives"}
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed], text.Int(len(names)-mostNamed)+" more")
	}
	read := text.Count(m.Problem.Table.Rows(), "row") + " from " + m.dataName() + "."
	if m.Problem.Table.Sampled() {
		read = "a random sample of " + read + " Every count on this page is of that sample."
	}
	compared := "Compared the rows by " + text.List(names) + "."
	steps := append([]string{"Read " + read, compared}, m.Problem.Preparation.Describe()...)
	if p := m.Problem.Preparation; !p.IsScaled() && len(p.Columns) > 1 && p.Space.Globe == nil && !m.Problem.IsGiven() {
		steps = append(steps, "Did not scale the columns, so one whose numbers vary more counts for more.")
	}
	how := strings.TrimPrefix(methods.Describe(m.Settings), string(m.Settings.Method)+", ")
	steps = append(steps, fmt.Sprintf("Clustered %s with %s (%s).",
		text.Count(m.Problem.Data.Rows(), "row"), methods.Words(m.Settings).Name, how))
	if m.Settings.TakesClusters() {
		steps[len(steps)-1] = "Took the clusters from " + m.Problem.Labelling.From + ", and fitted nothing."
	}
	return doc.List{Items: doc.Cells(doc.Words, text.Each(steps, text.Printable)...), Numbered: true}
}

// stability explains the summary's table of stability, and heads its columns in everyday words.
func (m *measured) stability() doc.Document {
	if m.Stability == nil {
		return nil
	}
	table := report.StabilityTable(m.Stability, m.Settings.Names)
	table.Rows[0] = doc.Cells(doc.Muted, "Cluster", "Overlap", "Times dissolved", "Reading")
	for cluster := range m.k() {
		readingOf(table, cluster)[1].Style = doc.StyleOptional
	}
	why := "Chance alone can make rows crowd together."
	if m.Settings.Traits().K {
		why = "The method always returns as many clusters as it is asked for, even where there are none."
	}
	bounds := text.Each(analysis.Readings[:len(analysis.Readings)-1], // the last begins at 0
		func(r analysis.Reading) string { return fmt.Sprintf("%s %.2f", r.Word, r.From) })
	return doc.Document{
		doc.Heading("Stability: would other data give the same clusters?"),
		doc.Say("%s To test them, rows were drawn at random and clustered afresh, in %s. The overlap (Jaccard index) "+
			"is 1 if a cluster came back with just the same rows every time. "+
			"It dissolved if the overlap was a half or less.", why, m.Stability.Samples()),
		table, doc.Join(doc.Muted("The readings begin at: " + strings.Join(bounds, ", ") + ".")),
	}
}

// readingOf returns a cluster's last cell in report.StabilityTable, which is a word and then its meaning.
func readingOf(table doc.Table, cluster int) doc.Line {
	return table.Rows[cluster+1][table.Columns()-1]
}

// choice compares the number of clusters with others, if the method is given one.
func (m *measured) choice() doc.Document {
	if m.sweep.Choice == nil || len(m.sweep.Choice.Rows) < 2 {
		return nil
	}
	jury, favouring, answers := methods.Jury(m.sweep.Settings), map[int][]string{}, 0
	var rules []doc.Line
	for _, r := range jury.Recommendations(m.sweep.Choice) {
		answer := "no clear answer"
		switch {
		case r.Doubt != "":
			answer = fmt.Sprintf("%d, but %s", r.K, r.Doubt)
		case r.AtLimit:
			answer = fmt.Sprintf("%d or more", r.K)
		case r.K > 0:
			answer, favouring[r.K] = text.Int(r.K), append(favouring[r.K], r.FullName)
			answers++
		}
		rules = append(rules, doc.Line{doc.Bold(r.FullName), doc.Muted(" looks for " + r.Seeks + ": " + answer + ".")})
	}
	rows := "the rows"
	if !m.sweptAll() {
		rows = text.Int(m.sweep.Problem.Data.Rows()) + " rows drawn at random"
	}
	table, reading := m.scores(jury, favouring)
	return doc.Document{
		doc.Heading("The choice of k: how many clusters?"),
		doc.Say("The number, %d, was chosen by whoever made this report. To check it, %s were clustered afresh "+
			"for each number from 1 to %d, and %s judged the results. %s",
			m.k(), rows, table.Len(), text.Count(len(rules), "rule"), m.agreement(answers, len(favouring[m.k()]))),
		table, doc.Say("%s The separation score (silhouette) is high when rows lie much nearer their own cluster "+
			"than the next. It falls as columns are added, so compare it only within this table.", reading), doc.List{Items: rules},
	}
}

// scores returns a table with a row for each k, and how to read its first measure. That is the elbow's, as a share
// of its value for one cluster, or the measure of the jury's main rule if the elbow has no say.
func (m *measured) scores(jury choosing.Jury, favouring map[int][]string) (table doc.Table, reading string) {
	rule, label, left := choosing.Elbow, "Spread left inside them", []int{1, 2, 3}
	if !jury.Has(rule) {
		rule, label, left = jury.Main(), jury.Label(jury.Main()), left[1:] // numbers without bars are flush right
	}
	table = doc.NewTable("Clusters", label, "Separation score", "Favoured by").FlushLeft(left...)
	first := rule.Of(m.sweep.Choice.Rows[0])
	for _, score := range m.sweep.Choice.Rows {
		k, value := doc.Plain("%d", score.K), rule.Of(score)
		if score.K == m.k() {
			k = doc.Span{Text: k.Text + "\u00a0(used)", Style: doc.StyleChosen}
		}
		measure := doc.Words(text.Like(first, 5)(value))
		if rule == choosing.Elbow {
			measure = bar(text.WholePercent(value/first), value/first, engine.NoCluster)
		}
		separation := bar(text.Fixed(score.Silhouette, 2), score.Silhouette, engine.NoCluster)
		table.AddCells(doc.Line{k}, doc.Line{measure}, doc.Line{separation},
			doc.Line{doc.Words(strings.Join(favouring[score.K], ", "))})
	}
	return table, rule.Reading
}

func bar(value string, length float64, cluster int) doc.Span {
	return doc.Span{Text: value, Style: doc.StyleBar, Amount: length, Cluster: cluster}
}

func (m *measured) agreement(answers, agreeing int) string {
	const rests = "rests on how useful the clusters are, not on the data alone."
	switch {
	case m.k() > len(m.sweep.Choice.Rows):
		return fmt.Sprintf("They did not go as far as %d.", m.k())
	case answers == 0:
		return "None has a clear answer, so they do not settle the number."
	case answers == 1 && agreeing == 0:
		return fmt.Sprintf("The one clear answer is not %d, so that %s", m.k(), rests)
	case agreeing == answers:
		return fmt.Sprintf("Every rule with a clear answer also gives %d.", m.k())
	case agreeing == 0:
		return fmt.Sprintf("No rule with a clear answer gives %d, so it %s", m.k(), rests)
	}
	return fmt.Sprintf("%d of them also %s %d. Such rules often disagree, and then the most useful number "+
		"is a fair choice.", agreeing, text.Plural(agreeing, "gives", "give"), m.k())
}
