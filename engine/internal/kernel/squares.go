package kernel

// BandColumns is the number of columns in a Band.
const BandColumns = 8

// Band is some columns of one length, which a kernel reads side by side.
type Band [BandColumns][]float64

// Pair is a row and a cluster.
type Pair struct{ Row, Cluster int32 }

// AddSquares adds to sums[i] the squared differences between the row and the centre of pairs[i], column by column.
// centers is laid out as for [Tile.Trace], with BandColumns columns.
// The vector forms trust the pairs to be in range.
func AddSquares(sums [][Lanes]float64, pairs []Pair, band *Band, centers []float64) {
	if len(pairs) > 0 {
		widest.addSquares(sums[:len(pairs)], pairs, band, centers)
	}
}

func addSquaresGo(sums [][Lanes]float64, pairs []Pair, band *Band, centers []float64) {
	for i, pair := range pairs {
		sum, center := &sums[i], centers[int(pair.Cluster)*BandColumns*Lanes:][:BandColumns*Lanes]
		s0, s1, s2, s3, s4, s5, s6, s7 := sum[0], sum[1], sum[2], sum[3], sum[4], sum[5], sum[6], sum[7]
		for j := range band {
			x, at := band[j][pair.Row], (*[Lanes]float64)(center[j*Lanes:])
			s0 += float64((x - at[0]) * (x - at[0]))
			s1 += float64((x - at[1]) * (x - at[1]))
			s2 += float64((x - at[2]) * (x - at[2]))
			s3 += float64((x - at[3]) * (x - at[3]))
			s4 += float64((x - at[4]) * (x - at[4]))
			s5 += float64((x - at[5]) * (x - at[5]))
			s6 += float64((x - at[6]) * (x - at[6]))
			s7 += float64((x - at[7]) * (x - at[7]))
		}
		*sum = [Lanes]float64{s0, s1, s2, s3, s4, s5, s6, s7}
	}
}
