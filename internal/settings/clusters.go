package settings

import (
	"errors"
	"os"
	"regexp"
	"slices"
)

// Clusters is the setting that names labels which were made elsewhere.
const Clusters Name = "clusters"

// LabelSource is the value of Clusters: a file, "-" for standard input, a typed list, or else a column of the data.
type LabelSource string

var typedLabels = regexp.MustCompile(`^[\[(]?\s*-?\d+([,\s]+-?\d+)+\s*[\])]?$`)

// IsTyped reports whether the value is the labels themselves, as in 1,1,2.
func (l LabelSource) IsTyped() bool { return typedLabels.MatchString(string(l)) }

// IsColumn reports whether the value can only mean a column. As with DATA, an existing file wins.
func (l LabelSource) IsColumn() bool {
	if l == "" || l == "-" || l.IsTyped() {
		return false
	}
	info, err := os.Stat(string(l))
	return err != nil || info.IsDir()
}

func clustersSetting() Setting {
	return Setting{
		Name: Clusters, Arg: "LABELS", Help: "a column or a file of labels made elsewhere, which are taken as they are",
		Commands: fitting, Stage: StageMatrix, OfColumn: true, ofRun: true, resets: []Name{Method, Inspect},
		parse: func(s *Settings, value string) error {
			s.Clusters = LabelSource(value)
			return nil
		},
	}
}

// IsChecking reports whether given labels are held against a run, and so are not the result themselves.
func (s Settings) IsChecking() bool {
	return s.Command == Check || Panel(s.given[PanelName]) == PanelCheck
}

// ClusterColumns lists the columns that hold the labels of this run or of the compared one. They are no measurements.
func (s Settings) ClusterColumns() (columns []string) {
	if s.Clusters.IsColumn() {
		columns = append(columns, string(s.Clusters))
	}
	for _, change := range s.Versus {
		if change.Name == Clusters && change.Value != "default" && LabelSource(change.Value).IsColumn() {
			columns = append(columns, change.Value)
		}
	}
	return columns
}

// stillExcluding adds to Exclude the columns of labels that an earlier state left out, and this one would fit.
func (s Settings) stillExcluding(before Settings) Settings {
	for _, column := range before.ClusterColumns() {
		if !slices.Contains(slices.Concat(s.ClusterColumns(), s.Select.Exclude), column) {
			s, _ = s.Set(Exclude, FormatColumns(append(slices.Clone(s.Select.Exclude), column))) // it is a list
		}
	}
	return s
}

// withoutIdleClusters leaves out the labels that the command would not take as its result, but keeps them unfitted.
func (s Settings) withoutIdleClusters() Settings {
	if s.Command&(Explore|Check) != 0 {
		return s
	}
	next := s
	if s.Command != Compare {
		next = next.Reset(Versus)
	}
	if !s.TakesClusters() {
		next = next.Reset(Clusters)
	}
	return next.stillExcluding(s)
}

func (s Settings) checkClusters() error {
	switch {
	case s.Clusters == "-" && s.Data == "-":
		return errors.New("the data and the labels cannot both be standard input: name a file for one of them")
	case s.Clusters != "" && !s.TakesClusters() && s.Command != Explore && !s.IsChecking():
		return errors.New("--clusters is the result, so no --method is run: leave out one of them, or use kstep check")
	}
	return nil
}

// NamedByLabels returns the state in which the given clusters have these names, unless Names gives them others.
func (s Settings) NamedByLabels(labels ClusterNames) Settings {
	if slices.Equal(labels, s.labelNames) {
		return s
	}
	s.labelNames = labels
	return s.For(s.Command)
}
