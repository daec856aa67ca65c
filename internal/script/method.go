package script

import (
	"fmt"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/method"
)

// RMethod is a method that R can repeat.
type RMethod interface {
	// InR returns the lines that cluster x, leave the result in fit and print it, or else the reason why R cannot.
	// x is a data frame or a matrix of the fitted space, or a dist if the distances are given.
	InR(f analysis.Fit) ([]string, error)
}

// PythonMethod is a method that Python can repeat.
type PythonMethod interface {
	// InPython is like InR. x is a DataFrame or an array, which is square if the distances are given.
	// The lines may use np and pd. They import all else by lines that begin with "from", which are moved to the top.
	InPython(f analysis.Fit) ([]string, error)
}

func rCall(m method.Method, f analysis.Fit) ([]string, error) {
	if caller, ok := m.(RMethod); ok {
		return caller.InR(f)
	}
	return nil, noCall("R", f)
}

func pythonCall(m method.Method, f analysis.Fit) ([]string, error) {
	if caller, ok := m.(PythonMethod); ok {
		return caller.InPython(f)
	}
	return nil, noCall("Python", f)
}

func noCall(language string, f analysis.Fit) error {
	return fmt.Errorf("kstep has no %s call for the method %s: write the labels, and read those in %[1]s",
		language, f.Settings.Method)
}
