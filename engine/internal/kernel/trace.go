package kernel

import "math"

// Lanes is the number of iterations that Trace measures at once.
const Lanes = 8

// Tile is a copy of some rows, with their labels and the changes that Lanes iterations make to them.
type Tile struct {
	// Labels holds one per row.
	Labels []int32

	values       []float64 // column by column
	stride, dims int
	// Bit t of changes[row] says that iteration t gives the row the label targets[row*Lanes+t].
	changes []uint8
	targets []uint16
}

// NewTile makes room for up to so many rows.
func NewTile(rows, dims int) *Tile {
	// Columns an odd number of cache lines apart do not compete for places in the cache.
	const line = 8
	stride := RoundUp(rows, 2*line) + line
	return &Tile{
		Labels: make([]int32, 0, rows), values: Aligned[float64](stride * dims), stride: stride, dims: dims,
		changes: make([]uint8, rows), targets: make([]uint16, rows*Lanes),
	}
}

// Load copies one row for each label, starting at row from.
func (t *Tile) Load(columns [][]float64, from int, labels []int32) {
	t.Labels = t.Labels[:len(labels)]
	copy(t.Labels, labels)
	for j, column := range columns {
		copy(t.values[j*t.stride:], column[from:from+len(labels)])
	}
}

// Change tells the next Trace that one of its iterations gives a row of the tile a new label.
func (t *Tile) Change(row, iteration int, label uint16) {
	t.changes[row] |= 1 << (uint(iteration) % Lanes)
	t.targets[row*Lanes+iteration] = label
}

// Sums holds two totals for each of Lanes iterations, both of distances to the centres from which that iteration
// starts. Sums[i] is of squared distances, under the labels before iteration i changes them: the within SS of the
// iteration before. Sums[Lanes+i] is of unsquared distances, under the labels after the changes: the error of
// iteration i.
type Sums [2 * Lanes]float64

// Trace adds the tile's rows to sums, in row order, and applies the changes to its labels. The value of column j of a
// cluster's centre in iteration i is centers[(cluster·dims + j)·Lanes + i]. Lanes from number iterations on may be
// left out.
func (t *Tile) Trace(sums *Sums, centers []float64, iterations int) {
	widest.trace(t, sums, centers, iterations)
}

func (f form) trace(t *Tile, sums *Sums, centers []float64, iterations int) {
	const rowsAtOnce = 4
	done := 0
	if f != pureGo && len(t.Labels) >= rowsAtOnce {
		done = len(t.Labels) / rowsAtOnce * rowsAtOnce
		f.traceVectors(t, done, sums, centers)
	}
	defer clear(t.changes)
	for row := done; row < len(t.Labels); row++ {
		distances := t.distances(row, centers[int(t.Labels[row])*t.dims*Lanes:])
		for lane := range iterations {
			sums[lane] += distances[lane]
			if t.changes[row]>>lane&1 != 0 {
				t.Labels[row] = int32(t.targets[row*Lanes+lane])
				distances = t.distances(row, centers[int(t.Labels[row])*t.dims*Lanes:])
			}
			sums[Lanes+lane] += math.Sqrt(distances[lane])
		}
	}
}

// distances returns a row's squared distance from one cluster's centre in each iteration.
func (t *Tile) distances(row int, center []float64) [Lanes]float64 {
	var s0, s1, s2, s3, s4, s5, s6, s7 float64
	for j := range t.dims {
		x, at := t.values[j*t.stride+row], (*[Lanes]float64)(center[j*Lanes:])
		s0 += float64((x - at[0]) * (x - at[0]))
		s1 += float64((x - at[1]) * (x - at[1]))
		s2 += float64((x - at[2]) * (x - at[2]))
		s3 += float64((x - at[3]) * (x - at[3]))
		s4 += float64((x - at[4]) * (x - at[4]))
		s5 += float64((x - at[5]) * (x - at[5]))
		s6 += float64((x - at[6]) * (x - at[6]))
		s7 += float64((x - at[7]) * (x - at[7]))
	}
	return [Lanes]float64{s0, s1, s2, s3, s4, s5, s6, s7}
}
