package pca

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/num/eigen"
)

const blockRows = 256

// centered is X, the data less the mean of each column. Its scatter matrix is XᵀX.
type centered struct {
	columns [][]float64
	mean    []float64
}

func center(columns [][]float64) centered {
	c := centered{columns: columns}
	for _, values := range columns {
		c.mean = append(c.mean, num.Mean(values))
	}
	return c
}

// evenRows returns rows of zeros, and one more if count is odd, since the inner loops take two at a time.
func evenRows(count, length int) [][]float64 {
	rows := make([][]float64, count+count%2)
	for i := range rows {
		rows[i] = make([]float64, length)
	}
	return rows
}

// scatterMatrix returns XᵀX, of which only the upper triangle is sure to be filled. It centres a block of rows at a
// time, so that no copy of the data is needed.
func (c centered) scatterMatrix(ctx context.Context) ([][]float64, error) {
	dims, n := len(c.columns), len(c.columns[0])
	block, scatter := evenRows(dims, blockRows), evenRows(dims, dims+1)
	for from := 0; from < n; from += blockRows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rows := min(blockRows, n-from)
		for j, values := range c.columns {
			to, mean := block[j][:rows], c.mean[j]
			for row, value := range values[from:][:rows] {
				to[row] = value - mean
			}
		}
		for i := 0; i < dims; i += 2 {
			for j := i; j < dims; j += 2 {
				addProducts(scatter[i][j:], scatter[i+1][j:], block[i][:rows], block[i+1], block[j], block[j+1])
			}
		}
	}
	return trim(scatter, dims, dims), nil
}

// scatterShares is XᵀX divided by its trace, so that its eigenvalues are shares of the variance. It is never formed.
func (c centered) scatterShares() (eigen.Operator, error) {
	total := math.SmallestNonzeroFloat64 // constant data then gives zeros, not NaN
	for j, values := range c.columns {
		for _, value := range values {
			total += float64((value - c.mean[j]) * (value - c.mean[j]))
		}
	}
	if !(total <= math.MaxFloat64) {
		return eigen.Operator{}, ErrOverflow
	}
	multiply := func(ctx context.Context, vectors [][]float64) (products [][]float64, err error) {
		for pair := range slices.Chunk(vectors, 2) {
			u, v, err := c.multiplyTwo(ctx, pair[0], pair[len(pair)-1])
			if err != nil {
				return nil, err
			}
			for j := range u {
				u[j], v[j] = u[j]/total, v[j]/total
			}
			products = append(products, u, v)
		}
		return products[:len(vectors)], nil
	}
	return eigen.Operator{Size: len(c.columns), Multiply: multiply}, nil
}

// multiplyTwo returns Xᵀ(Xu) and Xᵀ(Xv), which share each reading of the data. It takes the columns in pairs, from
// both ends, so that the middle one of an odd number is paired with itself.
func (c centered) multiplyTwo(ctx context.Context, u, v []float64) (uImage, vImage []float64, err error) {
	uImage, vImage = make([]float64, len(u)), make([]float64, len(v))
	const stretch = 2048 // rows whose scores stay in the fastest cache
	for from, n := 0, len(c.columns[0]); from < n; from += stretch {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		scores := make([][2]float64, min(stretch, n-from))
		for i, j := 0, len(u)-1; i <= j; i, j = i+1, j-1 {
			xs, ys := c.columns[i][from:][:len(scores)], c.columns[j][from:][:len(scores)]
			xMean, yMean := c.mean[i], c.mean[j]
			ux, vx, uy, vy := u[i], v[i], u[j], v[j]
			if i == j {
				uy, vy = 0, 0
			}
			for row := range scores {
				x, y := xs[row]-xMean, ys[row]-yMean
				scores[row][0] += float64(x*ux) + float64(y*uy)
				scores[row][1] += float64(x*vx) + float64(y*vy)
			}
		}
		for i, j := 0, len(u)-1; i <= j; i, j = i+1, j-1 {
			xs, ys := c.columns[i][from:][:len(scores)], c.columns[j][from:][:len(scores)]
			xMean, yMean := c.mean[i], c.mean[j]
			ux, vx, uy, vy := uImage[i], vImage[i], uImage[j], vImage[j]
			for row := range scores {
				x, y := xs[row]-xMean, ys[row]-yMean
				ux, vx = ux+float64(x*scores[row][0]), vx+float64(x*scores[row][1])
				uy, vy = uy+float64(y*scores[row][0]), vy+float64(y*scores[row][1])
			}
			uImage[i], vImage[i], uImage[j], vImage[j] = ux, vx, uy, vy
		}
	}
	return uImage, vImage, nil
}

// trim cuts a matrix down to so many rows and columns.
func trim(matrix [][]float64, rows, columns int) [][]float64 {
	for i, row := range matrix {
		matrix[i] = slices.Clip(row[:columns])
	}
	return matrix[:rows]
}

// addProducts adds a·x and a·y to the first two entries of upper, and b·x and b·y to those of lower. The four sums do
// not wait for each other.
func addProducts(upper, lower, a, b, x, y []float64) {
	var ax, ay, bx, by float64
	b, x, y = b[:len(a)], x[:len(a)], y[:len(a)]
	for row := range a {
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
