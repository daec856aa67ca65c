package pam_test

import (
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/methods/pam"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/script/scripttest"
)

func TestCallsOfPAMAndOfATable(t *testing.T) {
	const inR = "x <- matrix(0, 3, 3)\nrownames(x) <- c(\"a\", \"b\", \"c\")\nx[lower.tri(x)] <- c(9, 3, 7)\nx <- as.dist(x)\n"
	const objective = "  # its objective is the cost over the number of rows\nfit\n"
	table := analysistest.File(t, "distances.txt", "a 0\nb 9 0\nc 3 7 0\n")
	for _, c := range []struct {
		language            *script.Language
		data, changes, want string
	}{
		{script.R, "ruspini", "method=pam distance=manhattan start-rows=3,1",
			"x <- cluster::ruspini[, c(\"x\", \"y\")]\nfit <- cluster::pam(x, k = 2, metric = \"manhattan\", medoids = c(3, 1))" + objective},
		{script.R, table, "method=pam distance=given k=2", inR + "fit <- cluster::pam(x, k = 2)" + objective},
	} {
		got, err := c.language.Script(t.Context(), pam.Method{}, scripttest.Fit(t, c.data, c.changes))
		analysistest.Must(t, err)
		analysistest.Expect(t, got, c.want)
	}
	if _, err := script.Python.Script(t.Context(), pam.Method{}, scripttest.Fit(t, "ruspini", "method=pam")); err == nil {
		t.Error("scikit-learn has no PAM, but there is a call")
	}
}
