// Package methods lists the methods, each of which has a package below it, and asks the one in force on behalf
// of the commands and the explorer. Package method has the interfaces.
package methods

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods/dbscan"
	"github.com/kstep/kstep/internal/methods/given"
	"github.com/kstep/kstep/internal/methods/kmeans"
	"github.com/kstep/kstep/internal/methods/mixture"
	"github.com/kstep/kstep/internal/methods/pam"
	"github.com/kstep/kstep/internal/methods/spectral"
	"github.com/kstep/kstep/internal/methods/tree"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// all has a line for each method of the engine.
var all = map[engine.Method]method.Method{
	engine.KMeans:        kmeans.Method{},
	engine.Hierarchical:  tree.Method{},
	engine.GMM:           mixture.Method{},
	engine.DBSCAN:        dbscan.Method{},
	engine.PAM:           pam.Method{},
	engine.Spectral:      spectral.Method{},
	engine.GivenClusters: given.Method{},
}

// Named returns a method, or nil if there is none of that name.
func Named(name engine.Method) method.Method { return all[name] }

// Of returns the method in force.
func Of(s settings.Settings) method.Method { return Named(s.Method) }

// Words returns the vocabulary of the method in force.
func Words(s settings.Settings) method.Words { return Of(s).Words(s) }

// Describe says in a phrase how a run is made.
func Describe(s settings.Settings) string { return Of(s).Describe(s) }

// With lists the methods that have an optional interface, as the values of a flag: "kmeans, gmm or pam".
func With[Optional any]() string {
	var names []string
	for _, name := range engine.Methods() {
		if _, ok := Named(name).(Optional); ok {
			names = append(names, string(name))
		}
	}
	return text.OrList(names)
}

// Narrate says what a step did.
func Narrate(problem *analysis.Problem, s settings.Settings, frame *engine.Frame) doc.Sentence {
	return Of(s).Narrate(method.Moment{Frame: frame, Problem: problem, Settings: s})
}

// Scene draws a frame, with the overlays and the zoom that the settings ask for.
func Scene(plane *scene.Plane, frame *engine.Frame, s settings.Settings) *plot.Scene {
	drawn := plane.Points(frame, s)
	if !plane.ShowsTruth(s) { // the colours would then mean groups, so nothing that is coloured by cluster can be added
		Of(s).Draw(drawn, plane, method.Moment{Frame: frame, Problem: plane.Problem, Settings: s})
		plane.KeepTrue(drawn)
	}
	return drawn
}

// Worker returns what works the method's steps out, or says why it has none under these settings.
func Worker(s settings.Settings) (method.Worker, error) {
	if s.TakesClusters() {
		return nil, errors.New("given clusters have no steps, since nothing is fitted: leave out --clusters, or use kstep check")
	}
	switch worker := Of(s).(type) {
	case method.PartialWorker:
		return worker, worker.CheckSteps(s)
	case method.Worker:
		return worker, nil
	}
	return nil, fmt.Errorf("kstep cannot work out the steps of %s as by hand: watch them in the explorer, or use --method %s", Words(s).Name, With[method.Worker]())
}

// Jury returns the rules that judge the method's k.
func Jury(s settings.Settings) choosing.Jury {
	jury := choosing.Jury{Method: Words(s).Name, Cost: s.CostName(), Given: s.Read.Distances, Gap: s.Gap, Log: s.LogScale}
	if judge, ok := Of(s).(method.Judge); ok {
		jury.Own, jury.Standing = judge.Rule()
	}
	return jury
}

// RefusesPanel says why a panel has nothing to show under these settings, or returns nil.
func RefusesPanel(s settings.Settings, panel settings.Panel) (err error) {
	switch _, tunes := Of(s).(method.Tuner); {
	case panel == settings.PanelSteps:
		_, err = Worker(s)
	case panel == settings.PanelElbow && s.TakesClusters():
		err = errors.New("given clusters have no k to choose, since nothing is fitted: leave out --clusters")
	case panel == settings.PanelElbow && !s.Traits().K && !tunes:
		err = fmt.Errorf("%s finds the number of clusters itself, so there is no k to choose: use kstep fit, or another --method", Words(s).Name)
	}
	return cmp.Or(err, s.RefusesPanel(panel))
}

// Clustering returns a frame's clusters, for describing them.
func Clustering(problem *analysis.Problem, s settings.Settings, frame *engine.Frame) profile.Clustering {
	c := profile.Clustering{Problem: problem, Labels: frame.Labels, Centers: frame.Centers, Distance: s.ShownDistance()}
	if c.Centers == nil {
		c.Centers = frame.Means
	}
	if profiler, ok := Of(s).(method.Profiler); ok {
		profiler.Profile(&c, frame)
	}
	return c
}

// LessNoise is the remedy for a fit in which all of so many rows are noise.
func LessNoise(s settings.Settings, rows int) string {
	if remedy := Words(s).LessNoise; remedy != nil {
		return remedy(rows)
	}
	return "use another --method"
}

// Stability tests whether the clusters of some labels, which have these sizes, come back in resamples. progress may be nil.
func Stability(ctx context.Context, problem *analysis.Problem, s settings.Settings, labels []int32, sizes []int, progress func(done, total int)) (*analysis.Stability, error) {
	if len(sizes) == 0 {
		return nil, fmt.Errorf("every row is noise, so there is no cluster whose stability could be tested: %s",
			LessNoise(s, len(labels)))
	}
	return analysis.NewStability(ctx, problem, s, labels, sizes, progress)
}

// Script returns the code that repeats a fit in a language, or an error that says why that language cannot.
func Script(ctx context.Context, language *script.Language, fit analysis.Fit) (string, error) {
	return language.Script(ctx, Of(fit.Settings), fit)
}
