package choosing

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

const tooFew = "needs more values of k"

func whyElbow(rows []engine.Score, k int, cost string) string {
	fall := func(to int) string { return text.WholePercent(1 - rows[to-1].Cost/rows[to-2].Cost) }
	switch {
	case k == 0 && len(rows) < 3:
		return tooFew
	case k < 2:
		return cost + " falls with no clear bend"
	case rows[k-1].Cost == 0:
		return cost + " reaches 0 here"
	case k == len(rows):
		return fmt.Sprintf("%s falls %s to here, and then more slowly", cost, fall(k))
	}
	return fmt.Sprintf("%s falls %s to here, then only %s", cost, fall(k), fall(k+1))
}

func whyCH(rows []engine.Score, k int, _ string) string {
	switch {
	case k == 0:
		return tooFew
	case math.IsInf(rows[k-1].CH, 1):
		return "a perfect fit: within SS is 0"
	case k == len(rows):
		return fmt.Sprintf("highest CH, %s, but no larger k was tried", text.Number(rows[k-1].CH))
	}
	return fmt.Sprintf("highest ratio of between to within SS: CH = %s", text.Number(rows[k-1].CH))
}

func whyHartigan(rows []engine.Score, k int, _ string) string {
	if k > 0 {
		if math.IsNaN(rows[k-1].Hartigan) {
			return "a perfect fit: no more clusters can help"
		}
		return fmt.Sprintf("first k where one more gains little: H = %s <= 10", text.Digits(rows[k-1].Hartigan, 3))
	}
	for _, row := range slices.Backward(rows) {
		if !math.IsNaN(row.Hartigan) {
			return fmt.Sprintf("H stays above 10 as far as k = %d", row.K)
		}
	}
	return tooFew
}

func whySilhouette(rows []engine.Score, k int, _ string) string {
	switch k {
	case 0:
		return tooFew
	case len(rows):
		return fmt.Sprintf("highest mean width, %.3f, but no larger k was tried", rows[k-1].Silhouette)
	}
	return fmt.Sprintf("highest mean width, %.3f", rows[k-1].Silhouette)
}

func whyDB(rows []engine.Score, k int, _ string) string {
	switch k {
	case 0:
		return tooFew
	case len(rows):
		return fmt.Sprintf("lowest Davies-Bouldin, %.3f, but no larger k was tried", rows[k-1].DB)
	}
	return fmt.Sprintf("lowest Davies-Bouldin, %.3f: spread against separation", rows[k-1].DB)
}

func whyGap(rows []engine.Score, k int, _ string) string {
	switch {
	case k > 0 && k < len(rows) && !math.IsNaN(rows[k].Gap):
		return fmt.Sprintf("first gap within one SE of the next: %.3f >= %.3f", rows[k-1].Gap, rows[k].Gap-rows[k].GapSE)
	case k > 0:
		return "first gap within one SE of the next"
	case len(rows) < 2:
		return tooFew
	case math.IsNaN(rows[0].Gap):
		return "not computed yet"
	}
	return fmt.Sprintf("the gap is still growing at k = %d", len(rows))
}

func whyHeight(rows []engine.Score, k int, _ string) string {
	switch {
	case k > 0:
		return fmt.Sprintf("the widest gap between merges: %s to %s", text.Number(rows[k-1].Height), text.Number(rows[k-2].Height))
	case len(rows) > 1:
		return "the last merges are all at one height"
	}
	return tooFew
}

func whyBIC(rows []engine.Score, k int, _ string) string {
	if k == 0 && len(rows) > 1 && rows[1].Collapsed {
		return "a component collapses at every k above 1"
	}
	if k == 0 {
		return tooFew
	}
	lowest := "lowest BIC, " + text.Digits(rows[k-1].BIC, 5)
	switch {
	case rows[k-1].Collapsed:
		return lowest + ", but a collapsed component flatters it"
	case slices.ContainsFunc(rows, func(row engine.Score) bool { return row.BIC < rows[k-1].BIC }):
		return lowest + ", of the fits without a collapse"
	case atLimit(rows, k):
		return lowest + ", but no larger k was tried"
	}
	return lowest + ": the best fit for its parameters"
}

func doubtBIC(rows []engine.Score, k int) string {
	if k == 0 || !rows[k-1].Collapsed {
		return ""
	}
	doubt := "a component has collapsed there"
	if sound := slices.DeleteFunc(slices.Clone(rows), func(row engine.Score) bool { return row.Collapsed }); len(sound) > 0 {
		best := slices.MinFunc(sound, func(a, b engine.Score) int { return cmp.Compare(a.BIC, b.BIC) })
		doubt += fmt.Sprintf("; without a collapse, the best is %d", best.K)
	}
	return doubt
}

func whyEigengap(rows []engine.Score, k int, _ string) string {
	switch last := len(rows); {
	case k > 0 && rows[k-1].Eigenvalue == 0:
		return fmt.Sprintf("the last that is 0: the graph is in %d pieces", k)
	case k > 0 && k < last:
		ratio := rows[k].Eigenvalue / rows[k-1].Eigenvalue
		return fmt.Sprintf("the next eigenvalue is %s times as large", text.Digits(ratio, 3))
	case k > 0:
		return "the next eigenvalue is several times as large"
	case last < 2:
		return tooFew
	case rows[last-1].Eigenvalue == 0:
		return fmt.Sprintf("all are 0: the graph is in at least %d pieces", last)
	}
	return "no eigenvalue is 3 times the one before"
}
