package advice

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

var (
	// featureName matches the heading of a first column whose rows are what was measured, and not who.
	featureName = text.Pattern(`(?i)^#?(gene|probe(.?set)?|transcript|protein|metabolite|otu|asv|taxon|` +
		`feature|variable|ensembl(.gene)?|hugo)s?.?(id|name|symbol)?$|^ID_REF$`)
	sampleName = text.Pattern(`(?i)^(sample|patient|subject|tissue|donor|respondent|gsm|[sed]rr).?\d|^TCGA`)
	// conditionName could be that of any measurement, so it counts only where the rows have names.
	conditionName = text.Pattern(`(?i)^(s|ctrl|control|treat(ed|ment)?|rep|tumou?r|normal|wt|ko).?\d`)
	geneID        = text.Pattern(`^ENS[A-Z]*G\d{6}|^\d+(_[a-z])?_at$`)
	madeUpName    = text.Pattern(`^V\d+$`)
)

// samplesInColumns offers --transpose, unless the user has chosen columns, and so knows what they are.
func samplesInColumns(problem *analysis.Problem, s settings.Settings) []Note {
	table, names := problem.Table, problem.Preparation.Names()
	isChosen := s.Given(settings.Transpose) || s.Given(settings.Columns) || s.Given(settings.ID) ||
		s.Given(settings.Clusters)
	if isChosen || len(names) < 3 || table.Rows() > datasets.MaxTransposed || table.Sampled() ||
		problem.Matrix.Truth != nil || problem.Source.Builtin() != nil {
		return nil
	}
	allMatch := func(matches func(string) bool) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return !matches(name) })
	}
	var evidence string
	switch first := table.Columns[0].Name; {
	case table.Rows() <= len(names):
		return nil
	case featureName().MatchString(first):
		evidence = "The rows are named by " + text.Quote(first)
	case first == "Name" && table.Columns[1].Name == "Description" && table.Noted().Has(note.Skipped):
		evidence = "The file is laid out as GCT"
	case geneID().MatchString(table.Columns[0].Text(0)):
		evidence = "The rows are genes, such as " + text.Quote(table.Columns[0].Text(0))
	case allMatch(sampleName().MatchString), allMatch(conditionName().MatchString) && problem.HasNames():
		evidence = "The columns have names such as " + text.Quote(names[0])
	// Embeddings spread alike too, and are the likelier reading of very many rows.
	case allMatch(madeUpName().MatchString) && table.Rows() < datasets.MaxColumns && spreadAlike(problem):
		evidence = "The " + text.Int(len(names)) + " unnamed columns all spread alike"
	default:
		return nil
	}
	return []Note{{
		Kind:  SamplesInColumns,
		Text:  evidence + ", so the columns may be the samples; --transpose clusters them, and not the rows.",
		Fault: "the columns may be the samples", Action: "transpose", Done: "the file's columns are now the rows",
		Remedy: setting(settings.Transpose, settings.On),
	}}
}

// spreadAlike reports whether many columns have about one mean and one standard deviation, as samples that were
// measured in the same way do. Columns that were standardised have exactly one, which is no evidence.
func spreadAlike(problem *analysis.Problem) bool {
	const fewestColumns, leastRowsEach = 20, 10
	columns := problem.Preparation.Columns
	if len(columns) < fewestColumns || problem.Table.Rows() < leastRowsEach*len(columns) ||
		slices.ContainsFunc(columns, prepare.Column.IsIndicator) {
		return false
	}
	sample := shapeSample(problem)
	means, sds := make([]float64, len(columns)), make([]float64, len(columns))
	for j := range columns {
		means[j], sds[j] = stat.MeanStdDev(sample.values(j), nil)
	}
	least := slices.Min(sds)
	return slices.Max(means)-slices.Min(means) < least/2 && slices.Max(sds) < 1.5*least && slices.Max(sds) > 1.001*least
}
