package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/kstep/kstep/engine"
)

// gridCommands are timed under every method and distance. K stands for -k, if the method takes it. The first saves
// the fit that predict reads.
var gridCommands = []string{
	"fit K --json", "predict fit.json", "fit K", "fit K --scores --labels -", "fit K --stability",
	"fit K --tsne --labels -", "steps K", "choose", "choose --gap", "restarts K", "compare K",
	"check K --clusters group", "plot K -o out.png", "plot K -o out.gif", "plot K -o out.html", "report K -o out.html",
}

// gridPanels are opened in the explorer at the end of the run, and timed until all their work is done.
var gridPanels = strings.Fields(
	"none elbow silhouette restarts compare truth profile rows history steps stability tree columns heatmap")

// gridMethods returns the flags of each method, and of the variants that take paths of their own.
func gridMethods() []string {
	all := []string{"--update medoid", "--algorithm hartigan-wong"}
	for _, method := range engine.Methods() {
		all = append(all, "--method "+string(method))
	}
	for _, linkage := range []string{"single", "average", "divisive"} {
		all = append(all, "--method hierarchical --linkage "+linkage)
	}
	return all
}

// cell is one job, under one method and distance, on data of one size.
type cell struct {
	job, method string
	distance    engine.Distance
	rows        int
	seconds     float64 // of processor time
	peakBytes   int64
	refused     bool
	stopped     bool // by cellLimit
}

const cellLimit = 20 * time.Second

func (c cell) String() string {
	return fmt.Sprintf("%s %s --distance %s, %d rows", strings.Replace(c.job, " K", "", 1), c.method, c.distance, c.rows)
}

func (c cell) time() string {
	switch {
	case c.stopped:
		return fmt.Sprintf("over %.0f", c.seconds)
	case c.refused:
		return "refused"
	}
	return fmt.Sprintf("%.2f", c.seconds)
}

// measureGrid times every cell that -grid matches, and prints a table for each method, and the slowest cells.
func (b *bench) measureGrid() error {
	build := exec.Command("go", "test", "-c", "-o", b.explorer(), module+"/tui")
	if _, err := output(build); err != nil {
		return err
	}
	jobs := slices.Clone(gridCommands)
	for _, panel := range gridPanels {
		jobs = append(jobs, "panel "+panel)
	}
	var all []cell
	for _, method := range gridMethods() {
		times := map[cell][]string{} // by job and distance
		for _, c := range cellsOf(method, jobs, b.gridRows) {
			if !b.cells.MatchString(c.String()) {
				continue
			}
			if err := b.measureCell(&c); err != nil {
				return fmt.Errorf("%v: %w", c, err)
			}
			fmt.Fprintf(os.Stderr, "%s\t%s\t%v\n", c.time(), megabytes(c.peakBytes), c)
			place := cell{job: c.job, distance: c.distance}
			all, times[place] = append(all, c), append(times[place], c.time())
		}
		printMethod(method, jobs, times)
	}
	slices.SortStableFunc(all, func(a, b cell) int { return cmp.Compare(b.seconds, a.seconds) })
	var rows [][]string
	for _, c := range all[:min(len(all), 20)] {
		rows = append(rows, []string{c.String(), c.time(), megabytes(c.peakBytes)})
	}
	printTable([]string{"the slowest", "processor seconds", "peak memory"}, rows)
	return nil
}

func cellsOf(method string, jobs []string, usualRows int) (cells []cell) {
	for _, distance := range engine.AllDistances() {
		for _, rows := range []int{usualRows, 10 * usualRows} {
			if distance == engine.Given {
				rows /= 5 // the file grows with the square of the rows
			}
			for _, job := range jobs {
				cells = append(cells, cell{job: job, method: method, distance: distance, rows: rows})
			}
		}
	}
	return cells
}

func printMethod(method string, jobs []string, times map[cell][]string) {
	heading := []string{method}
	for _, distance := range engine.AllDistances() {
		heading = append(heading, string(distance))
	}
	var rows [][]string
	for _, job := range jobs {
		row := []string{strings.Replace(job, " K", "", 1)}
		for _, distance := range engine.AllDistances() {
			row = append(row, strings.Join(times[cell{job: job, distance: distance}], " / "))
		}
		if strings.Join(row[1:], "") != "" {
			rows = append(rows, row)
		}
	}
	printTable(heading, rows)
}

// explorer is the tests of package tui as a program, whose BenchmarkOpen drives the explorer without a terminal.
func (b *bench) explorer() string { return filepath.Join(b.folder, "tui.exe") }

func (b *bench) measureCell(c *cell) error {
	path, err := b.gridData(c.distance, c.rows)
	if err != nil {
		return err
	}
	k := "-k 6"
	if c.method == "--method "+string(engine.DBSCAN) {
		k = ""
	}
	flags := fmt.Sprintf("%s --distance %s", c.method, c.distance)
	if c.distance == engine.Geo {
		flags += " --columns x1,x2" // as latitude and longitude
	}
	program, arguments := b.kstep, append(strings.Fields(strings.Replace(c.job, "K", k, 1)), path)
	switch arguments[0] {
	case "panel":
		lines := strings.NewReplacer(" --", "|", " -", "|").Replace(" " + flags + " " + k)
		program = b.explorer()
		arguments = []string{"-test.run=-", "-test.bench=Open", "-test.benchtime=1x", "-open",
			"data " + path + lines + "|step end|" + c.job}
	case "predict": // the saved fit has the flags, and is made here since -grid may have left its cell out
		saving := cell{job: gridCommands[0], method: c.method, distance: c.distance, rows: c.rows}
		if err := b.measureCell(&saving); err != nil {
			return err
		}
	default:
		arguments = append(arguments, strings.Fields(flags)...)
	}
	ctx, cancel := context.WithTimeout(context.Background(), cellLimit)
	defer cancel()
	process := exec.CommandContext(ctx, program, arguments...)
	process.Dir = b.folder
	printed, err := output(process)
	if err != nil && (!errors.As(err, new(*exec.ExitError)) || strings.Contains(err.Error(), "goroutine ")) {
		return err
	}
	state := process.ProcessState
	c.seconds, c.peakBytes = (state.UserTime() + state.SystemTime()).Seconds(), peakMemory(state)
	c.stopped, c.refused = ctx.Err() != nil, err != nil
	if c.job == gridCommands[0] {
		return os.WriteFile(filepath.Join(b.folder, "fit.json"), printed, 0o600)
	}
	return nil
}
