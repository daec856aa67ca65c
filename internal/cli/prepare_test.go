package cli

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
)

type preparedFit struct {
	Format  int
	Columns []string
	Centers [][]float64
	Cluster []int // 0 for null
}

// lastCells returns the last cell of each row of CSV but the first, with 0 for a blank.
func lastCells(csv string) (clusters []int) {
	for _, line := range strings.Split(strings.TrimSpace(csv), "\n")[1:] {
		cluster, _ := strconv.Atoi(line[strings.LastIndexAny(line, ",;")+1:])
		clusters = append(clusters, cluster)
	}
	return clusters
}

func TestPredictRepeatsEachPreparation(t *testing.T) {
	for _, flags := range []string{
		"--scale z --exclude 3 --clip 0",
		"--log year",
		"--encode island,sex,year",
		"--encode sex --missing mean",
		"--clip 20 --scale range",
		"--log all --distance manhattan",
		"--scale z --components 1",
	} {
		saved := kstep(t, "fit penguins -k 6 --json "+flags).ok(t)
		fit := decode[preparedFit](t, saved)
		if got := lastCells(piped(t, saved, "predict - penguins").ok(t)); fit.Format != 2 || !slices.Equal(got, fit.Cluster) {
			t.Errorf("%s: format %d, and predict gives %v for %v", flags, fit.Format, got, fit.Cluster)
		}
	}
}

// The saved fit must never be rewritten: it stands for those that users have kept.
func TestAFitWithEveryStepStillOpens(t *testing.T) {
	const path = "../../testdata/fit-format-2-prepared.json"
	saved := read(t, path)
	if got := lastCells(kstep(t, "predict "+path+" penguins").ok(t)); !slices.Equal(got[1:], decode[preparedFit](t, saved).Cluster[1:]) {
		t.Errorf("got %v", got)
	}
	for want, change := range map[string][2]string{
		"preparation is missing":   {`"preparation"`, `"lost"`},
		"a field or a value":       {`"log": true`, `"sqrt": true`},
		"this kstep does not know": {`"fill": 197`, `"fill": null`},
		"no values at all":         {`"low": 2921`, `"low": 9999`},
		"does not suit":            {`"name": "sex=male"`, `"name": "male"`},
		"components do not suit":   {`"mean": [`, `"mean": [0, `},
	} {
		piped(t, strings.Replace(saved, change[0], change[1], 1), "predict - penguins").refused(t, exitFailed, want)
	}
}

func TestPredictTellsOfWhatTheFitNeverSaw(t *testing.T) {
	inFolderWith(t, map[string]string{"old.csv": "x,kind\n0,a\n1,a\n2,a\n900,b\n1000,b\n"})
	write(t, "fit.json", kstep(t, "fit old.csv --start-rows 1,4 --encode kind --log x --json").ok(t))
	done := piped(t, "KIND,x\n b ,800\nc,1\n,1\na,-0.5\na,\n", "predict fit.json -")
	if got, want := lastCells(done.ok(t)), []int{2, 1, 0, 0, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	expectIn(t, strings.Join(strings.Fields(done.err), " "), `In 1 row, "kind" has a value that the fit never saw, such as "c"`, "blank in 2 of 5 rows", "1 of 5 rows, where a value is negative")
	piped(t, "x\n1\n", "predict fit.json -").refused(t, exitFailed, `no column "kind"`)
}

func TestAWordAmongEncodedNumbersIsAValue(t *testing.T) {
	inFolderWith(t, map[string]string{"t.csv": "x,children\n0,0\n1,1\n2,1\n10,3+\n11,0\n12,3+\n13,\n"})
	saved := kstep(t, "fit t.csv --start-rows 1,5 --encode children --json").ok(t)
	fit, want := decode[preparedFit](t, saved), []int{1, 1, 1, 2, 2, 2, 0}
	if !slices.Equal(fit.Cluster, want) || !slices.Equal(fit.Columns, []string{"x", "children=0", "children=1", "children=3+"}) {
		t.Errorf("got %+v", fit)
	}
	if got := lastCells(piped(t, saved, "predict - t.csv").ok(t)); !slices.Equal(got, want) {
		t.Errorf("predict gives %v", got)
	}
	if !strings.Contains(saved, `missing values: 1 in \"children\"`) || strings.Contains(saved, "read as missing") {
		t.Errorf("the notes count the words as gaps: %s", saved)
	}
}

func TestPredictTakesOneTypedValue(t *testing.T) {
	saved := kstep(t, "fit 1,2,10,11 --start-rows 1,3 --json").ok(t)
	for _, value := range []string{"9", "(9)", "{8.5}", "[1e1]"} {
		if got := lastCells(piped(t, saved, "predict - "+value).ok(t)); !slices.Equal(got, []int{2}) {
			t.Errorf("%s: got %v", value, got)
		}
	}
}

func TestCentresAreGivenAndReturnedInOwnUnits(t *testing.T) {
	inFolderWith(t, map[string]string{"t.csv": "town,x,y\nOslo,0,0\nRome,3,3\nBonn,99,99\nLima,9999,9999\nPisa,5,5\n"})
	fit := decode[preparedFit](t, kstep(t, "fit t.csv --drop-rows pisa --log all --scale z --components 1 --centers 1,1;500,500 --json").ok(t))
	if want := []int{1, 1, 2, 2, 0}; !slices.Equal(fit.Cluster, want) || !slices.Equal(fit.Columns, []string{"x", "y"}) {
		t.Errorf("got %+v", fit)
	}
	for cluster, want := range []float64{1, 999} { // the geometric means of 1 + x, less 1
		if got := fit.Centers[cluster]; math.Abs(got[0]-want)+math.Abs(got[1]-want) > 1e-9 {
			t.Errorf("got %v, want %g", got, want)
		}
	}
	kstep(t, "fit t.csv --log x --centers 1,1;-1,5").refused(t, exitFailed, "too far negative")
	kstep(t, "fit t.csv --drop-rows 2 --start-rows Rome,Lima").refused(t, exitFailed, "left out by --drop-rows")
	kstep(t, "fit t.csv -k 2 --clip 50").refused(t, exitUsage, "below 50")
}

func TestEveryCommandPrepares(t *testing.T) {
	inFolderWith(t, nil)
	const flags = " penguins --encode sex --missing median --log all --scale z --components 2"
	for _, command := range []string{"fit -k 2", "choose --k-max 3", "restarts -k 2 --nstart 3", "compare -k 2 --versus components=3"} {
		expectIn(t, strings.Join(strings.Fields(kstep(t, command+flags).ok(t)), " "), "344 rows", "first 2 principal components of 6")
	}
	kstep(t, "plot -k 2 -o plot.svg"+flags).ok(t)
	expectIn(t, read(t, "plot.svg"), "PC2 (")
}
