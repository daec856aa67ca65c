package settings

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/typed"
)

// This file is the only one of the package that names a method. It has the rows of the table that belong to one method,
// and the defaults that a method changes.

// The settings that belong to one method.
const (
	Covariance     Name = "covariance"
	Variances      Name = "variances"
	Weights        Name = "weights"
	AllCovariances Name = "all-covariances"
	Eps            Name = "eps"
	MinPoints      Name = "min-points"
	Neighbors      Name = "neighbors"
	Linkage        Name = "linkage"
	Height         Name = "height"
)

var (
	needsMixture = only(engine.GMM, "fits no normal distributions")
	needsRadius  = only(engine.DBSCAN, "does not count neighbours within a radius")
	needsGraph   = only(engine.Spectral, "builds no graph of neighbours")
	needsDraws   = need{func(m engine.Method) bool { return needsStart.met(m) || m == engine.Spectral },
		needsStart.lacking}
	needsTree     = only(engine.Hierarchical, "builds no tree")
	needsRows     = need{func(m engine.Method) bool { return needsStart.met(m) || m == engine.PAM }, "does not start from centres"}
	needsFitting  = need{func(m engine.Method) bool { return m != engine.GivenClusters }, ""}
	needsPositive = need{func(m engine.Method) bool { return m != engine.GMM && m != engine.Spectral },
		"is judged by a score that need not be above 0"}
	needsElbow = need{func(m engine.Method) bool { return needsK.met(m) && needsPositive.met(m) },
		"is not judged by the elbow and its like"}
)

func ownSettings() []Setting {
	return []Setting{
		choice(Setting{Name: Covariance, Help: "the shapes that a mixture's components may take", Commands: fitting, Stage: StageRun, needs: needsMixture},
			engine.Covariances(), func(s *Settings) *engine.Covariance { return &s.Covariance }),
		{Name: Variances, Arg: "LIST", Help: "with --centers, begin EM at these variances, as in '1;2', and run no k-means",
			Commands: oneRun, Stage: StageRun, needs: needsMixture, parse: parseVariances},
		{Name: Weights, Arg: "LIST", Help: "with --variances, begin EM at these weights, as in 0.3,0.7 (default: equal)",
			Commands: oneRun, Stage: StageRun, needs: needsMixture, parse: parseWeights},
		toggle(Setting{Name: AllCovariances, Help: "choose a mixture's covariance along with k", Commands: sweeping,
			Stage: StageView, needs: needsMixture, defaultValue: fixed("")},
			func(s *Settings) *bool { return &s.AllCovariances }),
		{Name: Eps, Arg: "NUMBER", Help: "how far a neighbour may be, in dbscan (default: the knee of the sorted distances)",
			Commands: fitting, Stage: StageRun, needs: needsRadius, parse: parseEps},
		integer(Setting{Name: MinPoints, Help: "how many points within eps make a core point, itself included",
			Commands: fitting, Stage: StageRun, needs: needsRadius, defaultValue: fixed(strconv.Itoa(engine.DefaultMinPoints))},
			1, 1_000_000_000, func(s *Settings, n int) { s.MinPoints = n }),
		integer(Setting{Name: Neighbors, Commands: fitting, Stage: StageRun, needs: needsGraph,
			Help: "how many nearest rows spectral clustering links each row to, itself included (default 10)"},
			2, 1_000_000_000, func(s *Settings, n int) { s.Neighbors = n }),
		parsedChoice(Setting{Name: Linkage, Help: "how far apart two clusters are, in hierarchical clustering",
			Commands: fitting, Stage: StageRun, needs: needsTree, defaultValue: fixed(string(engine.WardLinkage))},
			engine.Linkages(), parseLinkage, func(s *Settings) *engine.Linkage { return &s.Linkage }),
		{Name: Height, Arg: "H", Help: "cut the tree at this height, in place of -k", Commands: oneRun, Stage: StageRun, needs: needsTree,
			resets: []Name{K}, parse: parseHeight},
	}
}

// defaultMethod takes any given labels as the result, unless they are to be checked against a run.
func defaultMethod(s Settings) string {
	if s.holds(Clusters) && !s.IsChecking() {
		return string(engine.GivenClusters)
	}
	return string(engine.KMeans)
}

// TakesClusters reports whether labels that were made elsewhere are the result, so that nothing is fitted.
func (s Settings) TakesClusters() bool { return s.Method == engine.GivenClusters }

// AsGiven returns the state in which the labels of Clusters are the result.
func (s Settings) AsGiven() Settings { return s.Reset(Method, PanelName).For(Explore) }

// ownDefault is a default that the method changes, or "".
func (s Settings) ownDefault(name Name) string {
	switch {
	case name == Eps && s.Method == engine.DBSCAN && s.LikeSklearn():
		return "0.5"
	case s.Method == engine.PAM && name == Update:
		return string(engine.UpdateMedoid)
	case s.Method == engine.Spectral:
		return defaultsOfSpectral[name]
	case name == K && s.Method == engine.Hierarchical && s.LikeSklearn() && !s.holds(Height) && !s.holds(Clusters):
		return "2"
	case name == Linkage && s.likeSomeR():
		return string(engine.CompleteLinkage)
	case s.Method == engine.GMM && s.LikeSklearn():
		return defaultsOfGaussianMixture[name]
	case s.Method == engine.GMM:
		return defaultsOfEM[name]
	}
	return ""
}

var (
	defaultsOfSpectral = map[Name]string{
		Init: string(engine.GreedyPlusPlus), Starts: "10", MaxIter: usualMaxIter,
		Algorithm: string(engine.Lloyd), Update: string(engine.UpdateMean),
	}
	defaultsOfEM              = map[Name]string{MaxIter: usualMaxIter, Tol: "0.000001"}
	defaultsOfGaussianMixture = map[Name]string{MaxIter: "100", Tol: "0.001", Starts: "1"}
)

// methodForPairs takes over from a method that needs means. A table of distances is most often for a tree, and Gower's
// distance for PAM.
func (s Settings) methodForPairs() engine.Method {
	if s.Read.Distances {
		return engine.Hierarchical
	}
	return engine.PAM
}

// rivalMethod is what a method without a seed is compared with by default: k-means, if the data allows it.
func (s Settings) rivalMethod() engine.Method {
	switch {
	case !s.onlyPairs():
		return engine.KMeans
	case s.Method == engine.PAM:
		return engine.Hierarchical
	}
	return engine.PAM
}

var rootSign = text.Pattern(`(?i)sqrt|root|√`)

func parseEps(s *Settings, value string) (err error) {
	s.Eps, err = finite(value)
	if n, ok := typed.ReadNumber(value); err != nil && ok && !strings.Contains(value, ",") {
		s.Eps, err = n.Value, nil
		// The square of a rounded root may fall short of a point that is exactly so far. In R and Python it does.
		if s.Like == "" && s.Eps != math.Trunc(s.Eps) && rootSign().MatchString(value) {
			s.Eps *= 1 + 1e-12
		}
	} else if err != nil {
		return fmt.Errorf("%q is not a number: write it like 2.5, 7/3 or 'sqrt(10)'", value)
	}
	if err == nil && s.Eps <= 0 {
		return errors.New("a radius must be above 0: give a distance, or leave it out to have one chosen")
	}
	return err
}

// otherLinkageNames are what courses, R and SciPy also call the linkages.
var otherLinkageNames = map[string]engine.Linkage{
	"upgma": engine.AverageLinkage, "wpgma": engine.WeightedLinkage, "mcquitty": engine.WeightedLinkage,
	"upgmc": engine.CentroidLinkage, "wpgmc": engine.MedianLinkage, "diana": engine.DivisiveLinkage,
	"ward.d": engine.WardDLinkage,
}

func parseLinkage(typed string) (engine.Linkage, error) {
	if linkage, ok := otherLinkageNames[strings.ToLower(typed)]; ok {
		return linkage, nil
	}
	return pick(engine.Linkages(), typed)
}

func parseHeight(s *Settings, value string) (err error) {
	s.Height, err = finite(value)
	if err == nil && s.Height <= 0 {
		return fmt.Errorf("%q will not do: give a height above 0, such as 1e-9 to join only equal rows", value)
	}
	return err
}

func (s Settings) checkCut() error {
	if s.Given(Height) && s.Given(K) {
		return errors.New("-k and --height are two ways to cut the tree: use one of them")
	}
	return nil
}

// checkLike refuses a result that the program of Like does not have. Other commands have the note from Unlike.
func (s Settings) checkLike() error {
	switch {
	case s.Like == "" || s.Command&(Fit|Steps|Choose|Check) == 0:
	case s.likeSomeR() && s.Method == engine.GMM:
		return errors.New("a mixture cannot follow R, whose Mclust starts from a tree of its own and stops by " +
			"another rule: leave out --like, or use --like sklearn")
	case s.likeSomeR():
	case s.Method == engine.PAM:
		return errors.New("scikit-learn has no PAM, but R has: use --like r")
	case s.Gap:
		return errors.New("scikit-learn has no gap statistic, but R has: use --like r")
	}
	return nil
}

// Unlike lists, as flags, what the run uses although the program of Like does not have it.
func (s Settings) Unlike() (flags []string) {
	sklearn, r, isKMeans := s.LikeSklearn(), s.likeSomeR(), s.Method == engine.KMeans
	drawsAlike := s.Init == engine.RandomPoints ||
		sklearn && (s.Init == engine.KMeansPlusPlus || s.Init == engine.GreedyPlusPlus)
	lacks := map[Name]bool{
		Method:    sklearn && s.Method == engine.PAM || r && s.Method == engine.GMM,
		Gap:       sklearn,
		Distance:  isKMeans && s.Distance != engine.Euclidean,
		Update:    isKMeans && s.Update != engine.UpdateMean,
		Init:      isKMeans && !drawsAlike && !s.HasExplicitStart(),
		Algorithm: s.Algorithm == engine.Exact || sklearn,
		Stop:      r || s.Stop != engine.StopOnLabels,
		Refine:    true,
	}
	for _, setting := range table {
		if value := s.Value(setting.Name); s.Like != "" && lacks[setting.Name] && value != setting.Default(s) {
			flags = append(flags, setting.Flag(value))
		}
	}
	return flags
}

// UnitsDecideOnlyStart reports whether the columns' units matter only to the k-means fit that the method starts from.
func (s Settings) UnitsDecideOnlyStart() bool {
	return s.Method == engine.GMM && s.Covariance != engine.CovarianceSpherical
}

// KMeansPart returns the settings of the k-means fit that a mixture starts from.
func (s Settings) KMeansPart() Settings {
	part, _ := s.Set(Starts, s.Value(Starts)) // its default may depend on the method; it has parsed before
	part, _ = part.Reset(Method, Covariance, Tol).Set(MaxIter, usualMaxIter)
	return part
}
