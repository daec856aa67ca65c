package methods

import (
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis/analysistest"
)

const module = "github.com/kstep/kstep/"

func TestEveryMethodOfTheEngineIsListed(t *testing.T) {
	if listed, want := slices.Sorted(maps.Keys(all)), slices.Sorted(slices.Values(append(engine.Methods(), engine.GivenClusters))); !slices.Equal(listed, want) {
		t.Errorf("listed %v, but the engine has %v", listed, want)
	}
}

// The test follows the manual: it adds a package on each side and a line in each list, in an overlay on the source.
// It then runs the tests that take every method and distance through every command, panel and export.
func TestAMethodAndADistanceAreAddedByTheirPackagesAndALineInEachList(t *testing.T) {
	root, err := filepath.Abs("../..")
	analysistest.Must(t, err)
	overlay := map[string]string{
		filepath.Join(root, "engine/internal/leader/leader.go"):  filepath.Join(root, "internal/methods/testdata/engine_leader.go"),
		filepath.Join(root, "internal/methods/leader/leader.go"): filepath.Join(root, "internal/methods/testdata/methods_leader.go"),
	}
	for _, list := range []struct{ file, name, imports, line string }{
		{"engine/method.go", "methods", "engine/internal/leader",
			`{"leader", func(Config) method.Method { return leader.Method{} }, "rows about the first that is near enough"},`},
		{"engine/distance.go", "distances", "engine/internal/leader",
			`{name: "chebyshev", value: pairing{distance: metric.Func(leader.Chebyshev), update: UpdateMedoid}},`},
		{"internal/methods/methods.go", "all", "internal/methods/leader", `"leader": leader.Method{},`},
	} {
		source, err := os.ReadFile(filepath.Join(root, list.file))
		analysistest.Must(t, err)
		changed := strings.Replace(string(source), "import (", "import (\n"+strconv.Quote(module+list.imports), 1)
		changed = regexp.MustCompile(`(?ms)^(var `+list.name+` = .*?)^}`).ReplaceAllString(changed, "${1}"+list.line+"\n}")
		overlay[filepath.Join(root, list.file)] = analysistest.File(t, "list.go", changed)
	}
	described, err := json.Marshal(map[string]map[string]string{"Replace": overlay})
	analysistest.Must(t, err)

	command := exec.CommandContext(t.Context(), "go", "test", "-v", "-vet=off", "-timeout", "5m", "-overlay", analysistest.File(t, "overlay.json", string(described)),
		"-run", "^TestEveryMethodAndDistance", "./internal/cli", "./tui")
	command.Dir = root
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, where := range []string{"InEveryCommand", "InEveryPanelAndExport"} {
		for _, pair := range []string{"leader,euclidean", "leader,chebyshev", "kmeans,chebyshev"} {
			if passed := "--- PASS: TestEveryMethodAndDistance" + where + "/" + pair; !strings.Contains(string(output), passed) {
				t.Errorf("want %q in\n%s", passed, output)
			}
		}
	}
}
