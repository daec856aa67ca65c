package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// MaxK is the largest number of clusters.
const MaxK = 1000

const defaultMaxIter = 300

// Config says how to cluster. Only K, or an explicit start, is needed: other zero values mean the defaults.
type Config struct {
	// K is the number of clusters, from 1 to the number of distinct rows.
	K int
	// Seed is what R's set.seed would be given.
	Seed int32
	// Init chooses the starting centroids; by default, RandomPoints.
	Init Init
	// StartRows, or else StartCenters, is an explicit start. It overrides K, Init and Starts.
	StartRows    []int
	StartCenters [][]float64
	// Starts is the number of starts to try, by default 1. The first with the lowest within SS wins.
	Starts int
	// Algorithm is Lloyd by default.
	Algorithm Algorithm
	// Refine goes on searching for the global optimum after the starts.
	Refine bool
	// Stop is StopOnLabels by default.
	Stop StopRule
	// Tol is the stop rule's tolerance. It is used as given, even if 0: see [StopRule.DefaultTol].
	Tol float64
	// MaxIter limits the iterations of each start, by default to 300.
	MaxIter int
	// Empty is EmptyRelocate by default.
	Empty EmptyPolicy
	// Progress, if set, is told what share of the work is done; the units mean nothing. Calls come from any
	// goroutine, but one at a time, and only while the call that does the work (Run.Frame too) is in progress.
	Progress func(done, total int)
}

// resolve fills in the defaults, and checks the settings against each other and the data.
// Resolving a resolved Config changes nothing.
func (c Config) resolve(d *Data) (Config, error) {
	if err := d.checkMade(); err != nil {
		return c, err
	}
	c.Init = cmp.Or(c.Init, RandomPoints)
	c.Algorithm = cmp.Or(c.Algorithm, Lloyd)
	c.Stop = cmp.Or(c.Stop, StopOnLabels)
	c.Empty = cmp.Or(c.Empty, EmptyRelocate)
	c.Starts = cmp.Or(c.Starts, 1)
	c.MaxIter = cmp.Or(c.MaxIter, defaultMaxIter)
	if len(c.StartRows) > 0 {
		c.StartCenters = nil
	}
	if c.hasExplicitStart() {
		c.K, c.Starts = len(c.StartRows)+len(c.StartCenters), 1
	}
	return c, cmp.Or(
		checkChoice("initialiser", c.Init, Inits()),
		checkChoice("algorithm", c.Algorithm, Algorithms()),
		checkChoice("stop rule", c.Stop, StopRules()),
		checkChoice("policy for an empty cluster", c.Empty, EmptyPolicies()),
		c.checkLimits(),
		c.checkStart(d),
		checkK(c.K, d),
	)
}

func (c Config) hasExplicitStart() bool { return len(c.StartRows)+len(c.StartCenters) > 0 }

func checkChoice[Name ~string](what string, name Name, choices []Name) error {
	if slices.Contains(choices, name) {
		return nil
	}
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	return fmt.Errorf("unknown %s %q: choose from %s", what, name, strings.Join(names, ", "))
}

func (c Config) checkLimits() error {
	switch {
	case c.Starts < 1:
		return fmt.Errorf("the number of starts is %d: use 1 or more", c.Starts)
	case c.MaxIter < 1:
		return fmt.Errorf("the iteration limit is %d: use 1 or more", c.MaxIter)
	case c.Tol < 0 || !finite(c.Tol):
		return fmt.Errorf("the tolerance is %v: use a finite number, 0 or more", c.Tol)
	}
	return nil
}

func (c Config) checkStart(d *Data) error {
	for _, row := range c.StartRows {
		if row < 0 || row >= d.rows {
			return fmt.Errorf("there is no row %d to start from: use rows from 1 to %d", row+1, d.rows)
		}
	}
	for i, center := range c.StartCenters {
		switch {
		case len(center) != d.Dims():
			return fmt.Errorf("centre %d has %s, but the data has %s: give one value per column",
				i+1, counted(len(center), "value"), counted(d.Dims(), "column"))
		case slices.ContainsFunc(center, func(value float64) bool { return !finite(value) }):
			return fmt.Errorf("centre %d is %v: give finite numbers", i+1, center)
		case d.overflows(center):
			return fmt.Errorf("centre %d is so far away that squared distances overflow: move it nearer the data", i+1)
		}
	}
	return nil
}

func checkK(k int, d *Data) error {
	if k < 1 {
		return fmt.Errorf("k is %d, but there must be at least one cluster: use k of 1 or more", k)
	}
	switch distinct := d.separable(min(k, MaxK)); {
	case distinct == k:
		return nil
	case distinct == MaxK:
		return fmt.Errorf("k is %d, which is over the limit: use k of %d or less", k, MaxK)
	case distinct < d.Distinct(distinct+1):
		return fmt.Errorf("k is %d, but some rows differ so little that their squared distance vanishes: use k of %d or less", k, distinct)
	case distinct == 1:
		return fmt.Errorf("k is %d, but the data has only 1 distinct row: use k of 1", k)
	default:
		return fmt.Errorf("k is %d, but the data has only %d distinct rows: use k of %d or less", k, distinct, distinct)
	}
}

// counted writes a count with its noun: "1 value", "2 values".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
