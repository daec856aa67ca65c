package advice

import (
	goflag "flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

var (
	firstSeed = goflag.Uint64("first-seed", 1, "the first seed of the generated tables")
	seeds     = goflag.Uint64("seeds", 20, "how many tables of each shape to generate")
)

// mostLoss is how far following the advice may lower the adjusted Rand index of any one table. Of many more seeds,
// a few tables in a thousand lose more: they are small, their groups overlap, or a rating divides them as clearly.
const mostLoss = 0.2

// follow applies the first note's remedy until none is left, as F does in the explorer. It returns the adjusted Rand
// index before and after, and the remedies.
func follow(t *testing.T, source *analysis.Source, s settings.Settings) (before, after float64, taken []string) {
	t.Helper()
	const mostRemedies = 12
	table := must(source.Read(t.Context(), s.Read, nil))
	for range mostRemedies {
		problem := must(analysis.Prepare(t.Context(), source, table, s))
		fit := must(analysis.NewFit(t.Context(), problem, s, nil))
		if after = fit.TruthAgreement().ARI; taken == nil {
			before = after
		}
		notes := WithClusters(OnData(problem, s), problem, s, fit.Result.Labels, fit.Result.Sizes)
		if len(notes) == 0 {
			return before, after, taken
		}
		for _, change := range notes[0].Remedy {
			s = must(s.Set(change.Name, change.Value))
		}
		taken = append(taken, fmt.Sprintf("(%.2f) %s", after, flag(notes[0].Remedy)))
	}
	t.Errorf("the advice does not end: %s", taken)
	return before, after, taken
}

func TestFollowingTheAdviceHelpsAndDoesNoHarm(t *testing.T) {
	for _, shape := range shapes {
		t.Run(shape.name, func(t *testing.T) {
			t.Parallel()
			var gain, reached float64
			var changes []float64
			for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
				g := newGenerated(seed, shape.name)
				shape.fill(g)
				s := must(settings.New(settings.Fit).Set(settings.K, fmt.Sprint(g.k)))
				if g.encode != nil {
					s = must(s.Set(settings.Encode, strings.Join(g.encode, ",")))
				}
				before, after, taken := follow(t, g.source(), s)
				if after < before-mostLoss {
					t.Errorf("seed %d, %d rows, k = %d: %s ends at %.2f", seed, len(g.groups), g.k, taken, after)
				}
				changes = append(changes, after-before)
				gain, reached = gain+(after-before)/float64(*seeds), reached+after/float64(*seeds)
			}
			t.Logf("the index gains %.2f on average, to %.2f, and at least %.2f", gain, reached, slices.Min(changes))
			if gain < shape.leastGain-0.01 {
				t.Errorf("the index gains %.2f on average, want %.2f", gain, shape.leastGain)
			}
		})
	}
}

func TestFollowingTheAdviceOnBuiltInGroups(t *testing.T) {
	for _, builtin := range datasets.Builtins() {
		source, s := must(analysis.Open(builtin.Name, nil)), settings.New(settings.Fit)
		if must(must(source.Read(t.Context(), s.Read, nil)).Matrix(s.Select)).Truth == nil {
			continue
		}
		before, after, taken := follow(t, source, s)
		if after < before || (builtin.Name == "penguins" && after < before+0.3) {
			t.Errorf("%s: %s ends at %.2f", builtin.Name, taken, after)
		}
	}
}
