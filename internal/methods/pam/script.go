package pam

import (
	"errors"
	"fmt"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/script"
)

// InPython always refuses, and points to R.
func (Method) InPython(analysis.Fit) ([]string, error) {
	return nil, errors.New("scikit-learn has no PAM: use the R call")
}

// InR calls pam in the package cluster.
func (Method) InR(f analysis.Fit) ([]string, error) {
	if err := rCallObstacle(f); err != nil {
		return nil, err
	}
	k := len(f.Result.Sizes)
	arguments := []string{"x", fmt.Sprintf("k = %d", k)}
	if f.Settings.Distance == engine.Manhattan {
		arguments = append(arguments, `metric = "manhattan"`)
	}
	if rows := f.Result.Start.Rows; rows != nil {
		arguments = append(arguments, "medoids = "+script.RIndexes(rows))
	}
	return []string{"fit <- cluster::pam(" + strings.Join(arguments, ", ") + ")  # its objective is the cost over the number of rows", "fit"}, nil
}

func rCallObstacle(f analysis.Fit) error {
	if len(f.Result.Sizes) == f.Problem.Data.Rows() {
		return errors.New("pam in R refuses as many clusters as rows: lower k")
	}
	return nil
}
