package cli

import (
	"bytes"
	"os/exec"
	"testing"
)

func TestACheckoutWithAutoCRLFKeepsLineEnds(t *testing.T) {
	git := func(args ...string) ([]byte, error) {
		return exec.Command("git", append([]string{"-C", "../..", "-c", "core.autocrlf=true"}, args...)...).Output()
	}
	for _, path := range []string{"datasets/builtin/iris.csv", "testdata/fit-format-1.json", "internal/cli/testdata/fit.golden", ".ci/run", "main.go"} {
		stored, err := git("cat-file", "blob", "HEAD:"+path)
		if err != nil {
			t.Skipf("needs git and a clone: %v", err)
		}
		checkedOut, err := git("cat-file", "--filters", "HEAD:"+path)
		if err != nil || !bytes.Equal(checkedOut, stored) {
			t.Errorf("a checkout would change %s (%v): see .gitattributes", path, err)
		}
	}
}
