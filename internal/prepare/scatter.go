package prepare

import (
	"context"
	"slices"
)

const blockRows = 256

// block is a few rows of one column, about its mean. Zeros fill it up.
type block [blockRows]float64

// scatterMatrix sums the products about the means, a few rows at a time, so that no copy of the data is needed.
// Only the upper triangle is sure to be filled.
func scatterMatrix(ctx context.Context, columns [][]float64, means []float64) ([][]float64, error) {
	dims := len(columns)
	even := dims + dims%2
	scatter, blocks := slices.Collect(slices.Chunk(make([]float64, even*even), even)), make([]block, even)
	for from := 0; from < len(columns[0]); from += blockRows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j, values := range columns {
			blocks[j] = block{}
			for row, value := range values[from:min(from+blockRows, len(values))] {
				blocks[j][row] = value - means[j]
			}
		}
		for i := 0; i < even; i += 2 {
			for j := i; j < even; j += 2 {
				addProducts(scatter[i][j:], scatter[i+1][j:], &blocks[i], &blocks[i+1], &blocks[j], &blocks[j+1])
			}
		}
	}
	for i, row := range scatter {
		scatter[i] = row[:dims]
	}
	return scatter[:dims], nil
}

// addProducts adds a·x and a·y to upper, and b·x and b·y to lower. Four sums at once do not wait for each other.
func addProducts(upper, lower []float64, a, b, x, y *block) {
	var ax, ay, bx, by float64
	for row := range blockRows {
		ax += float64(a[row] * x[row])
		ay += float64(a[row] * y[row])
		bx += float64(b[row] * x[row])
		by += float64(b[row] * y[row])
	}
	upper[0] += ax
	upper[1] += ay
	lower[0] += bx
	lower[1] += by
}
