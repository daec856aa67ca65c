package report

import (
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

type stabilityJSON struct {
	Jaccard   []jsondoc.Number `json:"jaccard"`
	Dissolved []int            `json:"dissolved"`
	Reading   []string         `json:"reading"`
	Resamples int              `json:"resamples"`
	Sample    int              `json:"sample,omitempty"`
}

func newStabilityJSON(s *analysis.Stability) *stabilityJSON {
	if s == nil {
		return nil
	}
	document := &stabilityJSON{Resamples: len(s.Resampled[0]), Sample: s.Sample}
	for cluster, index := range s.Jaccard {
		document.Jaccard = append(document.Jaccard, jsondoc.Number(index))
		document.Dissolved = append(document.Dissolved, s.Dissolved(cluster))
		document.Reading = append(document.Reading, s.Reading(cluster).Word)
	}
	return document
}

func (f Fit) stability(d *doc.Document) {
	if f.Stability != nil {
		d.Add(doc.Gap{}, StabilitySummary(f.Stability, f.Settings.Names))
	}
}

// StabilitySummary is the StabilityTable with its heading and its verdict.
func StabilitySummary(s *analysis.Stability, names settings.ClusterNames) (d doc.Document) {
	d.Say("Stability: each cluster's overlap with its best match, in %s", s.Samples())
	d.Add(StabilityTable(s, names))
	d.Say("%s", s.Verdict("when the rows are resampled"))
	return d
}

// StabilityTable gives each cluster's mean Jaccard index, how often it dissolved, and the reading of that in two spans:
// a word, and what it means.
func StabilityTable(s *analysis.Stability, names settings.ClusterNames) doc.Table {
	clusters := worked.UpTo(len(s.Jaccard))
	table := method.ClusterTable(names, len(clusters))
	table.AddTexts("Jaccard", text.Each(clusters, s.Index))
	table.AddTexts("dissolved", text.Each(clusters, func(cluster int) string { return text.Int(s.Dissolved(cluster)) }))
	table.AddColumn(doc.Line{doc.Muted("reading")}, func(cluster int) doc.Line {
		reading, style := s.Reading(cluster), doc.StyleWarning
		if reading.Reliable {
			style = doc.StyleGood
		}
		return doc.Line{{Text: reading.Word, Style: style}, doc.Words(": " + reading.Meaning)}
	})
	return table.FlushLeft(table.Columns() - 1)
}
