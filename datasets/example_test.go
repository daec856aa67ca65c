package datasets_test

import (
	"context"
	"fmt"
	"log"

	"github.com/kstep/kstep/datasets"
)

func ExampleTable_Matrix() {
	table, err := datasets.Builtin{Name: "penguins"}.Table()
	if err != nil {
		log.Fatal(err)
	}
	matrix, err := table.Matrix(datasets.Selection{Scale: datasets.ScaleZ})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(matrix.Names, len(matrix.Columns[0]))
	fmt.Println(matrix.Truth.Names)
	// Output:
	// [bill_length_mm bill_depth_mm flipper_length_mm body_mass_g] 342
	// [Adelie Chinstrap Gentoo]
}

func ExampleMatrix_PCA() {
	table, err := datasets.Builtin{Name: "iris"}.Table()
	if err != nil {
		log.Fatal(err)
	}
	matrix, err := table.Matrix(datasets.Selection{})
	if err != nil {
		log.Fatal(err)
	}
	view, err := matrix.PCA(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f of the variance; the first flower is at %.3f, %.3f\n", view.Explained, view.X[0], view.Y[0])
	// Output: [0.9246 0.0531] of the variance; the first flower is at -2.684, 0.319
}
