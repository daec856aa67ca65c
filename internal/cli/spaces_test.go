package cli

import (
	"math"
	"slices"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
)

const (
	shapes = "a,b,c,d\n1,2,3,5\n10,21,29,52\n5,4,2,1\n48,41,22,9\n2,6,7,2\n"
	survey = "who,age,pay,home,car,remark\nAl,23,20,rent,none,would like to move\nBo,35,48,own,van,\n" +
		"Cy,58,61,own,saloon,no complaints at all\nDi,41,75,own,saloon,\nEd,30,,rent,van,\nFi,27,31,rent,none,\n"
	islands = "longitude,latitude\n179.9,-16.8\n-179.8,-16.5\n-175.2,-21.1\n147.2,-9.4\n"
)

type spacedFit struct {
	N                int
	Distance         string
	Columns, Notes   []string
	Heights          []float64
	Centers          [][]float64
	Cluster, Medoids []int
	Silhouette       struct{ Mean float64 }
}

func fitOf(t *testing.T, data, flags string) spacedFit {
	t.Helper()
	return decode[spacedFit](t, piped(t, data, "fit - --json "+flags).ok(t))
}

// The heights are from SciPy's pdist, daisy in R and scikit-learn's haversine_distances, with average linkage.
func TestEachDistanceGivesTheReferenceTree(t *testing.T) {
	for distance, c := range map[string]struct {
		data    string
		heights []float64
	}{
		"cosine":      {shapes, []float64{0.0004801785411, 0.001077981882, 0.2226937104, 0.3748107805}},
		"correlation": {shapes, []float64{0.001896535265, 0.004800998477, 1.020465615, 1.689491898}},
		"gower":       {survey, []float64{0.07857142857, 0.1850649351, 0.380952381, 0.4444805195, 0.7673160173}},
		"geo":         {islands, []float64{46.1976519874, 703.525224898, 3837.56886389}},
	} {
		got := fitOf(t, c.data, "-k 2 --method hierarchical --linkage average --distance "+distance).Heights
		if !slices.EqualFunc(got, c.heights, func(a, b float64) bool { return math.Abs(a/b-1) < 1e-9 }) {
			t.Errorf("%s gives %v, want %v", distance, got, c.heights)
		}
	}
}

// R gives this for pam(daisy(x), 2).
func TestGowersSilhouette(t *testing.T) {
	got := fitOf(t, survey, "-k 2 --method pam --distance gower --scores").Silhouette.Mean
	if want := 0.563078706699; math.Abs(got-want) > 1e-9 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPlacesAreMeasuredByGreatCirclesUnlessTheyAreScaled(t *testing.T) {
	for flags, want := range map[string]string{
		"": "geo", "--method gmm": "geo", "--scale z": "euclidean", "--like r": "euclidean",
		"--distance euclidean": "euclidean", "--method gmm --distance euclidean": "euclidean",
	} {
		if got := fitOf(t, islands, "-k 2 "+flags).Distance; got != want {
			t.Errorf("%q gives %s, want %s", flags, got, want)
		}
	}
	got := fitOf(t, "lat,lon\n0,350\n0,4\n40,200\n", "--centers 0,-1;40,-160").Centers
	if want := [][]float64{{0, 357}, {40, 200}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("the centres are %v, want %v", got, want)
	}
	if got := fitOf(t, islands, "--method dbscan --eps 50 --min-points 2").Cluster; !slices.Equal(got, []int{1, 1, 0, 0}) {
		t.Errorf("within 50 km, the clusters are %v", got)
	}
}

func TestPlacesAmongOtherColumns(t *testing.T) {
	const data = "depth,lat,long\n5,1,2\n9,3,4\n,5,6\n7,7,9\n"
	expectIn(t, piped(t, data, "fit - -k 2 --json").ok(t), "--distance geo clusters the places alone")
	saved := piped(t, data, "fit - -k 2 --json --distance geo").ok(t)
	if got := decode[spacedFit](t, saved); got.N != 4 || !slices.Equal(got.Columns, []string{"lat", "long"}) {
		t.Errorf("fitted %d rows of %v", got.N, got.Columns)
	}
	expectIn(t, saved, "--distance geo")
}

func TestWhatADistanceCannotMeasure(t *testing.T) {
	for _, c := range []struct{ data, flags, reason string }{
		{"x\n1\n2\n5\n", "--distance cosine", "fit 2 or more"},
		{"x,y\n1,3\n2,1\n5,8\n", "--distance correlation", "fit 3 or more"},
		{"x,y\n1,3\n2,1\n5,8\n", "--distance geo", "the latitude first"},
		{"x,y\n1,3\n92,1\n5,8\n", "--distance geo --columns x,y", "first row 2"},
		{"x,y,z\n1,1,1\n3,3,3\n2,2,2\n", "--distance correlation", "every row has the same value"},
	} {
		piped(t, c.data, "fit - -k 2 "+c.flags).refused(t, exitFailed, c.reason)
	}
	for distance, row := range map[string]string{"cosine": "0,0,0,0\n", "correlation": "7,7,7,7\n"} {
		got := fitOf(t, shapes+row, "-k 2 --distance "+distance)
		if got.N != 5 || len(got.Notes) != 1 {
			t.Fatalf("%s fits %d rows, with the notes %q", distance, got.N, got.Notes)
		}
		expectIn(t, got.Notes[0], "Left out 1 row")
	}
}

func TestGowerLabelsNewRowsWithGapsAndUnseenValues(t *testing.T) {
	saved := piped(t, survey, "fit - --json --distance gower --method pam -k 2").ok(t)
	fit := decode[spacedFit](t, saved)
	rows := analysistest.File(t, "new.csv", "age,pay,home,car\n24,,,none\n60,70,own,tractor\n")
	got, want := lastCells(piped(t, saved, "predict - "+rows).ok(t)), []int{fit.Cluster[0], fit.Cluster[2]}
	if !slices.Equal(got, want) || want[0] == want[1] {
		t.Errorf("got %v, want %v", got, want)
	}
}

// The third place is 1 degree from the centroid of the first two, and 49 from that of its own cluster.
func TestCheckGivesKilometresToTheCentroids(t *testing.T) {
	got := piped(t, "lat,lon\n0,0\n0,2\n0,2\n0,100\n", "check - --clusters 1,1,2,2 --distance geo --columns lat,lon").out
	expectIn(t, got, "111.2 km")
	expectIn(t, got, "5,449 km")
}
