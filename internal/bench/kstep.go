package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// shape is a generated data set, and the number of clusters to find in it.
type shape struct {
	rows, dims, k, groups int
	spread                float64
}

func (s shape) String() string { return fmt.Sprintf("%d × %d, k = %d", s.rows, s.dims, s.k) }

// generate writes the shape's data as CSV, unless that has been done, and returns the file's name.
func (b *bench) generate(s shape) (string, error) {
	path := filepath.Join(b.folder, fmt.Sprintf("%dx%d-%d-%g.csv", s.rows, s.dims, s.groups, s.spread))
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if errors.Is(err, os.ErrExist) {
		return path, nil
	} else if err != nil {
		return "", err
	}
	command := exec.Command(b.kstep, "data", "blobs", "--rows", strconv.Itoa(s.rows), "--dims", strconv.Itoa(s.dims),
		"--groups", strconv.Itoa(s.groups), "--spread", fmt.Sprint(s.spread))
	command.Stdout, command.Stderr = file, os.Stderr
	return path, errors.Join(command.Run(), file.Close())
}

// kstepTiming is the best of several runs of kstep fit.
type kstepTiming struct {
	fit, process float64 // seconds
	peakBytes    int64   // the worst, not the best; 0 if unknown

	Columns    []string `json:"columns"`
	Iterations int      `json:"iter"`
	WithinSS   float64  `json:"tot_withinss"`
}

// timeKstep times kstep fit on a file. env holds extra NAME=VALUE pairs.
func (b *bench) timeKstep(path string, flags []string, env ...string) (kstepTiming, error) {
	var best kstepTiming
	for i := range b.repeats {
		var stdout, stderr bytes.Buffer
		command := exec.Command(b.kstep, append([]string{"fit", path, "--json", "--timing"}, flags...)...)
		command.Stdout, command.Stderr, command.Env = &stdout, &stderr, append(os.Environ(), env...)
		began := time.Now()
		if err := command.Run(); err != nil {
			return best, fmt.Errorf("kstep fit: %w: %s", err, strings.TrimSpace(stderr.String()))
		}
		process := time.Since(began).Seconds()

		var read, fit float64
		_, timing, _ := strings.Cut(stderr.String(), "timing:")
		if _, err := fmt.Sscanf(timing, " read %fs fit %fs", &read, &fit); err != nil {
			return best, fmt.Errorf("no timing in %q: %w", stderr.String(), err)
		}
		if i == 0 {
			best.fit, best.process = fit, process
			if err := json.Unmarshal(stdout.Bytes(), &best); err != nil {
				return best, err
			}
		}
		best.fit, best.process = min(best.fit, fit), min(best.process, process)
		best.peakBytes = max(best.peakBytes, peakMemory(command.ProcessState))
	}
	return best, nil
}

// iterations is how many of Lloyd's iterations every side is asked for.
const iterations = 50

// fromFirstRows returns the flags for those iterations, starting from the first k rows.
func fromFirstRows(k int) []string {
	rows := make([]string, k)
	for i := range rows {
		rows[i] = strconv.Itoa(i + 1)
	}
	return []string{"--start-rows", strings.Join(rows, ","), "--max-iter", strconv.Itoa(iterations)}
}
