package pam

import (
	"errors"
	"fmt"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/script"
)

// InPython always refuses, and points to R.
func (Method) InPython(analysis.Fit) ([]string, error) {
	return nil, errors.New("scikit-learn has no PAM: use the R call")
}

// InR calls pam in the package cluster.
func (Method) InR(f analysis.Fit) ([]string, error) {
	metric, err := script.MetricOf(f)
	if err != nil {
		return nil, err
	}
	k := len(f.Result.Sizes)
	if k == f.Problem.Data.Rows() {
		return nil, errors.New("pam in R refuses as many clusters as rows: lower k")
	}
	arguments := fmt.Sprintf("%s, k = %d", metric.RDist(), k)
	switch metric.R { // pam measures these two itself
	case "euclidean":
		arguments = fmt.Sprintf("x, k = %d", k)
	case "manhattan":
		arguments = fmt.Sprintf(`x, k = %d, metric = "manhattan"`, k)
	}
	if rows := f.Result.Start.Rows; rows != nil {
		arguments += ", medoids = " + script.RIndexes(rows)
	}
	const objective = "  # its objective is the cost over the number of rows"
	return []string{"fit <- cluster::pam(" + arguments + ")" + objective, "fit"}, nil
}
