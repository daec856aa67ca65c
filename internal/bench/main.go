// Command bench times kstep beside its peers in Python and R, and prints the tables of docs/performance.md.
//
//	go run ./internal/bench [flags] [FILE.csv:K ...]
//
// Any files are used, in place of generated data, to compare --refine with scikit-learn's ten starts.
// It needs Python with scikit-learn and pandas. Other peers are left out if they are missing.
//
// With -grid it needs no peer, and times every command and panel under every method and distance instead.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/doc"
)

const module = "github.com/kstep/kstep"

// bench holds the settings, and the folder for the binary and the data.
type bench struct {
	kstep, python, blasCore string
	repeats                 int
	quick                   bool
	files                   []string
	cells                   *regexp.Regexp // those of the grid to time; nil for no grid
	gridRows                int
	folder                  string
	timings                 map[string]map[string]peerTiming // by data, then by peer
}

// budget is the seconds after which a side is not run again.
func (b *bench) budget() float64 {
	if b.quick {
		return 2
	}
	return 10
}

// parts returns the names that -only takes.
func parts() (names []string) {
	for _, w := range works() {
		names = append(names, w.part)
	}
	return append(slices.Compact(names), "scaling", "refine")
}

func main() {
	b := bench{timings: map[string]map[string]peerTiming{}}
	flag.StringVar(&b.kstep, "kstep", "", "the `binary` to time; by default it is built from this module")
	flag.StringVar(&b.python, "python", "", "the Python `command`; by default the first that has scikit-learn and pandas")
	flag.StringVar(&b.blasCore, "openblas-core", "", "set OPENBLAS_CORETYPE to this `name` for the peers; by default it is unset")
	flag.IntVar(&b.repeats, "repeats", 5, "take the best of so many runs, or of as many as begin within 10 s")
	flag.BoolVar(&b.quick, "quick", false, "repeat for 2 s only, and leave out the slowest peers")
	flag.Func("grid", "time the cells of the grid that this `pattern` matches, such as . or 'report.*pam'",
		func(pattern string) (err error) {
			b.cells, err = regexp.Compile(pattern)
			return err
		})
	flag.IntVar(&b.gridRows, "rows", 1000, "the grid's usual `number` of rows; it also takes ten times as many")
	only := flag.String("only", strings.Join(parts(), ","), "the `parts` to run")
	flag.Parse()
	b.files = flag.Args()
	if err := b.run(strings.Split(*only, ",")); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(names []string) error {
	for _, name := range names {
		if !slices.Contains(parts(), name) {
			return fmt.Errorf("unknown part %q: choose from %s", name, strings.Join(parts(), ", "))
		}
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
		if _, err := output(exec.Command("go", "build", "-o", b.kstep, module)); err != nil {
			return err
		}
	}
	if b.cells != nil {
		return b.measureGrid()
	}
	versions, err := b.findPython()
	if err != nil {
		return err
	}
	fmt.Printf("%s/%s, %d cores, %s, %s; best of %d\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), versions, b.repeats)
	err = b.compareWorks(names)
	if err == nil && slices.Contains(names, "scaling") {
		err = b.measureScaling()
	}
	if err == nil && slices.Contains(names, "refine") {
		err = b.compareRefining()
	}
	return err
}

// compareWorks prints the rows of the named parts. A row that fails does not cost the others.
func (b *bench) compareWorks(names []string) (failures error) {
	var rows [][]string
	for _, w := range works() {
		if !slices.Contains(names, w.part) {
			continue
		}
		fmt.Fprintf(os.Stderr, "%s, %v\n", w.title, w.data)
		row, err := b.compare(w)
		if err != nil {
			failures = errors.Join(failures, err)
			continue
		}
		rows = append(rows, row)
	}
	printTable([]string{"work", "data", "kstep", "fastest peer", "other peers", "kstep's peak memory"}, rows)
	return failures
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

func printTable(heading []string, rows [][]string) {
	if len(rows) > 0 {
		table := doc.NewTable(heading...).FlushLeft(0)
		for _, row := range rows {
			table.Add(row...)
		}
		fmt.Print("\n", doc.Document{table}.Markdown())
	}
}
