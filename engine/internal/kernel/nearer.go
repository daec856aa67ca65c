// Package kernel holds the inner loops of the engine.
package kernel

// Nearer sets out[i] to the lesser of limit[i] and the squared distance from row from+i to center, and returns the
// sum of out. That sum is taken in eight interleaved parts, which are then added in order. out may be limit.
func Nearer(out, limit []float64, columns [][]float64, from int, center []float64) float64 {
	var parts [8]float64
	for i := range out {
		var distance float64
		for j, column := range columns {
			difference := column[from+i] - center[j]
			distance += float64(difference * difference)
		}
		out[i] = min(distance, limit[i])
		parts[i%8] += out[i]
	}
	var sum float64
	for _, part := range parts {
		sum += part
	}
	return sum
}
