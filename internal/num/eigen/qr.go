package eigen

import (
	"math"

	"github.com/kstep/kstep/internal/num"
)

// tridiagonal is a symmetric matrix. beside[i] joins coordinates i and i+1.
type tridiagonal struct{ diagonal, beside []float64 }

// rotation turns the plane of coordinates first and first+1.
type rotation struct {
	first    int
	cos, sin float64
}

func (r rotation) turn(x, y float64) (float64, float64) {
	return float64(r.cos*x) + float64(r.sin*y), float64(r.cos*y) - float64(r.sin*x)
}

func (r rotation) undo(vector []float64) {
	vector[r.first+1], vector[r.first] = r.turn(vector[r.first+1], vector[r.first])
}

// diagonalize leaves the eigenvalues on the diagonal, and returns the rotations that it took.
func (t tridiagonal) diagonalize() (rotations []rotation) {
	for last := len(t.beside); last > 0; {
		first := last
		for first > 0 && t.joins(first-1) {
			first--
		}
		if first > 0 {
			t.beside[first-1] = 0
		}
		if first == last {
			last--
		} else {
			rotations = t.step(first, last, rotations)
		}
	}
	return rotations
}

// joins reports whether beside[i] is more than rounding.
func (t tridiagonal) joins(i int) bool {
	return math.Abs(t.beside[i]) > max(0x1p-53*math.Sqrt(math.Abs(t.diagonal[i]*t.diagonal[i+1])), negligible)
}

// step is one QR step on coordinates first to last, with Wilkinson's shift, under which the steps always converge.
// The first rotation makes a bulge outside the three diagonals, and the others chase it off the end.
func (t tridiagonal) step(first, last int, rotations []rotation) []rotation {
	d, e := t.diagonal, t.beside
	half := float64((d[last-1] - d[last]) / 2)
	shift := d[last] - e[last-1]*e[last-1]/(half+math.Copysign(num.Hypot(half, e[last-1]), half))
	x, bulge := d[first]-shift, e[first]
	for i := first; i < last; i++ {
		length, r := num.Hypot(x, bulge), rotation{first: i, cos: 1}
		if length > 0 {
			r.cos, r.sin = x/length, bulge/length
		}
		if i > first {
			e[i-1] = length
		}
		topLeft, bottomLeft := r.turn(d[i], e[i])
		topRight, bottomRight := r.turn(e[i], d[i+1])
		d[i], e[i] = r.turn(topLeft, topRight)
		_, d[i+1] = r.turn(bottomLeft, bottomRight)
		if i+1 < last {
			x = e[i]
			bulge, e[i+1] = r.turn(0, e[i+1])
		}
		rotations = append(rotations, r)
	}
	return rotations
}
