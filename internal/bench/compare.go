package main

import (
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
)

var fitShapes = []shape{{1_000_000, 2, 16, 16, 5}, {500_000, 8, 16, 12, 2}, {100_000, 64, 32, 20, 0.6}}

// refineShapes stand in when no files are given.
var refineShapes = []shape{{10_000, 2, 20, 20, 10}, {100_000, 2, 100, 100, 50}, {50_000, 16, 20, 20, 1}}

// fitComparison is every side's timing of one shape.
type fitComparison struct {
	shape               shape
	kstep, avx2, pureGo kstepTiming
	python              map[string]peerTiming
	r                   peerTiming
}

func (b *bench) compareFit(s shape) (c fitComparison, err error) {
	c.shape = s
	path, err := b.generate(s)
	if err != nil {
		return c, err
	}
	for godebug, timing := range map[string]*kstepTiming{"": &c.kstep, "cpu.avx512f=off": &c.avx2, "cpu.avx2=off": &c.pureGo} {
		*timing, err = b.timeKstep(path, fromFirstRows(s.k), "GODEBUG="+godebug)
		if err != nil {
			return c, err
		}
	}
	peers := []string{"read", "lloyd", "elkan"}
	if !b.quick {
		peers = append(peers, "faiss")
	}
	c.python, err = b.timePython(path, c.kstep.Columns, s.k, peers...)
	if err != nil {
		return c, err
	}
	c.r, err = b.timeR(path, s)
	if err != nil {
		return c, err
	}
	return c, c.checkSameWork()
}

// checkSameWork refuses a comparison in which the sides did not reach the same clustering.
func (c fitComparison) checkSameWork() error {
	if c.avx2.WithinSS != c.kstep.WithinSS || c.pureGo.WithinSS != c.kstep.WithinSS {
		return fmt.Errorf("%v: kstep's within SS depends on the instruction set: %v, %v, %v", c.shape, c.kstep.WithinSS, c.avx2.WithinSS, c.pureGo.WithinSS)
	}
	for _, peer := range []struct {
		name      string
		timing    peerTiming
		tolerance float64
	}{
		{"R", c.r, 1e-9},
		{"scikit-learn", c.python["lloyd"], 1e-3}, // it assigns once more after the last iteration
	} {
		differs := peer.timing.Iterations != c.kstep.Iterations || math.Abs(peer.timing.WithinSS/c.kstep.WithinSS-1) > peer.tolerance
		if peer.timing.Seconds > 0 && differs {
			return fmt.Errorf("%v: %s reached %v in %d iterations, but kstep %v in %d", c.shape,
				peer.name, peer.timing.WithinSS, peer.timing.Iterations, c.kstep.WithinSS, c.kstep.Iterations)
		}
	}
	return nil
}

func (b *bench) compareFits() error {
	var fits, instructionSets, processes [][]string
	for _, s := range fitShapes {
		c, err := b.compareFit(s)
		if err != nil {
			return err
		}
		lloyd, elkan, fit := c.python["lloyd"].Seconds, c.python["elkan"].Seconds, c.kstep.fit
		scikit := min(lloyd, elkan)
		fits = append(fits, []string{
			s.String(), strconv.Itoa(c.kstep.Iterations), seconds(fit),
			withRatio(lloyd, fit), withRatio(elkan, fit), withRatio(c.r.Seconds, fit), withRatio(c.python["faiss"].Seconds, fit),
		})
		instructionSets = append(instructionSets, []string{s.String(), ratio(scikit, fit), ratio(scikit, c.avx2.fit), ratio(scikit, c.pureGo.fit)})
		processes = append(processes, []string{
			s.String(), seconds(c.kstep.process), withRatio(c.python["read"].Seconds+scikit, c.kstep.process), memory(c.kstep, s),
		})
	}
	printTable("Lloyd's algorithm from the first k rows",
		[]string{"data", "iterations", "kstep", "scikit-learn lloyd", "scikit-learn elkan", "R", "faiss (float32)"}, fits)
	printTable("Against the faster of scikit-learn's two, by instruction set", []string{"data", "all", "without AVX-512", "pure Go"}, instructionSets)
	printTable("From CSV to JSON", []string{"data", "kstep", "pandas and scikit-learn", "kstep's peak memory"}, processes)
	return nil
}

func (b *bench) measureScaling() error {
	var rows [][]string
	var previous kstepTiming
	for _, count := range []int{100_000, 1_000_000, 10_000_000} {
		s := fitShapes[0]
		s.rows = count
		path, err := b.generate(s)
		if err != nil {
			return err
		}
		// No shift is below 0, so every size makes all the iterations.
		timing, err := b.timeKstep(path, append(fromFirstRows(s.k), "--stop", "shift", "--tol", "0"))
		if err != nil {
			return err
		}
		grown := func(now, before float64) string {
			if before == 0 {
				return seconds(now)
			}
			return withRatio(now, before)
		}
		rows = append(rows, []string{s.String(), grown(timing.fit, previous.fit), grown(timing.process, previous.process), memory(timing, s)})
		previous = timing
	}
	printTable("Ten times the rows", []string{"data", "fit", "whole process", "peak memory"}, rows)
	return nil
}

// refineCase is a file to refine a clustering of.
type refineCase struct {
	name, path string
	k          int
}

func (b *bench) refineCases() (cases []refineCase, err error) {
	for _, argument := range b.files {
		colon := strings.LastIndex(argument, ":")
		k, err := strconv.Atoi(argument[colon+1:])
		if colon < 0 || err != nil {
			return nil, fmt.Errorf("%q does not say how many clusters to find: write FILE.csv:K", argument)
		}
		cases = append(cases, refineCase{fmt.Sprintf("%s, k = %d", filepath.Base(argument[:colon]), k), argument[:colon], k})
	}
	if len(cases) > 0 {
		return cases, nil
	}
	for _, s := range refineShapes {
		path, err := b.generate(s)
		if err != nil {
			return nil, err
		}
		cases = append(cases, refineCase{s.String(), path, s.k})
	}
	return cases, nil
}

func (b *bench) compareRefining() error {
	cases, err := b.refineCases()
	if err != nil {
		return err
	}
	var rows [][]string
	for _, c := range cases {
		flags := []string{"-k", strconv.Itoa(c.k)}
		starts, err := b.timeKstep(c.path, flags)
		if err != nil {
			return err
		}
		refined, err := b.timeKstep(c.path, append(flags, "--refine"))
		if err != nil {
			return err
		}
		python, err := b.timePython(c.path, refined.Columns, c.k, "ten starts")
		if err != nil {
			return err
		}
		peer := python["ten starts"]
		rows = append(rows, []string{
			c.name, seconds(starts.fit), seconds(refined.fit), withRatio(peer.Seconds, refined.fit),
			fmt.Sprintf("%+.2f%%", 100*(peer.WithinSS/refined.WithinSS-1)),
		})
	}
	printTable("Ten starts, and --refine after them",
		[]string{"data", "kstep", "kstep --refine", "scikit-learn (against --refine)", "its within SS"}, rows)
	return nil
}

func seconds(s float64) string { return fmt.Sprintf("%.3f s", s) }

func ratio(theirs, ours float64) string { return fmt.Sprintf("%.1f×", theirs/ours) }

// withRatio writes a time, and how many times ours it is.
func withRatio(theirs, ours float64) string {
	if theirs == 0 {
		return "not run"
	}
	return fmt.Sprintf("%s (%s)", seconds(theirs), ratio(theirs, ours))
}

// memory writes the peak beside its limit: three times the matrix, plus 100 MB.
func memory(timing kstepTiming, s shape) string {
	const megabyte = 1_000_000
	if timing.peakBytes == 0 {
		return "not measured"
	}
	return fmt.Sprintf("%d MB of %d allowed", timing.peakBytes/megabyte, 3*8*s.rows*s.dims/megabyte+100)
}
