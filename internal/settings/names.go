package settings

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// ClusterNames has a printable name, or "", for each cluster of a finished run. It is nil if none has a name.
type ClusterNames []string

// Of returns the name of a cluster, counted from 0, or "".
func (n ClusterNames) Of(cluster int) string {
	if cluster < 0 || cluster >= len(n) {
		return ""
	}
	return n[cluster]
}

// Title returns a cluster's number with its name, if it has one: "2 big spenders".
func (n ClusterNames) Title(cluster int) string {
	return strings.TrimSpace(strconv.Itoa(cluster+1) + " " + n.Of(cluster))
}

// At returns the names if a frame is its run's last. Until then a number may stand for quite other rows.
func (n ClusterNames) At(frame *engine.Frame) ClusterNames {
	if frame.End == engine.Running || len(n) != frame.K() {
		return nil
	}
	return n
}

// Check refuses names that were meant for another number of clusters.
func (n ClusterNames) Check(clusters int) error {
	if n == nil || len(n) == clusters {
		return nil
	}
	return fmt.Errorf("--%s has %s for %s: give one for each, in order, and leave a blank for a cluster without a name, as in 'new,,loyal'",
		Names, text.Count(len(n), "name"), text.Count(clusters, "cluster"))
}

// Renamed spells the value of Names in which one of so many clusters has another name, or with "" none.
func (n ClusterNames) Renamed(cluster, clusters int, name string) string {
	names := make([]string, clusters)
	copy(names, n)
	names[cluster] = name
	switch value := joinColumns(names, `,"`); {
	case strings.Join(names, "") == "":
		return "default"
	case value == "default":
		return `"default"`
	default:
		return value
	}
}

func defaultNames(s Settings) string {
	if !s.TakesClusters() {
		return ""
	}
	return FormatColumns(s.labelNames)
}

func normalizeNames(_ Settings, typed string) (string, error) { return text.Printable(typed), nil }

// parseNames reads the list as one CSV record, so a name with a comma can be quoted.
func parseNames(s *Settings, value string) error {
	reader := csv.NewReader(strings.NewReader(value))
	reader.LazyQuotes, reader.TrimLeadingSpace = true, true
	names, err := reader.Read()
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
	}
	if err != nil || !slices.ContainsFunc(names, func(name string) bool { return name != "" }) {
		return fmt.Errorf("%q has no name: separate the names with commas, as in 'new,loyal'", value)
	}
	s.Names = names
	return nil
}

// WithoutStaleNames drops the names that a state has inherited from one with another run, whose clusters they describe.
func (s Settings) WithoutStaleNames(before Settings) Settings {
	if !s.Given(Names) || s.Value(Names) != before.Value(Names) || s.Same(before, StageRun) {
		return s
	}
	return s.Reset(Names)
}
