package engine

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
)

// check refuses settings that do not suit each other or the data. The defaults must have been filled in.
func (c Config) check(d *Data) error {
	if err := d.checkMade(); err != nil {
		return err
	}
	return cmp.Or(
		checkChoice("method", c.Method, methods.names()),
		checkChoice("covariance", c.Covariance, Covariances()),
		checkChoice("initialiser", c.Init, Inits()),
		checkChoice("algorithm", c.Algorithm, Algorithms()),
		c.checkDistance(d),
		checkChoice("update", c.Update, Updates()),
		checkChoice("program", c.Like, Likes()),
		checkChoice("stop rule", c.Stop, StopRules()),
		checkChoice("policy for an empty cluster", c.Empty, EmptyPolicies()),
		c.checkHierarchy(),
		c.checkLimits(),
		c.checkStart(d),
		c.checkK(d),
		c.checkTraits(d),
		c.checkMedoids(d.Rows(), d.Dims()),
		c.checkCovariance(d),
		checkSpread(c.metric().Distance, d.set),
	)
}

// TooManyRowsError is how a method refuses data that is too large for it.
type TooManyRowsError = method.TooManyRowsError

// CheckRows returns the [*TooManyRowsError] with which a fit would refuse so many points, or nil.
func (c Config) CheckRows(rows, dims int) error {
	if limited, ok := c.withDefaults().method().(method.Limited); ok {
		return limited.CheckRows(rows, dims, c.metric().Distance)
	}
	return c.withDefaults().checkMedoids(rows, dims)
}

// checkMedoids limits the medoid update where it is slow: each iteration measures either every pair of members, or
// every pair of columns. Only Euclidean sums need that.
func (c Config) checkMedoids(rows, dims int) error {
	const mostWork, fewColumns = 1e10, 50
	if c.Method != KMeans || c.Update != UpdateMedoid || c.Distance != Euclidean || dims <= fewColumns {
		return nil
	}
	values := mostWork / float64(dims)
	most := int(max(values/float64(dims), math.Sqrt(values))) / 100 * 100
	if rows <= most {
		return nil
	}
	return &TooManyRowsError{Sample: most, Whole: "--update mean", Reason: fmt.Sprintf(
		"medoids are slow to find in many columns, so with %d columns they take at most %d rows, and the data has %d",
		dims, most, rows)}
}

func (c Config) checkDistance(d *Data) error {
	switch given, t := d.set.Given != nil, c.Traits(); {
	case given && !t.Pairs:
		why := ""
		if t.Centers {
			why = ", since it takes their means"
		}
		return fmt.Errorf("%s needs points%s, but the data is a table of distances: use the method %s",
			c.Method, why, methodsWith(func(t Traits) bool { return t.Pairs }))
	case c.Distance == Gower && !t.Pairs:
		return fmt.Errorf("%s takes the means of points, which the %s distance has not: use the method %s",
			c.Method, Gower, methodsWith(func(t Traits) bool { return t.Pairs }))
	case given && c.Distance != Given && c.Distance != Euclidean:
		return fmt.Errorf("the distances are given, so they cannot be measured by %s: use the distance %s", c.Distance,
			Given)
	}
	return c.Distance.check(d)
}

// checkTakesK refuses a method that finds the number of clusters by itself, for work that has to set that number.
func (c Config) checkTakesK(work string) error {
	if c.Traits().K {
		return nil
	}
	return fmt.Errorf("%s needs a method that takes k, and %s finds the number of clusters by itself: use the method %s",
		work, c.Method, methodsWith(func(t Traits) bool { return t.K }))
}

func (c Config) checkTraits(d *Data) error {
	switch t, squares := c.Traits(), c.metric().IsLeastSquares(); {
	case !squares && !t.AnyDistance && c.Method != KMeans:
		return fmt.Errorf("the %s method needs Euclidean distance and means: use another method", c.Method)
	case !squares && !t.AnyDistance:
		return fmt.Errorf("the %s algorithm lowers the within SS, so it needs Euclidean distance and means: use the %s algorithm", c.Algorithm, Lloyd)
	case !squares && c.Refine:
		return errors.New("refining lowers the within SS, so it needs Euclidean distance and means: " +
			"leave out --refine, and try more starts instead")
	case t.OneColumn && d.Dims() != 1 && !c.kMeans().Traits().OneColumn:
		return fmt.Errorf("the %s method needs one column, but the data has %d: choose one column", c.Method, d.Dims())
	case t.OneColumn && d.Dims() != 1:
		return fmt.Errorf("the %s algorithm needs one column, but the data has %d: "+
			"choose one column, or use the %s algorithm with --refine", c.Algorithm, d.Dims(), Lloyd)
	}
	return nil
}

func (c Config) checkLimits() error {
	switch {
	case c.Starts < 1:
		return fmt.Errorf("the number of starts is %d: use 1 or more", c.Starts)
	case c.Seed < 0 && programs.orDefault(c.Like).unsigned:
		return fmt.Errorf("the seed is %d, but %s has no negative seeds: use 0 or more", c.Seed, c.Like)
	case c.MaxIter < 1:
		return fmt.Errorf("the iteration limit is %d: use 1 or more", c.MaxIter)
	case c.Tol < 0 || !num.Finite(c.Tol):
		return fmt.Errorf("the tolerance is %v: use a finite number, 0 or more", c.Tol)
	}
	return nil
}

func (c Config) checkStart(d *Data) error {
	for _, row := range c.StartRows {
		if row < 0 || row >= d.Rows() {
			return fmt.Errorf("there is no row %d to start from: use rows from 1 to %d", row+1, d.Rows())
		}
	}
	if labels := c.StartLabels; len(labels) > 0 && len(labels) != d.Rows() {
		return fmt.Errorf("the start has %s for %s: give one label per row", text.Count(len(labels), "label"),
			text.Count(d.Rows(), "row"))
	}
	if row := slices.IndexFunc(c.StartLabels, func(label int32) bool { return label < 0 }); row >= 0 {
		return fmt.Errorf("row %d starts in no cluster: give it one", row+1)
	}
	for i, center := range c.StartCenters {
		switch {
		case len(center) != d.Dims():
			return fmt.Errorf("centre %d has %s, but the data has %s: give one value per column",
				i+1, text.Count(len(center), "value"), text.Count(d.Dims(), "column"))
		case slices.ContainsFunc(center, func(value float64) bool { return !num.Finite(value) }):
			return fmt.Errorf("centre %d is %v: give finite numbers", i+1, center)
		case metric.Overflows(c.metric().Distance, d.set, center):
			return fmt.Errorf("centre %d is so far away that squared distances overflow: move it nearer the data", i+1)
		}
	}
	return nil
}

func (c Config) checkK(d *Data) error {
	k := c.K
	if !c.Traits().K {
		return nil
	}
	if k < 1 {
		return fmt.Errorf("k is %d, but there must be at least one cluster: use k of 1 or more", k)
	}
	if c.Traits().Tree && k <= min(d.Rows(), MaxK) { // a cut can part equal rows
		return nil
	}
	switch distinct := metric.Separable(d.set, min(k, MaxK)); {
	case distinct == k:
		return nil
	case distinct == MaxK:
		return fmt.Errorf("k is %d, which is over the limit: use k of %d or less", k, MaxK)
	case distinct < d.Distinct(distinct+1):
		return fmt.Errorf("k is %d, but some rows differ so little that their squared distance vanishes: use k of %d or less", k, distinct)
	case len(c.StartRows)+len(c.StartCenters)+len(c.StartLabels) > 0:
		return fmt.Errorf("the start has %d clusters, but the data has only %s: give a start of %d or fewer",
			k, text.Count(distinct, "distinct row"), distinct)
	case distinct == 1:
		return fmt.Errorf("k is %d, but the data has only 1 distinct row: use k of 1", k)
	default:
		return fmt.Errorf("k is %d, but the data has only %d distinct rows: use k of %d or less", k, distinct, distinct)
	}
}
