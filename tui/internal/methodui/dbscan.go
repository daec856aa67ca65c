package methodui

import (
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/methods/dbscan"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

var dbscanScreen = Screen{
	Choosing: Choosing{
		"which eps? sorted distances", "eps", "How wide should the circle be?", "choose eps: the sorted distances",
		Export{Name: "Sorted distances", Suffix: "-eps.png"},
	},
	SizeKeys: radiusKeys, Numbers: densityNumbers, NewTuner: newCurve,
	Dials: func(env *view.Env) []Dial {
		eps := epsInForce(env)
		if eps == 0 {
			return nil
		}
		return []Dial{
			{settings.Eps, dbscan.WriteEps(eps), "+", "-"},
			{settings.MinPoints, strconv.Itoa(env.Work.Adjustable().MinPoints), "}", "{"},
		}
	},
}

// densityNumbers counts the points of each kind, which is also the key to the plot, and lists the clusters so far.
func densityNumbers(env *view.Env, clusters *ui.Scroll, size ui.Size) ui.Block {
	shown, style := env.Work.Shown(), env.Style
	frame := shown.Frame
	block := ui.Text(size.Width, kindLines(style, frame, size.Width)...)
	if frame.Density.AtKnee && size.Height > block.Height()+5 {
		block = ui.Stack(block, ui.Text(size.Width, style.Muted.Write("eps is from the knee: press ")+style.Key.Write("e")))
	}
	k, room := frame.K(), size.Height-block.Height()-2
	if k == 0 || room < min(k, 2) {
		return block
	}
	cores := make([]int, k)
	for row, label := range frame.Labels {
		if label != engine.NoCluster && frame.Density.Core[row] {
			cores[label]++
		}
	}
	const besideName = len("* 1  1,000 core border")
	list := clusterList(env, clusters, size.Less(0, block.Height()+1), size.Width-besideName, k, []string{"size", "core", "border"}, func(cluster int) []string {
		all := frame.Sizes[cluster]
		return []string{text.Int(all), text.Int(cores[cluster]), text.Int(all - cores[cluster])}
	})
	return ui.Stack(block, ui.Blank(0, 1), list)
}

func kindLines(style *ui.Style, frame *engine.Frame, width int) []string {
	line := func(slot int, kind plot.PointKind, name string, count int) string {
		return ui.Apart(style.Cluster(slot).Write(style.Theme.KindMarker(slot, kind))+" "+name, text.Int(count), width)
	}
	if frame.Density.Core == nil {
		return []string{ui.Apart("not counted yet", text.Int(len(frame.Labels)), width)}
	}
	c := dbscan.TakeCensus(frame.Density, frame.Labels)
	border := line(0, plot.HollowPoint, "border", c.Border)
	if frame.End != engine.Running {
		return []string{line(0, plot.CorePoint, "core", c.Core), border, line(engine.NoCluster, plot.NoisePoint, "noise", c.Others)}
	}
	return []string{
		line(0, plot.CorePoint, "core, in a cluster", c.Core),
		border,
		line(engine.NoCluster, plot.CorePoint, "core, not reached", c.CoreLeft),
		line(engine.NoCluster, plot.HollowPoint, "other, not reached", c.Others),
	}
}
