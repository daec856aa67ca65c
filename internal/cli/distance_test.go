package cli

import (
	"strings"
	"testing"
)

// (0,0) is nearer to (-4,2) in a straight line, and to (0,-5) along the blocks.
const blocks = "x,y\n-4,2\n0,-5\n"

func TestAFitIsSavedInTheNewestFormat(t *testing.T) {
	inFolderWith(t, map[string]string{"blocks.csv": blocks})
	for flags, want := range map[string]string{"": "1", "--update medoid": "1", "--distance manhattan": "2"} {
		saved := kstep(t, "fit blocks.csv --start-rows 1,2 --json "+flags).ok(t)
		if got := decode[struct{ Format int }](t, saved).Format; got != 2 {
			t.Errorf("%q: format %d, want 2", flags, got)
		}
		write(t, "fit.json", saved)
		expect(t, piped(t, "x,y\n0,0\n", "predict fit.json -").ok(t), "x,y,cluster\n0,0,"+want+"\n")
	}
}

// The saved fit must never be rewritten: it stands for those that users have kept.
func TestAFitOfFormat2StillOpens(t *testing.T) {
	const path = "../../testdata/fit-format-2.json"
	expect(t, piped(t, "x,y\n0,0\n-3,0\n", "predict "+path+" -").ok(t), "x,y,cluster\n0,0,2\n-3,0,1\n")
	for want, change := range map[string][2]string{
		`the distance "canberra"`: {`"manhattan"`, `"canberra"`},
		"distance is missing":     {`"distance"`, `"lost"`},
		`the setting "whiten"`:    {`"seed"`, `"whiten"`},
	} {
		piped(t, strings.Replace(read(t, path), change[0], change[1], 1), "predict - iris").refused(t, exitFailed, want)
	}
}

func TestEveryCommandNamesTheCostOfAnotherDistance(t *testing.T) {
	inFolderWith(t, map[string]string{"line.csv": "v\n0\n1\n8\n30\n31\n"})
	done := kstep(t, "fit line.csv -k 2 --distance manhattan")
	expectIn(t, done.ok(t), "lloyd with manhattan distance and medians", "Cluster medians", "total cost = 9", "within 38.5 + between")
	expectIn(t, done.err, "each centre is the median")
	expectIn(t, kstep(t, "fit line.csv --start-rows 1,4 --update medoid").ok(t), "They are rows 2 and 4.")
	expectIn(t, kstep(t, "choose line.csv --distance manhattan --k-max 3").ok(t), "under cost, the elbow")
	expectIn(t, kstep(t, "restarts line.csv -k 2 --distance manhattan").ok(t), "starts of lloyd with manhattan distance and medians", "the best cost of all is 9")
	expectIn(t, kstep(t, "compare line.csv -k 2 --versus distance=manhattan").ok(t), "They lower different costs")
	kstep(t, "fit line.csv -k 2 --distance manhattan --algorithm macqueen").refused(t, exitFailed, "use the lloyd algorithm")
}
