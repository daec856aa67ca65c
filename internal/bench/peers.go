package main

import (
	_ "embed"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

var (
	//go:embed peers.py
	pythonScript string
	//go:embed peers.R
	rScript []byte
)

// peerTiming is the best of several runs of one peer. It is all zeros if the peer is missing.
type peerTiming struct {
	Seconds    float64
	Iterations int
	WithinSS   float64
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

// timePython runs some of the peers in peers.py on a file's columns.
func (b *bench) timePython(path string, columns []string, k int, peers ...string) (map[string]peerTiming, error) {
	job, err := json.Marshal(map[string]any{
		"path": path, "columns": columns, "k": k, "iterations": iterations, "repeats": b.repeats, "peers": peers,
	})
	if err != nil {
		return nil, err
	}
	text, err := output(b.peerCommand(b.python, "-c", pythonScript, string(job)))
	if err != nil {
		return nil, err
	}
	var timings map[string]peerTiming
	err = json.Unmarshal(text, &timings)
	return timings, err
}

// timeR runs R's Lloyd on a generated file.
func (b *bench) timeR(path string, s shape) (timing peerTiming, err error) {
	if found, _ := exec.LookPath("Rscript"); found == "" || b.quick {
		return timing, nil
	}
	script := filepath.Join(b.folder, "peers.R")
	if err := os.WriteFile(script, rScript, 0o600); err != nil {
		return timing, err
	}
	const repeats = 2 // it takes seconds
	text, err := output(b.peerCommand("Rscript", script, path,
		strconv.Itoa(s.dims), strconv.Itoa(s.k), strconv.Itoa(iterations), strconv.Itoa(min(b.repeats, repeats))))
	if err != nil {
		return timing, err
	}
	err = json.Unmarshal(text, &timing)
	return timing, err
}
