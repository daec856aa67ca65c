// Package methodui holds each method's own keys, panels and numbers in the explorer, a file or a few to a method.
// The rest of the explorer asks [Of], and knows no method.
package methodui

import (
	"cmp"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Screen is a method's own part of the explorer. Every field may be left out, and then follows from the method's traits.
type Screen struct {
	// SizeKeys make the clusters more or fewer, and Dials shows what they change in the header, besides k.
	SizeKeys func(*view.Env) []ui.Action
	Dials    func(*view.Env) []Dial

	// Choosing words the key that helps to choose k. NewTuner makes its panel, for a method.Tuner.
	Choosing Choosing
	NewTuner func(*view.Env) view.Panel

	// Numbers fills the whole column beside the plot, which Wide widens. scroll is that of its list of clusters.
	Numbers func(env *view.Env, scroll *ui.Scroll, size ui.Size) ui.Block
	Wide    bool
	// Without Numbers, the column has Centers, then Scores, then a chart. Centers reports whether it left columns out.
	Centers func(env *view.Env, scroll *ui.Scroll, size ui.Size) (_ ui.Block, partial bool)
	Scores  func(*view.Env, ui.Size) []string
	// Regions describes that overlay, if it is not the part of the plane nearest each centre.
	Regions string
	// Figure is the entry in the menu of files for a method.Illustrator.
	Figure Export
}

// Dial is a setting with the keys that turn it up and down.
type Dial struct {
	Name            settings.Name
	Value, Up, Down string
}

// Choosing is the words of a key: in the help, in the key line, and in the menu.
type Choosing struct {
	Help, Brief, Question, Answer string
	Export                        Export // of the panel's charts
}

// Export is an entry in the menu of files.
type Export struct{ Name, About, Suffix string }

// screens has the methods that show something of their own. A method need not be here.
var screens = map[engine.Method]Screen{
	engine.KMeans:       {Choosing: Choosing{Export: Export{Name: "Elbow and CH"}}},
	engine.Hierarchical: treeScreen,
	engine.GMM:          mixtureScreen,
	engine.DBSCAN:       dbscanScreen,
	engine.Spectral:     spectralScreen,
	engine.PAM:          pamScreen,
}

// Of returns the screen of the method in force, with the usual parts filled in.
func Of(s settings.Settings) Screen {
	screen, traits := screens[s.Method], s.Traits()
	c := &screen.Choosing
	c.Help, c.Brief = cmp.Or(c.Help, "how many? elbow and CH"), cmp.Or(c.Brief, "elbow")
	c.Question, c.Answer = cmp.Or(c.Question, "How many clusters are there?"), cmp.Or(c.Answer, "choose k: elbow, CH, gap")
	c.Export = Export{cmp.Or(c.Export.Name, "Choosing k"), "The charts for a slide: .png, .svg or .pdf", cmp.Or(c.Export.Suffix, "-elbow.png")}
	if screen.SizeKeys == nil {
		screen.SizeKeys = kKeys
	}
	if screen.Numbers == nil && !traits.Centers {
		screen.Numbers = sizeTable
	}
	if screen.Centers == nil {
		screen.Centers = centersWithCosts
	}
	if screen.Scores == nil {
		screen.Scores = sums
	}
	return screen
}
