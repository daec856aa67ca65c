package kernel

// TrialCenters is the number of centres in a Trial.
const TrialCenters = 4

// trialRows is the number of rows that the vector forms take at a time.
const trialRows = 16

// Trial does the work of several calls of Nearer in one pass, so that the arithmetic hides the wait for memory.
// It holds, for each column, the value of a centre that has been picked, and then those of TrialCenters that are on trial.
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

// CanTry reports whether Try takes so many rows. It has only vector forms: without them Nearer is as quick.
func CanTry(rows int) bool { return widest.hasTrial() && rows > 0 && rows%trialRows == 0 }

// Try sets out as Nearer does for the picked centre. With that as the limit, it returns Nearer's sum for each of the others.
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
