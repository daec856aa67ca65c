// Package method says what a way of clustering has to provide above the engine. [Method] is required, and each
// of the other interfaces adds one ability. What a method lacks is hidden in the explorer, and refused by the
// commands. Package script declares two more, for the calls in R and Python.
package method

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// Method is what every way of clustering has to tell, draw and sum up.
type Method interface {
	// Words returns the method's own vocabulary.
	Words(settings.Settings) Words
	// Describe says in a phrase how a run is made: "lloyd, best of 10 greedy++ starts, seed 1".
	Describe(settings.Settings) string
	// Place says where a frame stands in its run.
	Place(*engine.Frame) Place
	// Narrate says what a step did, in this run's numbers.
	Narrate(Moment) doc.Sentence
	// Draw adds what the method shows of a step to a scene, which already has the points and their labels.
	Draw(*plot.Scene, *scene.Plane, Moment)
	// Summarise returns the method's own parts of the summary of a fit.
	Summarise(analysis.Fit) Summary
}

// Moment is one frame of a run, with the data and the settings that gave it.
type Moment struct {
	*engine.Frame
	Problem  *analysis.Problem
	Settings settings.Settings
	// Next is the frame of a [Foreseer]'s next moves, where they are to be told, and otherwise nil.
	Next *engine.Frame
}

// Words are the phrases by which the shared screens and reports speak of a method. Only Name is needed.
type Words struct {
	// Name stands in a sentence: "a Gaussian mixture". Heading opens a summary, if Name will not do there.
	Name, Heading string
	// Center is the word for what stands at the centre of a cluster, for a method that has centres.
	Center string
	// Centers heads a table of the centres where they are not the means of the clusters' rows.
	Centers string
	// Marks tells a reader of the report what the plot shows.
	Marks string
	// Legend names the plot's marks in a word or two. Its Center is by default the one above.
	Legend plot.Legend
	// EachK says how the fits for choosing k are made.
	EachK string
	// Tuned is the setting that decides how many clusters there are, for a method without k.
	Tuned settings.Name
	// LessNoise says what to do if all of so many rows are noise.
	LessNoise func(rows int) string
}

// Place is where a frame stands in its run.
type Place struct {
	// Title names the frame: "Start", "Iteration 3".
	Title string
	// Phases names the kinds of step that take turns at this point, and Phase is the index of the frame's own.
	Phases []string
	Phase  int
	// Done is the word for a run that has reached its end, if that is not "converged".
	Done string
	// LastStep is the run's last step, if that is known from the start and so gives nothing away.
	LastStep int
}

// Summary is a method's part of the summary of a fit. Each document is empty, or opens with a gap.
type Summary struct {
	// Ending says how the run ended.
	Ending string
	// Steps comes before the clusters' centres, Model after them, and Peer after the scores.
	Steps, Model, Peer doc.Document
}
