package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// clock says which part of a run of kstep is compared.
type clock int

const (
	fitting clock = iota
	reading
	wholeProcess // the peers' times then include reading by polars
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
	process.Dir = b.folder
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
