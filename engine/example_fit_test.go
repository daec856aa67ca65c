package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/kstep/kstep/engine"
)

func ExampleFit() {
	x := []float64{1, 2, 1, 8, 9, 10}
	y := []float64{1, 1, 4, 7, 9, 8}
	data, err := engine.NewData([][]float64{x, y})
	if err != nil {
		log.Fatal(err)
	}
	result, err := engine.Fit(context.Background(), data, engine.Config{K: 2, Seed: 1, Starts: 10})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("labels", result.Labels)
	fmt.Printf("centres %.2f\n", result.Centers)
	fmt.Printf("between/total %.1f%%\n", 100*result.BetweenSS/result.TotalSS)
	// Output:
	// labels [0 0 0 1 1 1]
	// centres [[1.33 2.00] [9.00 8.00]]
	// between/total 93.0%
}

func ExampleRun_Frame() {
	data, err := engine.NewData([][]float64{{0, 2, 9, 13}})
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	run, err := engine.NewRun(ctx, data, engine.Config{StartRows: []int{0, 1}})
	if err != nil {
		log.Fatal(err)
	}
	for step, end := 1, engine.Running; end == engine.Running; step++ {
		frame, err := run.Frame(ctx, step)
		if err != nil {
			log.Fatal(err)
		}
		if frame.Phase == engine.PhaseAssign {
			fmt.Println("assign:", frame.Labels, "within SS", frame.WithinSS)
		} else {
			fmt.Println("update:", frame.Centers, "within SS", frame.WithinSS)
		}
		end = frame.End
	}
	// Output:
	// assign: [0 1 1 1] within SS 170
	// update: [[0] [8]] within SS 62
	// assign: [0 0 1 1] within SS 30
	// update: [[1] [11]] within SS 10
	// assign: [0 0 1 1] within SS 10
	// update: [[1] [11]] within SS 10
}
