package methodui

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// chooser is the panel that helps to choose k, or what the method on show has in its place. That may change while it is open.
type chooser struct {
	env    *view.Env
	k      view.Panel
	tuners map[engine.Method]view.Panel
}

// NewChooser takes the panel for choosing k.
func NewChooser(env *view.Env, k view.Panel) view.Panel {
	c := chooser{env, k, map[engine.Method]view.Panel{}}
	for name, screen := range screens {
		if screen.NewTuner != nil {
			c.tuners[name] = screen.NewTuner(env)
		}
	}
	return c
}

func (c chooser) panel() view.Panel {
	s := c.env.Work.Shown().Settings
	switch {
	case c.tuners[s.Method] != nil:
		return c.tuners[s.Method]
	case s.Traits().K:
		return c.k
	}
	return nothingToChoose{c.env}
}

func (c chooser) Update()                    { c.panel().Update() }
func (c chooser) View(size ui.Size) ui.Block { return c.panel().View(size) }
func (c chooser) Sentence() doc.Sentence     { return c.panel().Sentence() }
func (c chooser) Actions() []ui.Action       { return c.panel().Actions() }

// Legend implements view.WithLegend.
func (c chooser) Legend(width int) ui.Block {
	if panel, ok := c.panel().(view.WithLegend); ok {
		return panel.Legend(width)
	}
	return ui.Block{}
}

type nothingToChoose struct{ env *view.Env }

func (nothingToChoose) Update()              {}
func (nothingToChoose) Actions() []ui.Action { return nil }

func (n nothingToChoose) View(size ui.Size) ui.Block {
	return n.env.Notice(size, text.Capital(methods.Words(n.env.Work.Shown().Settings).Name)+" finds the number of clusters itself.")
}

func (nothingToChoose) Sentence() doc.Sentence {
	return doc.Sentence{Lead: "How many?", Body: "There is no k to choose."}
}
