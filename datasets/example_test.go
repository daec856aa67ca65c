package datasets_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"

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

func ExampleRead() {
	const file = "Kunde;Umsatz\nAda;1.204,50 €\nBen;99,90 €\nSumme;1.304,40 €\n"
	table, err := datasets.Read(context.Background(), strings.NewReader(file), datasets.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(table.Columns[1].Values)
	fmt.Println(strings.Join(table.Notes, "\n"))
	// Output:
	// [1204.5 99.9]
	// Split the lines at semicolons (--delimiter changes this).
	// Skipped 1 line of totals or averages (line 4: "Summe 1.304,40 €"); --keep-totals reads such lines as rows.
	// Read decimal commas, and any points as marks of thousands, in "Umsatz" (--decimal changes this).
	// Kept the numbers as written, and dropped € from "Umsatz".
}

func ExampleScan() {
	const file = "name,x,y\nAda,1.50,2\nBen,NA,4\n"
	rows, err := datasets.Scan(context.Background(), strings.NewReader(file), datasets.Options{}, []string{"Y", "X"})
	if err != nil {
		log.Fatal(err)
	}
	for rows.Next() {
		fmt.Println(rows.Cells(), rows.Numbers())
	}
	if err := errors.Join(rows.Err(), rows.Close()); err != nil {
		log.Fatal(err)
	}
	// Output:
	// [Ada 1.50 2] [2 1.5]
	// [Ben NA 4] [4 NaN]
}
