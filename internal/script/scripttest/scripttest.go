// Package scripttest makes fits, and runs the R and Python code that repeats them, for tests.
package scripttest

import (
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/script"
)

// Fit fits data with changes to the settings, such as "k=3 seed=2".
func Fit(t *testing.T, data, changes string) analysis.Fit {
	t.Helper()
	problem, s := analysistest.Prepare(t, data, changes)
	fit, err := analysis.NewFit(t.Context(), problem, s, nil)
	analysistest.Must(t, err)
	return fit
}

// Labels lists a fit's clusters, counted from 1, with commas between them.
func Labels(f analysis.Fit) string {
	return script.Wrapped(script.Joined(f.Result.Labels, func(label int32) string { return strconv.Itoa(int(label) + 1) }))
}

// InFolder moves the test into a folder that holds all built-in data as CSV.
func InFolder(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, builtin := range datasets.Builtins() {
		analysistest.Must(t, os.WriteFile(builtin.Name+".csv", builtin.CSV(), 0o644))
	}
}

// Run runs each program with variables of its own, and reports the first that fails. It skips the test unless the
// language is on the PATH, with the libraries that scripts use.
func Run(t *testing.T, language *script.Language, programs []string) {
	t.Helper()
	command, flag, probe := "python3", "-c", "import pandas, scipy, sklearn"
	runOne := "exec(open(%q, encoding='utf-8').read(), {})\n"
	if language == script.R {
		command, flag = "Rscript", "-e"
		probe = "library(cluster); library(dbscan); library(mclust); library(palmerpenguins)"
		runOne = "source(%q, local = new.env())\n"
	}
	if exec.Command(command, flag, probe).Run() != nil {
		t.Skipf("needs %s that can run %s", command, probe)
	}
	var all strings.Builder
	for i, program := range programs {
		fmt.Fprintf(&all, "print('program %d')\n"+runOne, i, analysistest.File(t, "program", program))
	}
	var output, errs strings.Builder
	run := exec.Command(command, analysistest.File(t, "all", all.String()))
	run.Stdout, run.Stderr = &output, &errs
	if err := run.Run(); err != nil {
		t.Errorf("%v\n%s\nin\n%s", err, &errs, programs[max(0, strings.Count(output.String(), "program ")-1)])
	}
}
