package script

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
)

// call is how a language repeats one method.
type call struct {
	// obstacle, which may be nil, says why it cannot repeat a run.
	obstacle func(analysis.Fit) error
	// fit leaves the result in fit, and prints it.
	fit func(analysis.Fit) []string
}

func rCall(t engine.Traits) call {
	switch {
	case t.Tree:
		return call{treeObstacle, rHclust}
	case t.Medoids:
		return call{rPAMObstacle, rPAM}
	case t.Radius:
		return call{fit: rDBSCAN}
	case t.Probabilities:
		return call{rMixtureObstacle, rMixture}
	default:
		return call{rObstacle, rFit}
	}
}

func pythonCall(t engine.Traits) call {
	switch {
	case t.Tree:
		return call{treeObstacle, pythonLinkage}
	case t.Medoids:
		return call{obstacle: pythonPAMObstacle}
	case t.Radius:
		return call{fit: pythonDBSCAN}
	case t.Probabilities:
		return call{mixtureObstacle, pythonMixture}
	default:
		return call{pythonObstacle, pythonFit}
	}
}
