package kmeans

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

func TestBandedTileSumsAsANarrowTileDoes(t *testing.T) {
	const from, rows, dims, k = 7, 50, 21, 4
	r := rand.New(rand.NewPCG(1, 1))
	normal := func(rows, columns int) [][]float64 {
		matrix := points.NewMatrix(rows, columns)
		for i := range rows * columns {
			matrix[i/columns][i%columns] = r.NormFloat64()
		}
		return matrix
	}
	columns := normal(dims, from+rows)
	iterations, moves := make([]pendingIteration, 3*kernel.Lanes), make([][]partition.Move, 3*kernel.Lanes)
	for i := range iterations {
		iterations[i].centers = normal(k, dims)
		for row := from + r.IntN(9); row < from+rows; row += 1 + r.IntN(9) {
			moves[i] = append(moves[i], partition.Move{Row: int32(row), To: r.Int32N(k)})
		}
	}
	got, want := make([]kernel.Sums, 3), make([]kernel.Sums, 3)
	data, err := points.New(columns)
	if err != nil {
		t.Fatal(err)
	}
	pass := tracePass{data: data, iterations: iterations}
	windows := slices.Collect(slices.Chunk(pass.layOut(dims)[0], k*dims*kernel.Lanes))
	newBandedTile(columns, pass.layOut(kernel.BandColumns), k).measure(got, from, make([]int32, rows), moves)
	narrowTile{kernel.NewTile(rows, dims), columns, windows}.measure(want, from, make([]int32, rows), moves)
	if !slices.Equal(got, want) || slices.Contains(want[2][:], 0) {
		t.Errorf("sums %v, want %v", got, want)
	}
}
