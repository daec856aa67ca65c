package method

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/plot"
)

// Noter has warnings of its own about a fit.
type Noter interface {
	Notes(analysis.Fit) []string
}

// Saver adds fields of its own to a saved fit.
type Saver interface {
	Save(analysis.Fit) jsondoc.Object
}

// Scorer has scores of its own, for fit --scores.
type Scorer interface {
	Scores(context.Context, analysis.Fit) ([]analysis.Score, error)
}

// Predictor labels new rows from a saved fit.
type Predictor interface {
	// Open returns an error that says how the fit is damaged, if it is.
	Open(Saved) (Classifier, error)
}

// Saved is a fit that was read back, whose centres have been checked.
type Saved struct {
	Centers   [][]float64  // in the fitted space
	Distance  engine.Ruler // to the centres
	Settings  map[settings.Name]string
	Converged bool
	JSON      []byte // the whole document, for the method's own fields
}

// Classifier labels points of the fitted space.
type Classifier struct {
	// Label gives engine.NoCluster for a point that is too far away to measure.
	Label func(point []float64) (cluster int)
	// Shares gives the probability of each cluster, and is nil for a method without any.
	Shares func(point []float64) []float64
	// Unsettled says that some of the fit's own rows may get another label than the fit gave them.
	Unsettled bool
}

// Sharer knows how likely a point of the fitted space is to belong to each cluster.
type Sharer interface {
	Shares(*engine.Result) func(point []float64) []float64
}

// Worker works a run out as by hand.
type Worker interface {
	// WorkStep works out a frame's step, and shows nothing that has not happened yet.
	WorkStep(context.Context, worked.Solution, *engine.Frame) (worked.Section, error)
	// WorkRun works out the whole run.
	WorkRun(context.Context, worked.Solution) ([]worked.Section, error)
	// StepsJSON returns the method's own fields of the same, for programs.
	StepsJSON(context.Context, worked.Solution) (jsondoc.Object, error)
}

// PartialWorker is a Worker that has no steps under some settings.
type PartialWorker interface {
	Worker
	// CheckSteps says why there are none, or returns nil.
	CheckSteps(settings.Settings) error
}

// RowExplainer works out why a row is where it is, for the inspector.
type RowExplainer interface {
	ExplainRow(a worked.Arithmetic, frame *engine.Frame, row int) (doc.Document, error)
}

// CenterExplainer works out why a centre is where it is, for the inspector.
type CenterExplainer interface {
	ExplainCenter(ctx context.Context, a worked.Arithmetic, frame *engine.Frame, cluster int) (doc.Document, error)
}

// Profiler adds what it knows of the rows to a clustering that is to be described.
type Profiler interface {
	Profile(*profile.Clustering, *engine.Frame)
}

// Judge has a rule of its own for k. Any other method with k is judged by the usual rules alone.
type Judge interface {
	Rule() (*choosing.Rule, choosing.Standing)
}

// Tuner has no k, and helps to choose the setting that Words.Tuned names instead.
type Tuner interface {
	// Tune measures the data. progress may be nil.
	Tune(ctx context.Context, problem *analysis.Problem, s settings.Settings, progress func(done, total int)) (Tuning, error)
}

// Tuning is a chart by which a setting is chosen.
type Tuning struct {
	Chart plot.Chart
	// Values goes in the chart's title where there is no Reading beside it: "eps 0.5, knee 0.47".
	Reading, Values string
	Notes           []string
	JSON            jsondoc.Object
}

// Criterion scores a fit so that two fits of the same values by this method can be compared. Lower is better.
type Criterion interface {
	Score(*engine.Result) (name string, value float64)
	// ScoreAt is the same for a frame. It is NaN if the frame has none yet.
	ScoreAt(*engine.Frame) (name string, value float64)
}

// Assessor has a measure of its own of how distinct its clusters are.
type Assessor interface {
	// Assess returns a sentence, which follows what the report says of the gaps.
	Assess(analysis.Fit) string
}

// Illustrator has a picture of its own beside the plot.
type Illustrator interface {
	// Figure returns the picture, and how to read it.
	Figure(*scene.Plane, Moment) (_ plot.Figure, reading string)
}

// Historian charts the course of a run in its own way.
type Historian interface {
	// History is given the usual chart, of the cost by iteration.
	History(usual plot.Chart, frame *engine.Frame) plot.Chart
}
