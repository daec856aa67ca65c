package workspace

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// Names returns the clusters' names, which are nil until the run has ended.
func (r RunState) Names() settings.ClusterNames { return r.Settings.Names.At(r.Frame) }

// FinalClusters returns how many clusters the run ends with, as far as is known.
func (r RunState) FinalClusters() int {
	if r.Frame.End == engine.Running {
		return r.Problem.K(r.Settings)
	}
	return r.Frame.K()
}

// nameByLabels names any given clusters, once their labels have been read.
func (r *RunState) nameByLabels() {
	if r.Problem != nil {
		r.Settings = r.Problem.Named(r.Settings)
	}
}

func (r RunState) checkNames() error {
	if r.Frame.End == engine.Running && (r.Settings.Empty == engine.EmptyDrop || !r.Settings.Traits().K) {
		return nil
	}
	return r.Settings.Names.Check(r.FinalClusters())
}

// NamesSetAside reports whether names wait for the run that they were given to.
func (w *Workspace) NamesSetAside() bool { return w.named.Names != nil }

// withOwnNames gives a state the names of its own run and no others. Those of
// the run that is left are set aside, so that trying another k loses nothing.
func (w *Workspace) withOwnNames(next settings.Settings, stale [stageCount]bool) settings.Settings {
	before := w.draft.Settings
	switch {
	case stale[stageTable] && w.shown != nil:
		w.named = settings.Settings{} // the file may have changed
	case stale[stageRun] && before.Given(settings.Names):
		w.named = before
	}
	next = next.WithoutStaleNames(before)
	if w.NamesSetAside() && next.Same(w.named, settings.StageRun) {
		if !next.Given(settings.Names) && stale[stageRun] {
			next, _ = next.Set(settings.Names, w.named.Value(settings.Names)) // it has parsed before
		}
		w.named = settings.Settings{}
	}
	return next
}
