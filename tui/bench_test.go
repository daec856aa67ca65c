package tui

import (
	"cmp"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
)

var openLines = flag.String("open", "data iris|step end|panel elbow", "the `commands` of BenchmarkOpen, between bars")

// BenchmarkOpen times all the work that a screen needs. The grid of internal/bench runs it for each panel.
func BenchmarkOpen(b *testing.B) {
	s := state(b, strings.Split(*openLines, "|")...)
	if err := cmp.Or(s.Check(), s.RefusesPanel(s.Panel)); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		d := drive(b, launch{settings: s})
		if d.fatal != nil {
			b.Fatal(d.fatal)
		}
		if d.resize(160, 48); d.notice != nil && d.notice.Warning {
			b.Fatal(d.notice.Body)
		}
	}
}

// aMillionPoints opens a million points in a 200x60 window, one iteration in.
func aMillionPoints(b *testing.B) *driver {
	file, err := os.Create(filepath.Join(b.TempDir(), "million.csv"))
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	if err := datasets.WriteBlobs(file, datasets.BlobOptions{Rows: 1_000_000, Dims: 2, Groups: 16, Spread: 5, Seed: 1}); err != nil {
		b.Fatal(err)
	}
	d := open(b, "data "+file.Name(), "k 16")
	d.resize(200, 60)
	return d.hit("space")
}

// BenchmarkStep times all the work of a key, the look ahead included, over the first 20 iterations, in which the most points move.
func BenchmarkStep(b *testing.B) {
	d := aMillionPoints(b)
	for b.Loop() {
		d.hit("space")
		if d.frame().Iteration >= 20 {
			b.StopTimer()
			d.hit("s")
			b.StartTimer()
		}
	}
}

func BenchmarkStepBack(b *testing.B) {
	d := aMillionPoints(b)
	for b.Loop() {
		if d.frame().Iteration <= 1 {
			b.StopTimer()
			d.set("step 20")
			b.StartTimer()
		}
		d.hit("left")
	}
}

// BenchmarkRedraw times a whole screen in which the data has not changed.
func BenchmarkRedraw(b *testing.B) {
	d := aMillionPoints(b).set("step 20")
	for b.Loop() {
		d.resize(200, 60)
	}
}
