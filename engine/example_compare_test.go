package engine_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/kstep/kstep/engine"
)

// threeGroups returns twelve points in three groups of four.
func threeGroups() *engine.Data {
	data, err := engine.NewData([][]float64{
		{1, 2, 1, 2, 8, 9, 8, 9, 4, 5, 4, 5},
		{1, 1, 2, 2, 1, 1, 2, 2, 8, 8, 9, 9},
	})
	if err != nil {
		log.Fatal(err)
	}
	return data
}

func ExampleSweep() {
	choice, err := engine.Sweep(context.Background(), threeGroups(), engine.Config{Seed: 1, Starts: 10}, engine.SweepOptions{MaxK: 4})
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range choice.Rows {
		fmt.Printf("k = %d: within SS %.1f, CH %.1f\n", row.K, row.WithinSS, row.CH)
	}
	fmt.Println("elbow at", choice.Best.Elbow)
	// Output:
	// k = 1: within SS 235.3, CH NaN
	// k = 2: within SS 104.0, CH 12.6
	// k = 3: within SS 6.0, CH 172.0
	// k = 4: within SS 5.0, CH 122.8
	// elbow at 3
}

func ExampleSurvey() {
	census, err := engine.Survey(context.Background(), threeGroups(), engine.Config{K: 3, Seed: 1, Starts: 100})
	if err != nil {
		log.Fatal(err)
	}
	best := census.Optima[0]
	fmt.Printf("%d of %d starts reached a within SS of %.0f\n", best.Count, census.Starts, best.WithinSS)
	// Output: 82 of 100 starts reached a within SS of 6
}

func ExampleSilhouette() {
	data, err := engine.NewData([][]float64{{0, 2, 10}})
	if err != nil {
		log.Fatal(err)
	}
	silhouettes, err := engine.Silhouette(context.Background(), data, []int32{0, 0, 1}, 2, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v, mean %.3f\n", silhouettes.Widths, silhouettes.Mean)
	// Output: [[0.8 0.75] [0]], mean 0.517
}

func ExampleAgree() {
	species := []int32{0, 0, 0, 1, 1, 1}
	clusters := []int32{1, 1, 1, 1, 0, 0}
	agreement := engine.Agree(species, clusters, 2, 2)
	fmt.Printf("table %v, match %v, %d misassigned, ARI %.2f\n", agreement.Table, agreement.Match, agreement.Mismatched, agreement.ARI)
	// Output: table [[0 3] [2 1]], match [1 0], 1 misassigned, ARI 0.32
}

func ExampleLog10Partitions() {
	fmt.Printf("%.1e\n", math.Pow(10, engine.Log10Partitions(50, 4)))
	// Output: 5.3e+28
}

func ExampleFit_exact() {
	data, err := engine.NewData([][]float64{{15, 1, 9, 2, 8}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := engine.Fit(context.Background(), data, engine.Config{K: 3, Algorithm: engine.Exact})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Centers, result.WithinSS)
	// Output: [[1.5] [8.5] [15]] 1
}

func ExampleFit_refine() {
	// Two centroids start in one group, which Lloyd's algorithm cannot mend.
	config := engine.Config{StartCenters: [][]float64{{1, 1}, {1, 2}, {6, 5}}}
	for _, config.Refine = range []bool{false, true} {
		result, err := engine.Fit(context.Background(), threeGroups(), config)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("refine %v: within SS %.0f\n", config.Refine, result.WithinSS)
	}
	// Output:
	// refine false: within SS 135
	// refine true: within SS 6
}
