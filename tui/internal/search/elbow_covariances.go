package search

import (
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/ui"
)

// covarianceActions is the key that chooses a mixture's covariance along with k, where there is one to choose.
func (e *Elbow) covarianceActions() []ui.Action {
	work := e.env.Work
	if !work.Settings().Applies(settings.AllCovariances) {
		return nil
	}
	toggle := func() {
		value := settings.On
		if work.Settings().AllCovariances {
			value = "default"
		}
		work.Change(settings.AllCovariances, value)
	}
	return []ui.Action{ui.Bind("tab", "try each covariance, on or off", toggle, "tab").Briefly("covariances").
		Answers("Which shape of component fits best?", "choose the covariance along with k")}
}

// covarianceCell writes one score of the table. The best pair stands out, and a collapsed fit is in brackets.
func (e *Elbow) covarianceCell(series choosing.Series, k, width int) string {
	switch style := e.env.Style; {
	case k > len(series.Values):
		return ""
	case k == series.Chosen && e.result.Done:
		return style.Good.Write(style.Bold.Write(ui.ShortNumber(series.Values[k-1], width)))
	case series.Collapsed[k-1]:
		return style.Muted.Write("(" + ui.ShortNumber(series.Values[k-1], width-1) + ")")
	}
	return ui.ShortNumber(series.Values[k-1], width)
}
