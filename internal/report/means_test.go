package report

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
)

const skewed = "a,b\n1,2\n2,1\n9,3\n3000,900\n4000,800\n8000,700\n"

func TestMeansAreThoseOfTheValuesInTheFile(t *testing.T) {
	const plain = "[[4 2] [5000 800]]"
	for _, c := range []struct{ content, changes, means, centers string }{
		{skewed, "", plain, "a"},
		{skewed, "scale=z", plain, "a"},
		{skewed, "scale=z components=2", plain, "a"},
		{skewed, "log=all", plain, "center_a"},
		{skewed, "log=all clip=10", plain, "center_a"},
		{skewed, "scale=z components=1", plain, "center_a"},
		{skewed, "scale=z distance=manhattan", plain, "center_a"},
		{skewed, "log=all method=pam", plain, "center_a"},
		{skewed, "log=all method=gmm covariance=spherical", plain, "center_a"},
		{skewed + "4,\n", "scale=z missing=median", plain, "center_a"},
	} {
		fit := fitOf(t, analysistest.File(t, "skewed.csv", c.content), c.changes+" start-rows=1,5")
		var document struct{ Means [][]float64 }
		analysistest.Must(t, json.Unmarshal([]byte(analysistest.Written(t, fit.WriteJSON)), &document))
		if got := fmt.Sprint(document.Means); got != c.means {
			t.Errorf("%s: the means are %s", c.changes, got)
		}
		exported := analysistest.Written(t, func(w io.Writer) error { return fit.WriteCenters(w, "") })
		hasMeans := strings.Contains(exported, ",mean_a,mean_b\n") && strings.HasSuffix(exported, ",5000,800\n")
		if !strings.HasPrefix(exported, "cluster,"+c.centers+",") || hasMeans != (c.centers != "a") {
			t.Errorf("%s: the centres are exported as\n%s", c.changes, exported)
		}
		words := strings.Join(strings.Fields(fit.Summary().Text(80)), " ")
		if strings.Contains(words, "Cluster means") && !strings.Contains(words, "units cluster a b 1 4 2 2 5,000 800") && c.changes != "" {
			t.Errorf("%s: the summary's means are others: %s", c.changes, words)
		}
	}
}

func TestAnEmptyClusterHasNoMean(t *testing.T) {
	fit := fitOf(t, analysistest.File(t, "skewed.csv", skewed), "centers=1,1;-90000,-90000 empty=keep")
	var document struct{ Means [][]*float64 }
	analysistest.Must(t, json.Unmarshal([]byte(analysistest.Written(t, fit.WriteJSON)), &document))
	if *document.Means[0][0] != 2502 || document.Means[1][0] != nil {
		t.Errorf("got %v", document.Means)
	}
}
