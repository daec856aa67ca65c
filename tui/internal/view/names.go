package view

import (
	"fmt"

	"github.com/kstep/kstep/internal/settings"
)

// NameClusters goes to the end of the run, and asks for the name of each cluster in turn, from one of them on.
func (e *Env) NameClusters(from int) {
	e.Work.Finish()
	e.askName(from)
}

func (e *Env) askName(cluster int) {
	clusters := e.Work.Shown().FinalClusters()
	if cluster >= clusters {
		return
	}
	hint := "Enter goes on to the next cluster, and esc stops. A blank is no name."
	if cluster == clusters-1 {
		hint = "This is the last cluster. The names go into all that w writes."
	}
	e.Host.Prompt(Prompt{
		Label: fmt.Sprintf("Name of cluster %d: ", cluster+1), Text: e.Work.Settings().Names.Of(cluster), Replaceable: true, MayBeBlank: true,
		Hint: hint,
		Submit: func(name string) {
			if clusters := e.Work.Shown().FinalClusters(); cluster < clusters {
				e.Work.Change(settings.Names, e.Work.Settings().Names.Renamed(cluster, clusters, name))
			}
			e.askName(cluster + 1)
		},
	})
}
