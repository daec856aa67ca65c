package main

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
)

var (
	//go:embed peers.py
	pythonScript string
	//go:embed peers.R
	rScript string
)

// peer is a function of peers.py or peers.R.
type peer struct {
	name      string
	isR       bool
	isSlow    bool    // and never the fastest, so -quick leaves it out
	tolerance float64 // how far its result may be from kstep's, relatively
}

var polars = peer{name: "polars"}

// peerTiming is the best of several runs of one peer. It is all zeros if the peer is not installed.
type peerTiming struct {
	Seconds float64
	Result  result
}

// findPython settles which Python to use, and returns the versions of its packages.
func (b *bench) findPython() (string, error) {
	candidates := []string{"python3", "/usr/bin/python3", "python"}
	if b.python != "" {
		candidates = []string{b.python}
	}
	for _, python := range candidates {
		if versions, err := output(b.peerCommand(python, "-c", pythonScript, "versions")); err == nil {
			b.python = python
			return strings.TrimSpace(string(versions)), nil
		}
	}
	return "", errors.New("found no Python with scikit-learn and pandas: install them, or name one with -python")
}

func (b *bench) peerCommand(name string, arguments ...string) *exec.Cmd {
	command := exec.Command(name, arguments...)
	command.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "OPENBLAS_CORETYPE=") || strings.HasPrefix(setting, "OPENBLAS_L2_SIZE=")
	})
	if b.blasCore != "" {
		command.Env = append(command.Env, "OPENBLAS_CORETYPE="+b.blasCore)
	}
	return command
}

// timePeers returns the timings of peers on a file, by their names. Each is timed once, however many rows it serves.
func (b *bench) timePeers(file dataFile, peers []peer) (map[string]peerTiming, error) {
	if b.timings[file.name+file.path] == nil {
		b.timings[file.name+file.path] = map[string]peerTiming{}
	}
	timings := b.timings[file.name+file.path]
	for _, p := range peers {
		if _, isTimed := timings[p.name]; isTimed {
			continue
		}
		timing, err := b.runPeer(file, p)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", p.name, err)
		}
		timings[p.name] = timing
	}
	return timings, nil
}

func (b *bench) runPeer(file dataFile, p peer) (timing peerTiming, err error) {
	arguments := append([]string{p.name, file.path, strconv.Itoa(file.k), strconv.Itoa(iterations), strconv.Itoa(b.repeats), fmt.Sprint(b.budget())}, file.columns...)
	command := b.peerCommand(b.python, append([]string{"-"}, arguments...)...)
	command.Stdin = strings.NewReader(pythonScript)
	if p.isR {
		command = b.peerCommand("Rscript", append([]string{"-"}, arguments...)...)
		command.Stdin = strings.NewReader(rScript)
	}
	printed, err := output(command)
	if errors.Is(err, exec.ErrNotFound) {
		return timing, nil
	} else if err != nil {
		return timing, err
	}
	err = json.Unmarshal(printed, &timing)
	return timing, err
}
