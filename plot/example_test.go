package plot_test

import (
	"bytes"
	"fmt"
	"image/png"
	"log"
	"strings"

	"github.com/kstep/kstep/plot"
)

func ExampleCanvas() {
	scene := &plot.Scene{
		Cloud:  plot.NewCloud([]float64{1, 2, 3, 9, 10, 11}, []float64{1, 3, 1, 4, 6, 4}),
		XLabel: "x", YLabel: "y",
		Labels:    []int32{0, 0, 0, 1, 1, 1},
		Centroids: []plot.Centroid{{At: plot.Point{X: 2, Y: 1.7}}, {At: plot.Point{X: 10, Y: 4.7}}},
	}
	for _, line := range plot.NewCanvas().Draw(scene, 36, 11, plot.NewTheme(plot.Look{Depth: plot.NoColor})) {
		fmt.Println(strings.TrimRight(line, " "))
	}
	// Output:
	// y  │
	//   6┤                            ▲
	//    │
	//    │                           [2]
	//   4┤                         ▲     ▲
	//    │   ●
	//    │
	//   2┤  [1]
	//    │●     ●
	//    │
	//    └── 2 ─── 4 ──── 6 ─── 8 ── 10  x
}

func ExampleChart() {
	chart := plot.Chart{Title: "within SS", XLabel: "k", First: 1, Values: []float64{681, 152, 79, 57, 46}, Marks: []int{2}}
	for _, line := range chart.Draw(36, 10, plot.NewTheme(plot.Look{Depth: plot.NoColor})) {
		fmt.Println(strings.TrimRight(line, " "))
	}
	// Output:
	// within SS by k
	//     │ ●╮
	//  600┤  ╰╮
	//     │   ╰╮
	//  400┤    ╰╮
	//     │     ╰╮
	//  200┤      ╰─◆╮
	//     │        ┊╰─────●──────●───╮
	//     │        ┊                 ╰──●
	//       1      2      3      4      5
}

func ExamplePicture() {
	scene := &plot.Scene{Cloud: plot.NewCloud([]float64{1, 2, 9}, []float64{1, 3, 4}), Title: "Three points"}
	var file bytes.Buffer
	if err := (plot.Picture{Width: 640, Look: plot.Look{Background: plot.Light}}).PNG(&file, scene); err != nil {
		log.Fatal(err)
	}
	size, err := png.DecodeConfig(&file)
	fmt.Println(size.Width, size.Height, err)
	// Output: 640 360 <nil>
}
