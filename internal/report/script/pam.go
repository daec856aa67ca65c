package script

import (
	"errors"
	"fmt"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
)

func pythonPAMObstacle(analysis.Fit) error {
	return errors.New("scikit-learn has no PAM: use the R call")
}

func rPAM(f analysis.Fit) []string {
	k := len(f.Result.Sizes)
	arguments := []string{"x", fmt.Sprintf("k = %d", k)}
	if f.Settings.Distance == engine.Manhattan {
		arguments = append(arguments, `metric = "manhattan"`)
	}
	if rows := f.Result.Start.Rows; rows != nil {
		arguments = append(arguments, "medoids = "+rIndexes(rows))
	}
	return []string{"fit <- cluster::pam(" + strings.Join(arguments, ", ") + ")  # its objective is the cost over the number of rows", "fit"}
}

func rPAMObstacle(f analysis.Fit) error {
	if len(f.Result.Sizes) == f.Problem.Data.Rows() {
		return errors.New("pam in R refuses as many clusters as rows: lower k")
	}
	return nil
}
