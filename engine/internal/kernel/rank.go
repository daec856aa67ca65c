package kernel

import (
	"math"
	"math/bits"
)

// Spare is the room that Expired and Rank need after the end of the slices that they fill, and of Rank's rows and points.
const Spare = 48

const (
	groupSize = 8  // centres that Rank measures at once
	keyLanes  = 16 // keys in the widest vector
	// farAway is where the unused places of the last group lie. Its square is finite, and beyond any real distance.
	farAway = 0x1p62
	// MaxCoordinate is the largest magnitude that Rank accepts in a point or a centre.
	MaxCoordinate = 0x1p44
)

// Centers is a set of centres in single precision, laid out for Rank.
//
// Rank gives each point a key: a float32 whose lowest bits are replaced by the number of the nearest centre. The float
// is a lower bound on the point's gap, which is how much farther every other centre is, plus the cluster's Drift at
// the time. It is 0 if single precision cannot prove that there is a gap.
type Centers struct {
	// Slack is, per cluster, the absolute error to allow in a gap.
	Slack []float32
	// Drift is, per cluster, a running total of how much the gaps of its points may have shrunk.
	Drift []float32
	// LabelMask selects the label in a key.
	LabelMask uint32

	dims int
	// groups holds, for each eight centres, eight values per column, and then the bits of their eight numbers.
	groups       []float32
	shrink, grow float32 // allow for the relative error in a distance
}

// NewCenters makes room for k centres.
func NewCenters(k, dims int) *Centers {
	places := RoundUp(k, groupSize)
	labelBits := bits.Len(uint(places - 1))
	// In units of 2^-24: summing the squares costs the distance about dims/2, the label bits 2^labelBits,
	// and rounding the coordinates, the root and the arithmetic of the gap less than 16.
	relativeError := 1.02 * float32(dims/2+1<<labelBits+16) * 0x1p-24
	c := &Centers{
		Slack: make([]float32, max(places, 2*keyLanes)), Drift: make([]float32, max(places, 2*keyLanes)),
		LabelMask: 1<<labelBits - 1, dims: dims, groups: make([]float32, places*(dims+1)),
		shrink: 1 - relativeError, grow: 1 + relativeError,
	}
	for place := range places {
		c.Set(place, 0, farAway)
		c.Set(place, dims, math.Float32frombits(uint32(place)))
	}
	return c
}

// Set gives a centre its value in column j.
func (c *Centers) Set(cluster, j int, value float32) {
	c.groups[(cluster/groupSize*(c.dims+1)+j)*groupSize+cluster%groupSize] = value
}

// NewTile returns the scratch space for one goroutine's calls of Rank.
func (c *Centers) NewTile() []float32 { return Aligned[float32](keyLanes * RoundUp(c.dims, 4)) }

// Expired lists in rows the keys whose gap the drift has used up, and returns that part of rows.
func (c *Centers) Expired(rows []int32, keys []uint32) []int32 { return widest.expired(c, rows, keys) }

func (f form) expired(c *Centers, rows []int32, keys []uint32) []int32 {
	rows = rows[:len(keys)+Spare]
	done, found := 0, 0
	if f != pureGo && len(keys) >= keyLanes {
		done = len(keys) / keyLanes * keyLanes
		found = f.expiredVectors(c, rows, keys[:done])
	}
	for row := done; row < len(keys); row++ {
		rows[found] = int32(row)
		if key := keys[row]; key&^c.LabelMask <= math.Float32bits(c.Drift[key&c.LabelMask]) {
			found++
		}
	}
	return rows[:found]
}

// Rank sets keys[i] to the key of point rows[i], and reach[i] to an upper bound on its distance from the centre that
// the key names. points holds one point after another. All four slices must have Spare room in their capacity.
func (c *Centers) Rank(keys []uint32, reach []float32, rows []int32, points, tile []float32) {
	widest.rank(c, keys, reach, rows, points, tile)
}

func (f form) rank(c *Centers, keys []uint32, reach []float32, rows []int32, points, tile []float32) {
	if f == pureGo || len(rows) == 0 {
		for i, row := range rows {
			keys[i], reach[i] = c.rankGo(points[int(row)*c.dims:][:c.dims])
		}
		return
	}
	last, padded := rows[len(rows)-1], RoundUp(len(rows), keyLanes)
	_ = points[:(int(last)+1)*c.dims+Spare]
	for i := range Spare {
		rows[:cap(rows)][len(rows)+i] = last
	}
	f.rankVectors(c, keys[:padded], reach[:padded], rows, points, tile[:keyLanes*RoundUp(c.dims, 4)])
}

func (c *Centers) rankGo(point []float32) (key uint32, reach float32) {
	// Floats that are not negative compare as their bits do.
	best, second := uint32(math.MaxUint32), uint32(math.MaxUint32)
	for group := c.groups; len(group) > 0; group = group[groupSize:] {
		var s0, s1, s2, s3, s4, s5, s6, s7 float32
		for _, x := range point {
			at := (*[groupSize]float32)(group)
			s0 += (x - at[0]) * (x - at[0])
			s1 += (x - at[1]) * (x - at[1])
			s2 += (x - at[2]) * (x - at[2])
			s3 += (x - at[3]) * (x - at[3])
			s4 += (x - at[4]) * (x - at[4])
			s5 += (x - at[5]) * (x - at[5])
			s6 += (x - at[6]) * (x - at[6])
			s7 += (x - at[7]) * (x - at[7])
			group = group[groupSize:]
		}
		first := math.Float32bits(group[0])
		for i, sum := range [groupSize]float32{s0, s1, s2, s3, s4, s5, s6, s7} {
			labelled := math.Float32bits(sum)&^c.LabelMask | (first + uint32(i))
			best, second = min(best, labelled), min(second, max(best, labelled))
		}
	}
	root := func(labelled uint32) float32 {
		return float32(math.Sqrt(float64(math.Float32frombits(labelled &^ c.LabelMask))))
	}
	label := best & c.LabelMask
	reach = root(best)*c.grow + c.Slack[label]
	gap := root(second)*c.shrink - reach
	if gap <= 0 {
		return label, reach
	}
	const roundDown = 1 - 0x1p-22
	return math.Float32bits((gap+c.Drift[label])*roundDown)&^c.LabelMask | label, reach
}
