package tui

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// changeSeed only drops given rows or centres, if there are any, and keeps the seed. nextInit does likewise.
func (m *model) changeSeed(by int) {
	s := m.env.Work.Adjustable()
	if s.HasExplicitStart() {
		by = 0
	}
	m.env.Work.Change(settings.Seed, strconv.Itoa(int(s.Seed)+by))
}

func (m *model) nextInit() {
	s := m.env.Work.Attempted()
	next := s.Init
	if !s.HasExplicitStart() {
		next = view.After(engine.Inits(), s.Init)
	}
	m.env.Work.Change(settings.Init, string(next))
}

// nextMethod keeps a finished run finished, so that the results can be compared.
func (m *model) nextMethod() {
	s := m.env.Work.Attempted()
	methods := slices.DeleteFunc(engine.Methods(), func(method engine.Method) bool {
		other, _ := s.Set(settings.Method, string(method)) // it is one of the choices
		return !m.env.Work.Shown().Adjustable().Problem.Suits(other)
	})
	next := view.After(methods, s.Method)
	value := string(next)
	if usual := s.Reset(settings.Method); usual.TakesClusters() && s.Method == methods[len(methods)-1] {
		next, value = usual.Method, "default"
	}
	m.explain(doc.Sentence{Lead: string(next) + ":", Body: next.Summary()})
	m.env.Prepare(settings.Assignment{Name: settings.Method, Value: value})
}

// nextVariant goes round the algorithms, or whatever another method has in their place.
func (m *model) nextVariant() {
	s := m.env.Work.Attempted()
	variant := s.Variant()
	if variant.Name == settings.Algorithm {
		m.nextAlgorithm()
		return
	}
	if variant.Name == settings.Distance && s.Read.Distances {
		m.Say(doc.Sentence{Lead: "The distances are given,", Body: "so there is no other way to measure them."})
		return
	}
	m.env.Prepare(settings.Assignment{Name: variant.Name, Value: view.After(variant.Choices, s.Value(variant.Name))})
}

func (m *model) nextAlgorithm() {
	s, problem := m.env.Work.Attempted(), m.env.Work.Shown().Adjustable().Problem
	algorithms := slices.DeleteFunc(engine.Algorithms(), func(a engine.Algorithm) bool {
		other, _ := s.Set(settings.Algorithm, string(a)) // it is one of the choices
		return !problem.Suits(other)
	})
	next := view.After(algorithms, s.Algorithm)
	if next == s.Algorithm {
		m.Say(doc.Sentence{Lead: string(next), Body: fmt.Sprintf("is the only algorithm for %s distance with %ss.", s.Distance, s.Update)})
		return
	}
	m.explain(doc.Sentence{Lead: string(next) + ":", Body: next.Summary()})
	m.env.Work.Change(settings.Algorithm, string(next))
}

func (m *model) nextScale() {
	next := view.After(datasets.Scales(), m.env.Work.Attempted().Select.Scale)
	alike := "every column has mean 0 and standard deviation 1, so all count alike."
	if !m.env.Work.Attempted().Select.ScaleFlags && slices.Contains(m.env.Work.Shown().Problem.Matrix.Flags, true) {
		alike = "columns of 0 and 1 stay as they are, and the others have mean 0 and standard deviation 1."
	}
	m.explain(doc.Sentence{Lead: "Scale " + string(next) + ":", Body: map[datasets.Scale]string{
		datasets.ScaleNone:  "the columns count in their own units, so the widest counts most.",
		datasets.ScaleZ:     alike,
		datasets.ScaleRange: "every column runs from 0 to 1.",
	}[next]})
	m.env.Work.Change(settings.Scale, string(next))
}

// explain says what a new value means, unless that would cover what it does to a comparison.
func (m *model) explain(sentence doc.Sentence) {
	if !m.env.Work.Comparing() {
		m.Say(sentence)
	}
}

// nextAxis takes an axis on to the next column; from another view it first goes back to the columns.
func (m *model) nextAxis(axis settings.Name) {
	shown := m.env.Work.Shown()
	names, fitted := scene.Axes(shown.Problem), shown.Problem.Data.Dims()
	if len(names) == 1 {
		m.Say(doc.Sentence{Lead: "One column", Body: "is all the data, so there is no other axis."})
		return
	}
	x, y := max(slices.Index(names, shown.Plane.Across), 0), max(slices.Index(names, shown.Plane.Up), 0)
	wanted := m.env.Work.Settings() // ahead of the screen, if the key was pressed twice at once
	if across, up := slices.Index(names, wanted.X), slices.Index(names, wanted.Y); across >= 0 && up >= 0 {
		x, y = across, up
	}
	moving, other := &x, &y
	if axis == settings.Y {
		moving, other = &y, &x
	}
	switch next := (*moving + 1) % len(names); {
	case wanted.TSNE || fitted > 1 && scene.WantsPCA(wanted, fitted):
	case next != *other || fitted == 1 && next == 0: // one column against itself is its dot plot
		*moving = next
	case fitted == 2 && next < fitted:
		*moving, *other = next, 1-next
	default:
		*moving = (next + 1) % len(names)
	}
	m.env.Apply(settings.Assignment{Name: settings.X, Value: names[x]}, settings.Assignment{Name: settings.Y, Value: names[y]})
}

// tsneKey is offered where the principal components hide much, and then as the way back.
func (m *model) tsneKey() ui.Action {
	shown := m.env.Work.Shown()
	return ui.Bind("E", "t-SNE: neighbours together", m.toggleTSNE, "E").
		BrieflyIf(shown.Plane.HidesMuch(), "untangle").BrieflyIf(shown.Settings.TSNE, "axes").Pin().
		Answers("Do the clusters look all mixed up?", "t-SNE, an embedding of neighbours")
}

func (m *model) toggleTSNE() {
	work := m.env.Work
	if work.Settings().TSNE {
		work.Change(settings.TSNE, "default")
		return
	}
	m.Say(doc.Sentence{Lead: "t-SNE.", Body: scene.TSNEReading(work.Settings())})
	work.Change(settings.TSNE, settings.On)
}

func (m *model) togglePCA() {
	work := m.env.Work
	dims := work.Shown().Problem.Data.Dims()
	if dims == 1 {
		m.Say(doc.Sentence{Lead: "One column", Body: "is fitted, so it has no principal components."})
		return
	}
	if work.Settings().Plan.Components > 0 || work.Settings().Distance == engine.Geo {
		m.env.Apply(settings.Assignment{Name: settings.X, Value: "default"}, settings.Assignment{Name: settings.Y, Value: "default"})
		sentence := doc.Sentence{Lead: "The components are fitted,", Body: "and these are the first two."}
		if work.Settings().Distance == engine.Geo {
			sentence = doc.Sentence{Lead: "Places", Body: "are drawn as a map, and not by principal components."}
		}
		m.Say(sentence)
		return
	}
	work.Change(settings.PCA, settings.Switch(work.Settings().TSNE || !scene.WantsPCA(work.Settings(), dims)))
}

func (m *model) changePace(steps int) {
	m.player.ChangePace(steps)
	m.Say(doc.Sentence{Lead: "Pace.", Body: fmt.Sprintf("Playing takes %g s per half-step.", m.player.Pace().Seconds())})
}
