package lesson

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/kstep/kstep/internal/advice"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

func (p *probe) stability() *analysis.Stability {
	return must(analysis.NewStability(p.t.Context(), p.problem, p.settings, p.frame.Labels, p.frame.Sizes, nil))(p.t)
}

func (p *probe) readings(word string) (count int) {
	stability := p.stability()
	for cluster := range p.frame.Sizes {
		if stability.Reading(cluster).Word == word {
			count++
		}
	}
	return count
}

func segmentsClaims(at func(int) *probe) {
	const murder, assault, urban, rape = 0, 1, 2, 3
	at(1).says("%d states", at(1).rows())
	at(1).says("in 1973: arrests per 100,000") // as R's manual describes USArrests
	raw := at(2).problem
	at(2).says("%s of the variance", text.Percent(stat.Variance(raw.Matrix.Columns[assault], nil)*float64(at(2).rows()-1)/raw.Data.TotalSS()))
	at(2).holds("the first remedy is to scale", advice.OnData(raw, at(2).settings)[0].Remedy[0] == settings.Assignment{Name: settings.Scale, Value: "z"})
	best := at(3).choice().Best
	at(3).says("silhouette say %d, and Hartigan says %d", best.Silhouette, best.Hartigan)
	at(3).holds("CH agrees with the silhouette", best.CH == best.Silhouette)
	at(4).says("Try %d. Then draw the states at random, %d times", len(at(5).frame.Sizes), len(at(5).stability().Resampled[0]))
	at(4).answers("no")
	at(5).holds("two are doubtful", at(5).readings("doubtful") == 2)
	at(5).answers("yes")
	at(6).says("by %.2f or more", slices.Min(at(6).stability().Jaccard))
	at(6).holds("four hold", at(6).readings("very stable") == 4)
	at(6).holds("two hold", slices.Min(at(6).with(settings.K, "2").stability().Jaccard) > slices.Min(at(6).stability().Jaccard))

	z := at(7).frame.Centers
	at(7).says("Cluster %d is low on everything", 1+slices.IndexFunc(z, func(center []float64) bool { return slices.Max(center) < -profile.Notable }))
	at(7).says("Clusters 2 and 4 are both high on assault, but only 4 is urban")
	at(7).holds("so they are", min(z[1][assault], z[3][assault], z[3][urban], -z[1][urban]) > profile.Notable)
	p := at(8)
	clustering := profile.Clustering{Problem: p.problem, Labels: p.frame.Labels, Centers: p.frame.Centers, Distance: p.settings.Distance}
	rule := must(clustering.Rules(p.t.Context(), must(clustering.Columns(p.t.Context()))(p.t)))(p.t)[1]
	p.says("cluster 2 finds %d of its %d states", rule.Own, rule.Size)
	p.holds("and no other", rule.Others == 0)
	typical := must(clustering.Sorted(p.t.Context(), clustering.Typical()))(p.t)
	at(9).says("%s is the most typical of cluster 1", p.problem.RowName(int(typical[0][0])))

	for cluster, center := range at(10).frame.Centers {
		place, level := "rural", "middle"
		if center[urban] > 0 {
			place = "urban"
		}
		switch crime := (center[murder] + center[assault] + center[rape]) / 3; {
		case crime > profile.Notable:
			level = "high"
		case crime < -profile.Notable:
			level = "low"
		}
		at(10).holds("the name fits "+place+" "+level, at(10).settings.Names.Of(cluster) == place+" "+level)
	}
}
