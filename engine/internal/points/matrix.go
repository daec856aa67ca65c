package points

// NewMatrix returns rows of zeros, such as k centres at the origin.
func NewMatrix(rows, columns int) [][]float64 {
	values := make([]float64, rows*columns)
	matrix := make([][]float64, rows)
	for i := range matrix {
		matrix[i] = values[i*columns : (i+1)*columns : (i+1)*columns]
	}
	return matrix
}

// Clone copies a matrix. An empty one gives nil.
func Clone(matrix [][]float64) [][]float64 {
	if len(matrix) == 0 {
		return nil
	}
	clone := NewMatrix(len(matrix), len(matrix[0]))
	for i, row := range matrix {
		copy(clone[i], row)
	}
	return clone
}
