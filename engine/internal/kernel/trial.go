package kernel

// TrialCenters is the most candidates that a Trial takes. AVX2 has registers for fewer.
const TrialCenters, trialCentersAVX2 = 8, 5

// The vector forms take trialRows rows at a time. Wide data goes by bands of trialColumns columns, since the processor
// can stream only so many from memory at once.
const trialRows, trialColumns = 16, 8

// Trial serves greedy k-means++, which tries several candidates for the next centre. It does the work of several calls
// of Nearer in one pass over the data.
type Trial struct {
	// Candidates is how many of the candidates it tries.
	Candidates int
	// values holds, for each column, the value of the centre that was picked last, and then those of the candidates.
	values [][1 + TrialCenters]float64
}

// NewTrial takes as many of the candidates as it can, besides the centre that has been picked.
func NewTrial(picked []float64, candidates [][]float64) Trial {
	return widest.newTrial(picked, candidates)
}

func (f form) newTrial(picked []float64, candidates [][]float64) Trial {
	t := Trial{min(len(candidates), TrialCenters), make([][1 + TrialCenters]float64, len(picked))}
	if f == avx2 {
		t.Candidates = min(t.Candidates, trialCentersAVX2)
	}
	for j, value := range picked {
		t.values[j][0] = value
		for c, center := range candidates[:t.Candidates] {
			t.values[j][1+c] = center[j]
		}
	}
	return t
}

// CanTry reports whether Try can take so many rows. Try exists only in vector forms, since in Go Nearer is as quick.
func CanTry(rows int) bool { return widest.hasTrial() && rows > 0 && rows%trialRows == 0 }

// Try sets out[i] to the lesser of limit[i] and the squared distance from row from+i to the picked centre. For each
// candidate it returns the sum that Nearer would give with out as its limit. It needs room for 1 + TrialCenters values
// a row, where it keeps unfinished distances from one band to the next.
func (t Trial) Try(out, limit, room []float64, columns [][]float64, from int) [TrialCenters]float64 {
	return widest.try(t, out, limit, room, columns, from)
}

func (f form) try(t Trial, out, limit, room []float64, columns [][]float64, from int) (sums [TrialCenters]float64) {
	var parts [TrialCenters][8]float64
	_, _, _ = columns[0][from:from+len(out)], limit[:len(out)], room[:(1+TrialCenters)*len(out)]
	f.trialVectors(out, limit, room, columns, from, t, &parts)
	for c := range t.Candidates {
		for _, part := range parts[c] {
			sums[c] += part
		}
	}
	return sums
}
