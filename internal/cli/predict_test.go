package cli

import (
	"strings"
	"testing"
)

func TestPredictFallsBackOnTheDecimalMarkOfTheFit(t *testing.T) {
	const january, february = "x\ty\n1,5\t1.200\n2,5\t1.300\n9,5\t9.000\n8,5\t8.100\n", "x\ty\n2\t8.500\n3\t1.250\n"
	saved := piped(t, january, "fit - --start-rows 1,3 --json").ok(t)
	inFolderWith(t, map[string]string{"fit.json": saved, "odd.json": strings.Replace(saved, `"comma"`, `"dash"`, 1)})
	done := piped(t, february, "predict fit.json -")
	expect(t, done.ok(t), "x,y,cluster\n2,8.500,2\n3,1.250,1\n")
	expectIn(t, done.err, `"y", as the fit did`)
	expectIn(t, piped(t, february, "predict fit.json - --decimal point").ok(t), "2,8.500,1\n")
	expectIn(t, piped(t, february+"2.5\t1\n", "predict fit.json -").ok(t), "2,8.500,1\n")
	piped(t, february, "predict odd.json -").refused(t, exitFailed, "decimal mark")
}

func TestAMarkThatIsSettledLateHoldsForEveryRow(t *testing.T) {
	// The padding puts the one telling cell beyond what a scan holds back.
	padding := "\t" + strings.Repeat("a", 5000) + "\n"
	inFolderWith(t, map[string]string{"late.tsv": "x\tt\n" + strings.Repeat("1.200"+padding+"9.000"+padding, 500) + "0,5\ta\n"})
	write(t, "fit.json", kstep(t, "fit late.tsv --centers 1000;9000 --sample 50 --labels out.csv --json").ok(t))
	labelled := read(t, "out.csv")
	if high := strings.Count(labelled, ",2\n"); high != 500 || kstep(t, "predict fit.json late.tsv").ok(t) != labelled {
		t.Errorf("%d rows are in the high cluster, or predict differs", high)
	}
}
