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

	"github.com/kstep/kstep/internal/text"
)

// shape is a generated data set, and the number of clusters to find in it, if that is given.
type shape struct {
	rows, dims, k, groups int
	spread                float64
}

func (s shape) String() string {
	size := text.Int(s.rows) + " × " + text.Int(s.dims)
	if s.k == 0 {
		return size
	}
	return fmt.Sprintf("%s, k = %d", size, s.k)
}

// dataFile is a CSV with a header.
type dataFile struct {
	name, path string
	columns    []string // those to fit
	k          int
}

// generate writes the shape's data, unless that has been done.
func (b *bench) generate(s shape) (dataFile, error) {
	data := dataFile{name: s.String(), path: filepath.Join(b.folder, fmt.Sprintf("%dx%d-%d-%g.csv", s.rows, s.dims, s.groups, s.spread)), k: s.k}
	for i := range s.dims {
		data.columns = append(data.columns, "x"+strconv.Itoa(i+1))
	}
	file, err := os.OpenFile(data.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if errors.Is(err, os.ErrExist) {
		return data, nil
	} else if err != nil {
		return data, err
	}
	command := exec.Command(b.kstep, "data", "blobs", "--rows", strconv.Itoa(s.rows), "--dims", strconv.Itoa(s.dims),
		"--groups", strconv.Itoa(s.groups), "--spread", fmt.Sprint(s.spread))
	command.Stdout, command.Stderr = file, os.Stderr
	return data, errors.Join(command.Run(), file.Close())
}

// clock says which part of a run of kstep is compared.
type clock int

const (
	fitting clock = iota
	reading
	wholeProcess // the peers' times then include that of pandas
)

// kstepTiming is the best of several runs of kstep.
type kstepTiming struct {
	seconds   [wholeProcess + 1]float64
	peakBytes int64 // the worst, not the best; 0 if unknown
	result    result
}

func (b *bench) timeKstep(path, command, godebug string) (kstepTiming, error) {
	var best kstepTiming
	var spent float64
	for run := 0; run < b.repeats && spent < b.budget(); run++ {
		timing, err := b.runKstep(path, command, godebug)
		if err != nil {
			return best, err
		}
		if run == 0 {
			best = timing
		}
		for c, seconds := range timing.seconds {
			best.seconds[c] = min(best.seconds[c], seconds)
		}
		best.peakBytes = max(best.peakBytes, timing.peakBytes)
		spent += timing.seconds[fitting]
	}
	return best, nil
}

func (b *bench) runKstep(path, command, godebug string) (timing kstepTiming, err error) {
	var stdout, stderr bytes.Buffer
	process := exec.Command(b.kstep, append(strings.Fields(command), path, "--json", "--timing")...)
	process.Stdout, process.Stderr, process.Env = &stdout, &stderr, append(os.Environ(), "GODEBUG="+godebug)
	began := time.Now()
	if err := process.Run(); err != nil {
		return timing, fmt.Errorf("kstep %s: %w: %s", command, err, strings.TrimSpace(stderr.String()))
	}
	timing.seconds[wholeProcess] = time.Since(began).Seconds()
	timing.peakBytes = peakMemory(process.ProcessState)
	_, line, _ := strings.Cut(stderr.String(), "timing:")
	if _, err := fmt.Sscanf(line, " read %fs fit %fs", &timing.seconds[reading], &timing.seconds[fitting]); err != nil {
		return timing, fmt.Errorf("no timing in %q: %w", stderr.String(), err)
	}
	err = json.Unmarshal(stdout.Bytes(), &timing.result)
	return timing, err
}
