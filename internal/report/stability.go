package report

import (
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/text"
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

func (f Fit) stability(p *page.Page) {
	s := f.Stability
	if s == nil {
		return
	}
	table := f.clusterTable("Jaccard", "dissolved", "reading")
	table.Left = append(table.Left, 3)
	for cluster := range s.Jaccard {
		table.Add(f.Settings.Names.Title(cluster), s.Index(cluster), text.Int(s.Dissolved(cluster)), s.Reading(cluster).String())
	}
	p.Skip()
	p.Say("Stability: each cluster's overlap with its best match, in %s", s.Samples())
	p.Table(table)
	p.Say("%s", s.Verdict())
}
