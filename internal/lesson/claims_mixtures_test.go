package lesson

import (
	"slices"

	"github.com/kstep/kstep/internal/methods/mixture"
	"github.com/kstep/kstep/internal/text"
)

func mixturesClaims(at func(int) *probe) {
	at(1).holds("k-means cuts across the groups", at(1).truth().Mismatched > at(1).rows()/3)
	at(1).answers("both")
	at(2).says("The %d hollow ones are less than %.0f%% sure", mixture.Unsure(at(2).frame.EM.Probabilities), 100*mixture.Sure)
	at(3).holds("the log-likelihood rises", at(3).frame.EM.LogLik > at(2).frame.EM.LogLik)
	at(3).says("from %s to %s", text.Digits(at(2).frame.EM.LogLik, 4), text.Digits(at(3).frame.EM.LogLik, 4))
	at(3).answers("yes")
	at(4).says("after %d iterations", len(at(4).frame.Trace))
	climb := at(4).frame.EM.LogLiks
	at(4).holds("the last ten iterations gain more than the twenty before", climb[49]-climb[39] > 2*(climb[39]-climb[19]))
	at(5).answers("no")
	at(6).holds("circles cut across the groups", at(6).truth().Mismatched > at(6).rows()/3)
	at(6).answers("3")
	at(7).says("lowest at %d", at(7).choice().Best.BIC)
	at(8).holds("component 2 has collapsed on one point", slices.Equal(at(8).frame.EM.Collapsed, []int{1}) && at(8).frame.Sizes[1] == 1)
}
