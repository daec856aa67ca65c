package methods

import (
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// choosing is the panel that helps to choose what the method on show has to be told. That may change while it is open.
type choosing struct {
	env    *view.Env
	k, eps view.Panel
}

// NewChoosing takes the panel for choosing k.
func NewChoosing(env *view.Env, k view.Panel) view.Panel { return choosing{env, k, NewCurve(env)} }

func (c choosing) panel() view.Panel {
	if c.env.Work.Shown().Settings.Traits().Radius {
		return c.eps
	}
	return c.k
}

func (c choosing) Update()                    { c.panel().Update() }
func (c choosing) View(size ui.Size) ui.Block { return c.panel().View(size) }
func (c choosing) Sentence() narrate.Sentence { return c.panel().Sentence() }
func (c choosing) Actions() []ui.Action       { return c.panel().Actions() }
