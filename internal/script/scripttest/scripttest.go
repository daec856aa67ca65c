// Package scripttest makes fits and files for the tests of exported R and Python code.
package scripttest

import (
	"os"
	"strconv"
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

var files = map[string]string{
	"plain.csv":              "name,x,y,same\na,1,1.5,7\nb,2,1,7\nc,NA,3,7\nd,8,9,7\ne,9.5,8,7\nf,?,1,7\ng,4,4.2,7\nh,3,0,7\n",
	"kinds.csv":              "x,kind,answer,y\n1,a b,TRUE,3\n2.5,c,None,1\n,a b,TRUE,4\n9,,FALSE,8.5\n12,c,,7\n4.25,c,FALSE,2\n30,a b,None,9\n",
	"large.csv":              "a,b\n-2000000000,1\n-1900000000,2\n1900000000,8\n2000000000,9\n",
	"bare.txt":               "1.5\t10\n2.5\t11\n9\t3\n8\t2.5\n7.5\t1\n",
	"comma.csv":              "x;y\n1,5;2\n2,5;1\n9,25;8\n8;9,5\n7;7\n",
	"odd.csv":                "\ufeffa b,a b,\"it's \"\"c\"\"\",\r\n 1.5,0.00000000000000000012,n/a,1\r\n2.25 ,0.00000000000000000031,4,2\r\n\r\n9,0.00000000000000000095,-,4\r\n8,0.00000000000000000087,1,9\r\n3,0.00000000000000000007,2,3\r\n",
	"rows.json":              `[{"a\"\\": 1, "é": 2}, {"a\"\\": 2.5, "é": null}, {"a\"\\": 8, "é": 1}, {"a\"\\": 9.5, "é": 3}]`,
	"money.csv":              "price,n\n\"$1,200.50\",1\n$950.00,7\n$20.25,3\n$35.00,9\n$10.00,4\n",
	"~a\"b\\c\x1b'); q(.csv": "v\n1.5\n2\n9\n10\n",
}

// InFolder moves the test into a folder that holds those files, and all built-in data as CSV.
func InFolder(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Skipf("this file system refuses the name %q", name)
		}
	}
	for _, builtin := range datasets.Builtins() {
		analysistest.Must(t, os.WriteFile(builtin.Name+".csv", builtin.CSV(), 0o644))
	}
}
