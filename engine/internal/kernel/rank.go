package kernel

import (
	"math"
	"math/bits"
)

// Spare is how many items the vector forms may read or write past the end of a list, which must have that much room.
const Spare = 80

const (
	groupSize = 8  // centres that Rank measures at once
	keyLanes  = 16 // keys in the widest vector
	// farAway is the coordinate of the dummy centres that fill up the last group. Its square is finite in float32, and
	// larger than any real squared distance.
	farAway = 0x1p62
	// MaxCoordinate is the largest magnitude that Rank accepts in a point or a centre.
	MaxCoordinate = 0x1p44
)

// Centers is a set of centres in single precision, laid out for Rank.
//
// Rank gives each point a key: a float32 whose lowest bits are replaced by the number of the nearest centre. The float
// is a lower bound on the point's gap, which is how much farther every other centre is, plus the cluster's Drift at
// the time. Drift only grows, so the label is proven for as long as the key is above it, and no key has to be updated
// when the centres move. The float is 0 if single precision cannot prove that there is a gap.
type Centers struct {
	// Slack is, per cluster, the absolute error to allow in a gap.
	Slack []float32
	// Drift is, per cluster, a running total of how much the gaps of its points may have shrunk.
	Drift []float32
	// LabelMask selects the label in a key.
	LabelMask uint32

	dims int
	// groups holds the centres in groups of eight. A group has the eight values of each column in turn, and then the
	// eight centres' numbers, as the bits of floats.
	groups       []float32
	shrink, grow float32 // allow for the relative error in a distance
	absMask      uint32  // clears the sign of a float if the distance is along city blocks, and is otherwise 0
}

// NewCenters makes room for k centres. blocks makes the distance Manhattan's.
func NewCenters(k, dims int, blocks bool) *Centers {
	places, summing, absMask := RoundUp(k, groupSize), dims/2, uint32(0)
	if blocks { // there is no root to halve the error of the sum
		summing, absMask = dims, math.MaxInt32
	}
	labelBits := bits.Len(uint(places - 1))
	// The relative error of a distance, in units of 2^-24, is about dims/2 from summing the squares, 2^labelBits from
	// overwriting the lowest bits with the label, and under 16 from rounding the coordinates, the root and the gap.
	relativeError := 1.02 * float32(summing+1<<labelBits+16) * 0x1p-24
	c := &Centers{
		Slack: make([]float32, max(places, 2*keyLanes)), Drift: make([]float32, max(places, 2*keyLanes)),
		LabelMask: 1<<labelBits - 1, dims: dims, groups: make([]float32, places*(dims+1)),
		shrink: 1 - relativeError, grow: 1 + relativeError, absMask: absMask,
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

// Batch is one goroutine's space for ranking points.
type Batch struct {
	// Rows lists the points to rank, in ascending order. Expired or All fills it.
	Rows []int32
	// Rank sets Keys[i] to the key of point Rows[i], and Reach[i] to an upper bound on its distance from the centre
	// that the key names.
	Keys  []uint32
	Reach []float32
	// Notable has bit i set if that key has another label than the old one, or if either has no gap.
	Notable []uint64

	tile []float32
}

// NewBatch makes room for so many points.
func NewBatch(rows, dims int) Batch {
	rows += Spare
	return Batch{
		Rows: make([]int32, 0, rows), Keys: make([]uint32, 0, rows), Reach: make([]float32, 0, rows),
		Notable: make([]uint64, 0, rows/64+1), tile: Aligned[float32](keyLanes * RoundUp(dims, 4)),
	}
}

// All lists the points 0..count-1 in Rows.
func (b *Batch) All(count int) {
	rows := b.Rows[:count]
	for i := range rows {
		rows[i] = int32(i)
	}
	b.Rows = rows
}

// Expired lists in Rows the points whose key is no longer above their cluster's Drift, so that their label is in
// doubt.
func (b *Batch) Expired(c *Centers, keys []uint32) { widest.expired(b, c, keys) }

func (f form) expired(b *Batch, c *Centers, keys []uint32) {
	rows := b.Rows[:len(keys)+Spare]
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
	b.Rows = rows[:found]
}

// Rank measures the listed points. points holds one point after another, and then Spare more values.
func (b *Batch) Rank(c *Centers, points []float32, oldKeys []uint32) {
	widest.rank(b, c, points, oldKeys)
}

func (f form) rank(b *Batch, c *Centers, points []float32, oldKeys []uint32) {
	count := len(b.Rows)
	b.Keys, b.Reach, b.Notable = b.Keys[:count], b.Reach[:count], b.Notable[:(count+63)/64]
	if f == pureGo || count == 0 {
		clear(b.Notable)
		for i, row := range b.Rows {
			b.Keys[i], b.Reach[i] = c.rankGo(points[int(row)*c.dims:][:c.dims])
			if key, old := b.Keys[i], oldKeys[row]; (key^old)&c.LabelMask != 0 || min(key, old) <= c.LabelMask {
				b.Notable[i/64] |= 1 << (i % 64)
			}
		}
		return
	}
	// The vector forms read past the last row, and fill whole vectors.
	last := b.Rows[count-1]
	_, _ = points[(int(last)+1)*c.dims+Spare-1], oldKeys[last]
	for i := range Spare {
		b.Rows[:count+Spare][count+i] = last
	}
	f.rankVectors(b, c, RoundUp(count, keyLanes), points, oldKeys)
	b.Notable[len(b.Notable)-1] &= math.MaxUint64 >> (-count & 63)
}

// Abstain takes the place of Rank when a centre is too far away for single precision. It gives every listed point a
// key without a gap, so that the caller measures it in float64.
func (b *Batch) Abstain() {
	count := len(b.Rows)
	b.Keys, b.Reach, b.Notable = b.Keys[:count], b.Reach[:count], b.Notable[:(count+63)/64]
	clear(b.Keys)
	clear(b.Reach)
	clear(b.Notable)
	for i := range count {
		b.Notable[i/64] |= 1 << (i % 64)
	}
}

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) & math.MaxInt32) }

func (c *Centers) rankGo(point []float32) (key uint32, reach float32) {
	// Floats that are not negative compare as their bits do.
	best, second := uint32(math.MaxUint32), uint32(math.MaxUint32)
	for group := c.groups; len(group) > 0; group = group[groupSize:] {
		var s0, s1, s2, s3, s4, s5, s6, s7 float32
		for _, x := range point {
			at := (*[groupSize]float32)(group)
			group = group[groupSize:]
			if c.absMask != 0 {
				s0, s1, s2, s3 = s0+abs(x-at[0]), s1+abs(x-at[1]), s2+abs(x-at[2]), s3+abs(x-at[3])
				s4, s5, s6, s7 = s4+abs(x-at[4]), s5+abs(x-at[5]), s6+abs(x-at[6]), s7+abs(x-at[7])
				continue
			}
			s0 += (x - at[0]) * (x - at[0])
			s1 += (x - at[1]) * (x - at[1])
			s2 += (x - at[2]) * (x - at[2])
			s3 += (x - at[3]) * (x - at[3])
			s4 += (x - at[4]) * (x - at[4])
			s5 += (x - at[5]) * (x - at[5])
			s6 += (x - at[6]) * (x - at[6])
			s7 += (x - at[7]) * (x - at[7])
		}
		first := math.Float32bits(group[0])
		for i, sum := range [groupSize]float32{s0, s1, s2, s3, s4, s5, s6, s7} {
			if c.absMask != 0 {
				sum *= sum
			}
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
