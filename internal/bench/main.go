// Command bench times kstep beside scikit-learn, R and faiss, and prints the tables of docs/performance.md.
//
//	go run ./internal/bench [flags] [FILE.csv:K ...]
//
// Any files are used, in place of generated data, to compare --refine with scikit-learn's ten starts.
// It needs Python with scikit-learn and pandas. faiss and R are left out if they are missing.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// bench holds the settings, and the folder for the binary and the data.
type bench struct {
	kstep, python, blasCore string
	repeats                 int
	quick                   bool
	files                   []string
	folder                  string
}

func main() {
	var b bench
	flag.StringVar(&b.kstep, "kstep", "", "the `binary` to time; by default it is built from this module")
	flag.StringVar(&b.python, "python", "", "the Python `command`; by default the first that has scikit-learn and pandas")
	flag.StringVar(&b.blasCore, "openblas-core", "", "set OPENBLAS_CORETYPE to this `name` for the peers; by default it is unset")
	flag.IntVar(&b.repeats, "repeats", 5, "take the best of so many runs")
	flag.BoolVar(&b.quick, "quick", false, "leave out R and faiss")
	only := flag.String("only", "fit,scaling,refine", "the `parts` to run")
	flag.Parse()
	b.files = flag.Args()
	if err := b.run(strings.Split(*only, ",")); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(names []string) error {
	parts := map[string]func() error{"fit": b.compareFits, "scaling": b.measureScaling, "refine": b.compareRefining}
	if i := slices.IndexFunc(names, func(name string) bool { return parts[name] == nil }); i >= 0 {
		return fmt.Errorf("unknown part %q: choose from fit, scaling, refine", names[i])
	}
	if b.repeats < 1 {
		return fmt.Errorf("-repeats is %d: use 1 or more", b.repeats)
	}
	folder, err := os.MkdirTemp("", "kstep-bench")
	if err != nil {
		return err
	}
	b.folder = folder
	defer os.RemoveAll(b.folder)
	if b.kstep == "" {
		b.kstep = filepath.Join(b.folder, "kstep.exe")
		if _, err := output(exec.Command("go", "build", "-o", b.kstep, "github.com/kstep/kstep")); err != nil {
			return err
		}
	}
	versions, err := b.findPython()
	if err != nil {
		return err
	}
	fmt.Printf("%s/%s, %d cores, %s, %s; best of %d\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), versions, b.repeats)
	for _, name := range names {
		if err := parts[name](); err != nil {
			return err
		}
	}
	return nil
}

// output runs a command, and puts what it wrote on standard error into the error if it fails.
func output(command *exec.Cmd) ([]byte, error) {
	var stderr strings.Builder
	command.Stderr = &stderr
	printed, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w: %s", filepath.Base(command.Path), err, strings.TrimSpace(stderr.String()))
	}
	return printed, nil
}

func printTable(title string, heading []string, rows [][]string) {
	table := text.Table{Heading: heading, Rows: rows, Left: []int{0}}
	fmt.Printf("\n%s\n\n%s", title, table.Markdown())
}
