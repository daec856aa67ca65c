package kernel

// TrialCenters is the number of centres in a Trial.
const TrialCenters = 4

// trialRows is the number of rows that the vector forms take at a time.
const trialRows = 16

// Trial serves greedy k-means++, which tries several candidates for the next centre. It does the work of several calls
// of Nearer in one pass over the data. For each column it holds the value of the centre that was picked last, and then
// those of TrialCenters candidates.
type Trial [][1 + TrialCenters]float64

// NewTrial takes up to TrialCenters centres, besides the one that has been picked.
func NewTrial(picked []float64, centers [][]float64) Trial {
	t := make(Trial, len(picked))
	for j := range t {
		t[j][0] = picked[j]
		for c, center := range centers {
			t[j][1+c] = center[j]
		}
	}
	return t
}

// CanTry reports whether Try can take so many rows. Try exists only in vector forms, since in Go Nearer is as quick.
func CanTry(rows int) bool { return widest.hasTrial() && rows > 0 && rows%trialRows == 0 }

// Try sets out[i] to the lesser of limit[i] and the squared distance from row from+i to the picked centre. For each
// candidate it returns the sum that Nearer would give with out as its limit.
func (t Trial) Try(out, limit []float64, columns [][]float64, from int) [TrialCenters]float64 {
	return widest.try(t, out, limit, columns, from)
}

func (f form) try(t Trial, out, limit []float64, columns [][]float64, from int) (sums [TrialCenters]float64) {
	var parts [TrialCenters][8]float64
	_ = columns[0][from : from+len(out)]
	f.trialVectors(out, limit[:len(out)], columns, from, t[:len(columns)], &parts)
	for c := range sums {
		for _, part := range parts[c] {
			sums[c] += part
		}
	}
	return sums
}
