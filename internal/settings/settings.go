// Package settings defines, once, everything that a user can set. The same
// table gives the command-line flags, the explorer's ":" commands, the steps
// of a lesson and the command that reproduces a screen.
package settings

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/plot"
)

// Settings is a complete state: what was given, and the defaults for the rest.
// It is a value. Read its fields freely, but change it only through Set, Change
// and Reset, which keep the defaults in step.
type Settings struct {
	Command Command

	Data     string
	Read     datasets.Options
	Select   datasets.Selection
	DropRows []string // names, or numbers from 1
	Plan     prepare.Plan

	Clusters    LabelSource
	Method      engine.Method
	Linkage     engine.Linkage
	Height      float64 // 0 cuts by K
	Covariance  engine.Covariance
	K           int // 0 leaves it to the data
	Seed        int32
	Init        engine.Init
	StartRows   []string    // names, or numbers from 1
	Centers     [][]float64 // in the data's own units
	CenterNames []string    // of their columns, if they came from a file
	StartLabels Labels
	Variances   [][]float64 // in the groups in which they were written
	Weights     []float64
	Starts      int
	Algorithm   engine.Algorithm
	Distance    engine.Distance
	Update      engine.Update
	Like        engine.Like // "" follows R's seeds, but not its defaults
	Refine      bool
	Stop        engine.StopRule
	Tol         float64
	MaxIter     int
	Empty       engine.EmptyPolicy
	Eps         float64 // 0 leaves it to the data
	MinPoints   int
	Neighbors   int // 0 leaves it to the data

	Names          ClusterNames
	Stability      bool
	Scores         bool
	Squared        bool
	MaxK           int
	Gap            bool
	AllCovariances bool
	Chart          string // the key of a rule's chart, or "" for the main rule
	LogScale       bool
	Versus         []Assignment
	RawLabels      bool
	CrossTable     bool
	ShowRefined    bool

	Step     Step
	X, Y     string
	PCA      bool // counts only if given: the default depends on the data
	TSNE     bool // it comes before X, Y and PCA
	Overlays Overlays
	Points   PointStyle
	Zoom     *plot.Bounds
	Inspect  Subject
	Panel    Panel
	Theme    Theme
	ASCII    bool
	Describe Description
	Figure   Figure

	given      map[Name]string // never modified once shared
	labelNames ClusterNames    // see NamedByLabels
	places     bool            // see OfPlaces
}

// New returns the defaults of a command.
func New(command Command) Settings {
	s, err := Settings{}.build(command, nil)
	if err != nil {
		panic("settings: a default does not parse: " + err.Error())
	}
	return s
}

// build parses every setting in table order, so that a default can depend on an earlier setting.
func (s Settings) build(command Command, given map[Name]string) (Settings, error) {
	// These two decide which of the others apply.
	next := Settings{Command: command, given: given, Method: engine.Method(given[Method]), Distance: engine.Distance(given[Distance])}
	next.Method = cmp.Or(next.Method, engine.Method(defaultMethod(next)))
	next.Read.Distances, next.labelNames, next.places = next.Distance == engine.Given, s.labelNames, s.places
	for _, setting := range table {
		value, ok := given[setting.Name]
		if !ok || !setting.Applies(next) {
			value = setting.Default(next)
		}
		if value == "" {
			continue
		}
		if err := setting.parse(&next, value); err != nil {
			return next, fmt.Errorf("%s: %w", setting.Name, err)
		}
	}
	next.Select.Population, next.Select.ScaleFlags = next.LikeSklearn(), next.Like != ""
	return next, nil
}

// Given reports whether the setting was set, as opposed to left at its default. One that the method does not take
// counts as unset, but is kept for a method that does.
func (s Settings) Given(name Name) bool {
	return s.holds(name) && byName(name).Applies(s)
}

func (s Settings) holds(name Name) bool {
	_, ok := s.given[name]
	return ok
}

// Value returns a setting as it would be typed, or "" if it is left to the data.
func (s Settings) Value(name Name) string {
	if s.Given(name) {
		return s.given[name]
	}
	return byName(name).Default(s)
}

// Set gives one setting a value and touches no other, as a flag does.
func (s Settings) Set(name Name, value string) (Settings, error) {
	setting := byName(name)
	if name != Data {
		value = trimUnlessBlank(value)
	}
	if name == NA && strings.TrimSpace(value) == "" {
		value = emptyList
	}
	if (name == Title || name == Caption) && value == "" {
		value = noText
	}
	if value == "" {
		return s, fmt.Errorf("%s needs a value: %s", name, setting.Expects())
	}
	if setting.normalize != nil {
		var err error
		value, err = setting.normalize(s, value)
		if err != nil {
			return s, fmt.Errorf("%s: %w", name, err)
		}
	}
	given := make(map[Name]string, len(s.given)+1)
	maps.Copy(given, s.given)
	given[name] = value
	next, err := s.build(s.Command, given)
	if err != nil {
		return s, err
	}
	return next, nil
}

// trimUnlessBlank keeps a delimiter that is itself a space or a tab.
func trimUnlessBlank(value string) string {
	if trimmed := strings.TrimSpace(value); trimmed != "" {
		return trimmed
	}
	return value
}

// Change is Set as the explorer and lessons mean it: the latest change wins, so
// whatever it makes stale (an explicit start after a new k, the step after a
// new seed) goes back to its default. The value "default" unsets.
func (s Settings) Change(name Name, value string) (Settings, error) {
	setting := byName(name)
	next := s.Reset(setting.resets...)
	if setting.Stage <= StageRun {
		next = next.Reset(StepName)
	}
	if name == Data {
		next = next.Reset(s.staleWithData()...)
	}
	if name == Data && (s.Read.Distances || s.Distance.IsPrepared()) {
		next = next.Reset(Distance)
	}
	if name == Seed && s.Read.Sample > 0 {
		next, _ = next.Set(SampleSeed, s.Value(SampleSeed)) // a new start is no reason to read the data again
	}
	if value == "default" {
		next = next.Reset(name)
	} else {
		var err error
		next, err = next.Set(name, value)
		if err != nil {
			return s, err
		}
	}
	if s.IsChecking() && name != Method && next.Clusters != "" && next.Method != s.Method {
		next, _ = next.Set(Method, string(s.Method)) // the run that is checked outlasts the panel, and other labels
	}
	if name == Distance && !next.sameSpace(s) {
		next = next.Reset(ofColumns...).Reset(Eps, Height) // they were in other units
	}
	if name == Distance && next.checkGiven() != nil {
		next, _ = next.Set(Method, string(next.methodForPairs())) // it is one of the choices
	}
	if name == Method && next.StartsFromRows() && !s.StartsFromRows() {
		next = next.Reset(Centers) // centroids need not be rows
	}
	if s.explicitK() != "" && next.explicitK() != s.explicitK() {
		next = next.Reset(Variances, Weights)
	}
	if s.explicitK() != "" && !next.HasExplicitStart() && !next.Given(K) && name != Data && name != K {
		next, _ = next.Set(K, s.explicitK()) // a count that was already accepted
	}
	if err := next.RefusesPanel(next.Panel); err != nil {
		if name == PanelName {
			return s, err
		}
		next = next.Reset(PanelName)
	}
	if err := next.checkVersus(); err != nil {
		if name == Versus {
			return s, err
		}
		next = next.Reset(Versus)
	}
	if name == Data {
		next = next.Reset(Names) // even the same file may now hold other rows
	}
	return next.WithoutStaleNames(s), nil
}

// Reset puts settings back to their defaults.
func (s Settings) Reset(names ...Name) Settings {
	if !slices.ContainsFunc(names, s.holds) {
		return s
	}
	given := maps.Clone(s.given)
	for _, name := range names {
		delete(given, name)
	}
	next, _ := s.build(s.Command, given) // what is left has parsed before
	return next
}

// With returns the state with some settings as another has them: given, or left at their defaults.
func (s Settings) With(other Settings, names ...Name) Settings {
	next := s.Reset(names...)
	for _, name := range names {
		if other.Given(name) {
			next, _ = next.Set(name, other.Value(name)) // it has parsed before
		}
	}
	return next
}

// For returns the same given settings under another command's defaults.
func (s Settings) For(command Command) Settings {
	next, _ := s.build(command, s.given) // it has parsed before
	return next
}

// Same reports whether two states agree on every setting up to and including a stage.
func (s Settings) Same(other Settings, upTo Stage) bool {
	for _, setting := range table {
		if setting.Stage <= upTo && s.Value(setting.Name) != other.Value(setting.Name) {
			return false
		}
	}
	sameColumns := upTo < StageMatrix || slices.Equal(s.ClusterColumns(), other.ClusterColumns()) && s.sameSpace(other)
	return sameColumns && s.Read.Distances == other.Read.Distances
}

// Check finds flags that contradict each other. Change leaves none but those that the method does not take, which do no harm.
func (s Settings) Check() error {
	return cmp.Or(s.checkClusters(), s.checkGiven(), s.checkMethod(), s.checkCut(), s.checkLike(), s.checkStart())
}
