package tui

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/kstep/kstep/datasets"
)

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
