//go:build !(amd64 || arm64) || noasm

package kernel

const widest = pureGo

const noVectors = "kernel: this build has no vector forms"

func (form) nearerVectors(_ bool, _, _ []float64, _ [][]float64, _ int, _ []float64, _ *[8]float64) {
	panic(noVectors)
}
func (form) expiredVectors(*Centers, []int32, []uint32) int { panic(noVectors) }
func (form) rankVectors(*Batch, *Centers, int, []float32, []uint32) {
	panic(noVectors)
}
func (form) traceVectors(*Tile, int, *Sums, []float64) { panic(noVectors) }

func (form) hasTrial() bool { return false }

func (form) trialVectors(_, _, _ []float64, _ [][]float64, _ int, _ Trial, _ *[TrialCenters][8]float64) {
	panic("kernel: this build has no form of Trial")
}
