package kernel

import "math"

// NearerRows is the number of rows that Nearer's vector forms take at a time.
const NearerRows = 32

// Nearer sets out[i] to the lesser of limit[i] and the squared distance from row from+i to center, and returns the
// sum of out. That sum is taken in eight interleaved parts, which are then added in order. out may be limit.
func Nearer(out, limit []float64, columns [][]float64, from int, center []float64) float64 {
	return widest.nearer(false, out, limit, columns, from, center)
}

// NearerBlocks is Nearer for the square of the distance along city blocks, which is Manhattan's.
func NearerBlocks(out, limit []float64, columns [][]float64, from int, center []float64) float64 {
	return widest.nearer(true, out, limit, columns, from, center)
}

func (f form) nearer(blocks bool, out, limit []float64, columns [][]float64, from int, center []float64) float64 {
	var parts [8]float64
	limit, center = limit[:len(out)], center[:len(columns)]
	done := 0
	if f != pureGo && len(out) >= NearerRows {
		_ = columns[0][from : from+len(out)]
		done = len(out) / NearerRows * NearerRows
		f.nearerVectors(blocks, out[:done], limit, columns, from, center, &parts)
	}
	for ; done < len(out); done += NearerRows {
		end := min(done+NearerRows, len(out))
		nearerGo(blocks, out[done:end], limit[done:end], columns, from+done, center, &parts)
	}
	var sum float64
	for _, part := range parts {
		sum += part
	}
	return sum
}

// nearerGo takes up to NearerRows rows.
func nearerGo(blocks bool, out, limit []float64, columns [][]float64, from int, center []float64, parts *[8]float64) {
	var room [NearerRows]float64
	distances := room[:len(out)]
	for j, column := range columns {
		coordinate, values := center[j], column[from:][:len(distances)]
		if blocks {
			for i, value := range values {
				distances[i] += math.Abs(value - coordinate)
			}
			continue
		}
		for i, value := range values {
			difference := value - coordinate
			distances[i] += float64(difference * difference)
		}
	}
	for i, distance := range distances {
		if blocks {
			distance = float64(distance * distance)
		}
		out[i] = min(distance, limit[i])
		parts[i%8] += out[i]
	}
}
