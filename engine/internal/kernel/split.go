package kernel

// Move is a point's change of cluster.
type Move struct{ Row, From, To int32 }

// SplitSums holds a cluster's total in each column of a Band. Each value is split into three parts, which are summed
// apart so that float64 adds them without rounding: a multiple of 2^12, a multiple of 2^-26, and the remainder.
type SplitSums [3][BandColumns]float64

// MaxSplitMoves is how many moves SplitSums can take without rounding, if the scaled values are multiples of 2^-63
// below 2^49. Each part then has 37 bits at most.
const MaxSplitMoves = 1 << 15

// Adding one of these and taking it away again rounds to a multiple of 2^12, or of 2^-26.
const (
	roundHigh   = 0x1.8p64
	roundMiddle = 0x1.8p26
)

// MoveSplit takes each row, times its columns' scales, out of the sums of one cluster and adds it to another's.
// The vector forms trust the moves to be in range.
func MoveSplit(sums []SplitSums, moves []Move, band *Band, scales *[BandColumns]float64) {
	if len(moves) > 0 {
		widest.moveSplit(sums, moves, band, scales)
	}
}

func moveSplitGo(sums []SplitSums, moves []Move, band *Band, scales *[BandColumns]float64) {
	for _, m := range moves {
		from, to := &sums[m.From], &sums[m.To]
		for j := range band {
			value := float64(band[j][m.Row] * scales[j])
			high := value + roundHigh - roundHigh
			middle := value - high + roundMiddle - roundMiddle
			low := value - high - middle
			from[0][j] -= high
			from[1][j] -= middle
			from[2][j] -= low
			to[0][j] += high
			to[1][j] += middle
			to[2][j] += low
		}
	}
}
