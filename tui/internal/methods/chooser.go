package methods

import (
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// chooser is the panel that helps to choose what the method on show has to be told. That may change while it is open.
type chooser struct {
	env    *view.Env
	k, eps view.Panel
}

// NewChooser takes the panel for choosing k.
func NewChooser(env *view.Env, k view.Panel) view.Panel { return chooser{env, k, NewCurve(env)} }

func (c chooser) panel() view.Panel {
	if c.env.Work.Shown().Settings.Traits().Radius {
		return c.eps
	}
	return c.k
}

func (c chooser) Update()                    { c.panel().Update() }
func (c chooser) View(size ui.Size) ui.Block { return c.panel().View(size) }
func (c chooser) Sentence() narrate.Sentence { return c.panel().Sentence() }
func (c chooser) Actions() []ui.Action       { return c.panel().Actions() }
