package settings

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
)

// Whatever is changed in run B, A stays as it is, and the versus setting holds all of B.
func TestVersusHoldsAnySequenceOfChanges(t *testing.T) {
	lines := []string{"k 2", "k 5", "k default", "seed 1", "seed 9", "init farthest", "init default", "nstart 4", "nstart default", "like-r", "like-r off",
		"algorithm macqueen", "algorithm lloyd", "max-iter 10", "stop shift", "stop default", "tol 0.5", "start-rows 1,2,3", "start-rows default", "centers 1;2",
		"columns 1", "columns 2,1", "columns default", "scale z", "scale none", "truth none", "truth default"}
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		var typed []string
		for range 1 + random.IntN(3) {
			typed = append(typed, lines[random.IntN(len(lines))])
		}
		pinned := changed(t, Explore, strings.Join(typed, " | "))
		both := pinned
		for range 4 {
			change, _ := ParseLine(lines[random.IntN(len(lines))])
			want, _ := both.Rival().Change(change.Name, change.Value)
			next, err := both.ChangeCompared(change.Name, change.Value)
			got := next.Rival()
			if want.HasExplicitStart() { // which overrides these
				got, want = got.Reset(Seed, Init, Starts), want.Reset(Seed, Init, Starts)
			}
			if err := errors.Join(err, pinned.Check(), got.Check()); err != nil || !got.Same(want, StageRun) || !next.Same(pinned, StageRun) {
				t.Fatalf("%s, then %v in B: got %s, want %s (%v)", both.CommandLine(), change, got.CommandLine(), want.CommandLine(), err)
			}
			both = next
		}
	}
}
