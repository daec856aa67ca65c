package kernel

import (
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// eachForm runs a test on every form that this processor has, with the same random numbers.
func eachForm(t *testing.T, test func(t *testing.T, f form, r *rand.Rand)) {
	names := []string{pureGo: "Go", avx2: "AVX2", avx512: "AVX-512"}
	if runtime.GOARCH == "arm64" {
		names[neon] = "NEON"
	}
	for f, name := range names[:widest+1] {
		t.Run(name, func(t *testing.T) { test(t, form(f), rand.New(rand.NewPCG(1, 1))) })
	}
}

func randomMatrix(r *rand.Rand, rows, columns int) [][]float64 {
	values := make([]float64, rows*columns)
	for i := range values {
		values[i] = r.NormFloat64()
	}
	return slices.Collect(slices.Chunk(values, columns))
}

func squaredDistance(columns [][]float64, row int, center func(j int) float64) (sum float64) {
	for j, column := range columns {
		sum += float64((column[row] - center(j)) * (column[row] - center(j)))
	}
	return sum
}

func TestNearer(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		for rows := range 140 {
			const from = 3
			dims := 1 + r.IntN(9)
			columns, center := randomMatrix(r, dims, from+rows), randomMatrix(r, 1, dims)[0]
			got, want, parts := make([]float64, rows), make([]float64, rows), make([]float64, 8)
			for i := range rows {
				got[i] = 4 * float64(dims) * r.Float64()
				want[i] = min(got[i], squaredDistance(columns, from+i, func(j int) float64 { return center[j] }))
				parts[i%8] += want[i]
			}
			wantSum := parts[0] + parts[1] + parts[2] + parts[3] + parts[4] + parts[5] + parts[6] + parts[7]
			if sum := f.nearer(false, got, got, columns, from, center); sum != wantSum || !slices.Equal(got, want) {
				t.Fatalf("%d × %d: %v, sum %v; want %v, sum %v", rows, dims, got, sum, want, wantSum)
			}
		}
	})
}

func TestNearerBlocks(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		for rows := range 140 {
			const from = 3
			dims := 1 + r.IntN(9)
			columns, center := randomMatrix(r, dims, from+rows), randomMatrix(r, 1, dims)[0]
			got, want := make([]float64, rows), make([]float64, rows)
			for i := range rows {
				var distance float64
				for j, column := range columns {
					distance += math.Abs(column[from+i] - center[j])
				}
				got[i] = 4 * float64(dims*dims) * r.Float64()
				want[i] = min(got[i], distance*distance)
			}
			if f.nearer(true, got, got, columns, from, center); !slices.Equal(got, want) {
				t.Fatalf("%d × %d: %v, want %v", rows, dims, got, want)
			}
		}
	})
}

func TestTrace(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		for rows := 1; rows < 70; rows++ {
			const k = 5
			dims := 1 + r.IntN(9)
			columns, centers := randomMatrix(r, dims, rows), randomMatrix(r, 1, k*dims*Lanes)[0]
			labels, tile := make([]int32, rows), NewTile(rows, dims)
			for row := range labels {
				labels[row] = r.Int32N(k)
			}
			tile.Load(columns, 0, labels)
			got, want := Sums{1, 2, 3}, Sums{1, 2, 3}
			for row := range labels {
				for lane := range Lanes {
					center := func(j int) float64 { return centers[(int(labels[row])*dims+j)*Lanes+lane] }
					want[lane] += squaredDistance(columns, row, center)
					if r.IntN(6) == 0 {
						labels[row] = r.Int32N(k)
						tile.Change(row, lane, uint16(labels[row]))
					}
					want[Lanes+lane] += math.Sqrt(squaredDistance(columns, row, center))
				}
			}
			if f.trace(tile, &got, centers, Lanes); got != want || !slices.Equal(tile.Labels, labels) {
				t.Fatalf("%d × %d: sums %v, want %v", rows, dims, got, want)
			}
		}
	})
}

// A sum would hide a root that is wrong in its last bit, so here one row in each vector's worth is away from its
// centre. Near a power of two, roots come closest to half way between two floats.
func TestTraceRoundsEveryRootCorrectly(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		const rows, dims = 4, 2
		tile, centers, origin := NewTile(rows, dims), make([]float64, 2*dims*Lanes), [][]float64{make([]float64, rows), make([]float64, rows)}
		for trial := range 40_000 {
			labels, away := make([]int32, rows), centers[dims*Lanes:]
			labels[trial%rows] = 1
			for lane := range Lanes {
				scale := math.Ldexp(1, r.IntN(1000)-530)
				away[lane], away[Lanes+lane] = r.Float64()*scale, r.Float64()*scale
				if trial%5 == 0 {
					away[lane], away[Lanes+lane] = scale, math.Sqrt(float64(r.IntN(99)))*0x1p-26*scale
				}
			}
			var sums Sums
			tile.Load(origin, 0, labels)
			f.trace(tile, &sums, centers, Lanes)
			for lane, square := range sums[:Lanes] {
				if sums[Lanes+lane] != math.Sqrt(square) {
					t.Fatalf("the root of %x is %x, want %x", square, sums[Lanes+lane], math.Sqrt(square))
				}
			}
		}
	})
}

func TestExpired(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		for rows := range 200 {
			k := []int{1, 9, 16, 17, 32, 33, 1000}[rows%7]
			c, b, keys := NewCenters(k, 1, false), NewBatch(rows, 1), make([]uint32, rows)
			for cluster := range k {
				c.Drift[cluster] = float32(r.IntN(4))
			}
			var want []int32
			for row := range keys {
				label, bound := r.IntN(k), float32(r.IntN(4))
				if keys[row] = math.Float32bits(bound) | uint32(label); bound <= c.Drift[label] {
					want = append(want, int32(row))
				}
			}
			if f.expired(&b, c, keys); !slices.Equal(b.Rows, want) {
				t.Fatalf("k = %d: rows %v, want %v", k, b.Rows, want)
			}
		}
	})
}

// rankCase is random points and centres that single precision holds exactly.
type rankCase struct {
	dims    int
	points  []float32
	centers [][]float64
	single  *Centers
	oldKeys []uint32
	power   float64 // 1 for city blocks
}

func newRankCase(r *rand.Rand, rows, dims, k int) rankCase {
	power := float64(1 + r.IntN(2))
	c := rankCase{
		dims, make([]float32, rows*dims+Spare), randomMatrix(r, k, dims), NewCenters(k, dims, power == 1),
		make([]uint32, rows), power,
	}
	for i := range c.points {
		c.points[i] = float32(r.NormFloat64())
	}
	for cluster, center := range c.centers {
		for j := range center {
			center[j] = float64(float32(center[j]))
			c.single.Set(cluster, j, float32(center[j]))
		}
		c.single.Drift[cluster], c.single.Slack[cluster] = r.Float32(), 0.01*r.Float32()
	}
	for row := range c.oldKeys {
		c.oldKeys[row] = math.Float32bits(float32(r.IntN(4))) | uint32(r.IntN(min(k, 2)))
	}
	return c
}

// truth returns a point's distance from a centre, and how much farther the nearest of the others is.
func (c rankCase) truth(row int32, label uint32) (distance, gap float64) {
	other := farAway
	for cluster, center := range c.centers {
		var sum float64
		for j, value := range center {
			sum += math.Pow(math.Abs(float64(c.points[int(row)*c.dims+j])-value), c.power)
		}
		if uint32(cluster) == label {
			distance = math.Pow(sum, 1/c.power)
		} else {
			other = min(other, math.Pow(sum, 1/c.power))
		}
	}
	return distance, other - distance
}

func TestRankBoundsAreTrueAndTight(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		for rows := range 150 {
			c := newRankCase(r, rows, []int{1, 2, 3, 4, 5, 16, 37}[rows%7], []int{2, 8, 9, 17, 33, 70}[rows%6])
			b, mask := NewBatch(rows, c.dims), c.single.LabelMask
			b.All(rows)
			b.Rows = slices.DeleteFunc(b.Rows, func(int32) bool { return r.IntN(4) == 0 })
			f.rank(&b, c.single, c.points, c.oldKeys)
			notable, loose := make([]uint64, len(b.Notable)), 1e-3
			if c.power == 1 { // the distances are so much longer
				loose *= math.Sqrt(float64(c.dims))
			}
			for i, row := range b.Rows {
				key, old := b.Keys[i], c.oldKeys[row]
				distance, gap := c.truth(row, key&mask)
				slack, bound := float64(c.single.Slack[key&mask]), 0.0
				if key > mask {
					bound = float64(math.Float32frombits(key&^mask)) - float64(c.single.Drift[key&mask])
				}
				reach := float64(b.Reach[i]) - slack
				if key > mask && bound > gap-slack || bound < gap-slack-loose || reach < distance-1e-8 || reach > distance+loose {
					t.Fatalf("%d columns: bounds %v and %v on a gap of %v and a distance of %v", c.dims, bound, reach, gap-slack, distance)
				}
				if key&mask != old&mask || key <= mask || old <= mask {
					notable[i/64] |= 1 << (i % 64)
				}
			}
			if !slices.Equal(b.Notable, notable) {
				t.Fatalf("notable %x, want %x", b.Notable, notable)
			}
		}
	})
}

// When registers run short, avo hands out those that only AVX-512 has, and a processor with AVX-512 would not notice.
func TestAVX2KeepsToItsOwnRegisters(t *testing.T) {
	source, err := os.ReadFile("kernel_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	foreign, checked := regexp.MustCompile(`\b([XY](1[6-9]|[23]\d)|[ZK]\d+)\b`), 0
	for function := range strings.SplitSeq(string(source), "\nTEXT ·") {
		if name, _, _ := strings.Cut(function, "("); strings.HasSuffix(name, "AVX2") {
			checked++
			if register := foreign.FindString(function); register != "" {
				t.Errorf("%s uses %s", name, register)
			}
		}
	}
	if checked == 0 {
		t.Error("found no AVX2 kernels")
	}
}
