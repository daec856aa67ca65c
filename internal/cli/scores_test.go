package cli

import (
	"math"
	"slices"
	"strings"
	"testing"
)

type scoredFit struct {
	Silhouette struct {
		Mean             *float64
		Clusters, Points []*float64
	}
}

// The values are those of scikit-learn 1.9's silhouette_samples.
func TestScoresGiveEveryRowsSilhouette(t *testing.T) {
	got := decode[scoredFit](t, kstep(t, "fit iris -k 3 --like sklearn --seed 0 --nstart 10 --scores --json").ok(t)).Silhouette
	if math.Abs(*got.Mean-0.5528190124) > 1e-9 || math.Abs(*got.Points[50]-0.02672203191) > 1e-9 || len(got.Clusters) != 3 {
		t.Errorf("the mean is %v, and row 51 has %v", *got.Mean, *got.Points[50])
	}
}

// The value is scikit-learn 1.9's silhouette_score of DBSCAN's labels.
func TestUnderSklearnNoiseIsAClusterOfTheSilhouette(t *testing.T) {
	const line = "fit make_moons(220,noise=.09,random_state=11) --method dbscan --eps .17 --scores"
	expectIn(t, kstep(t, line+" --like sklearn").ok(t), "with the noise as one more cluster: 0.2467")
	expectIn(t, kstep(t, line).ok(t), "without the noise: 0.3634")
}

func TestNotesSayWhereAPeersUsualCallDiffers(t *testing.T) {
	expectIn(t, kstep(t, "choose iris --like r --seed 77 --k-max 3 --json").ok(t), "put set.seed(77) inside the loop")
	expectIn(t, kstep(t, "fit moons -k 2 --method spectral --like sklearn --json").ok(t), "Its default affinity, rbf")
	expectIn(t, kstep(t, "fit faithful -k 2 --method gmm --json").ok(t), "decides the clusters of the k-means start")
}

func TestNoiseAndRowsWithGapsHaveNoSilhouette(t *testing.T) {
	const table = "x,y,own\n0,0,1\n0,,1\n0,1,1\n9,9,-1\n0,4,2\n0,5,2\n"
	got := decode[scoredFit](t, piped(t, table, "fit - --columns y --clusters own --scores --json").ok(t)).Silhouette
	if got.Points[1] != nil || got.Points[3] != nil || math.Abs(*got.Points[4]-(3.5-1)/3.5) > 1e-12 {
		t.Errorf("the widths are %v", got.Points)
	}
	if one := decode[scoredFit](t, kstep(t, "fit iris -k 1 --scores --json").ok(t)).Silhouette; one.Mean != nil {
		t.Errorf("one cluster has a mean width of %v", *one.Mean)
	}
	expectIn(t, kstep(t, "fit iris -k 1 --scores").ok(t), "no silhouette")
}

func TestAFileOfLabelsIsFittedWithoutWhatKstepAdded(t *testing.T) {
	inFolderWith(t, map[string]string{
		"own.csv":   "x,distance\n1.5,2.5\n2.5,1.5\n2.1,2.2\n8.5,9.5\n9.5,8.5\n9.1,9.3\n",
		"place.csv": "tsne1,tsne2\n1.5,2.5\n2.5,1.5\n2.1,2.2\n8.5,9.5\n9.5,8.5\n9.1,9.3\n",
	})
	for data, want := range map[string]string{"own.csv": "x distance", "place.csv": "tsne1 tsne2"} {
		for _, flags := range []string{"", "--scores", "--tsne --method gmm", "--scores --tsne --method gmm"} {
			for _, files := range [][2]string{{data, "once.csv"}, {"once.csv", "twice.xlsx"}} {
				kstep(t, "fit "+files[0]+" -k 2 --force --labels "+files[1]+" "+flags).ok(t)
				fit := decode[struct{ Columns []string }](t, kstep(t, "fit "+files[1]+" -k 2 --json").ok(t))
				expect(t, strings.Join(fit.Columns, " "), want)
			}
		}
	}
}

func TestPredictScoresRowsAsTheFitDid(t *testing.T) {
	inFolderWith(t, nil)
	write(t, "fit.json", kstep(t, "fit faithful -k 2 --method gmm --scale z --scores --json --labels out.csv").ok(t))
	var want strings.Builder
	for line := range strings.Lines(read(t, "out.csv")) {
		want.WriteString(strings.Join(slices.Delete(strings.Split(line, ","), 3, 4), ",")) // the silhouette
	}
	expect(t, kstep(t, "predict fit.json faithful --scores").ok(t), want.String())
	expectIn(t, want.String(), ",cluster_distance,probability_1,probability_2,probability,cluster\n")
	expectIn(t, kstep(t, "predict fit.json faithful").ok(t), "waiting,probability,cluster\n")
}

func TestLargeDataLacksOnlyTheSilhouette(t *testing.T) {
	got := kstep(t, "fit make_blobs(100001,random_state=1) -k 3 --nstart 1 --scores --json").ok(t)
	expectIn(t, got, "The silhouette is left out", `"ami"`, `"profile"`, `"when"`)
	if decode[scoredFit](t, got).Silhouette.Mean != nil {
		t.Error("there is a silhouette")
	}
}
