package metric

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/internal/num"
)

// Sphere measures the angle between two vectors, as a function of the chord between them on the unit sphere. The rows
// of the data must have length 1. Any other point, such as a mean of rows, counts by its direction.
type Sphere struct {
	// Radius makes the distance the length of the arc on a sphere of that radius. At 0 it is 1 - the angle's cosine.
	Radius float64
}

// OfChord returns the distance between two rows whose Euclidean distance is the root of squared.
func (s Sphere) OfChord(squared float64) float64 {
	if s.Radius == 0 {
		return squared / 2 // |a - b|² = 2 - 2 a·b
	}
	return 2 * s.Radius * kernel.HalfAngle(squared)
}

// WidestChord is the inverse of OfChord: the greatest squared chord whose distance is at most limit.
// It halves the range of floats, so that rounding cannot make the two disagree.
func (s Sphere) WidestChord(limit float64) float64 {
	const beyondDiameter = 5
	within, beyond := uint64(0), math.Float64bits(beyondDiameter)
	for beyond-within > 1 {
		if middle := (within + beyond) / 2; s.OfChord(math.Float64frombits(middle)) <= limit {
			within = middle
		} else {
			beyond = middle
		}
	}
	return math.Float64frombits(within)
}

func (s Sphere) between(a, b []float64) float64 {
	return s.OfChord(Squared(direction(a), direction(b)))
}

// IsUnit reports whether a point has length 1, but for rounding.
func IsUnit(point []float64) bool { return math.Abs(num.Dot(point, point)-1) < 1e-12 }

// direction leaves a row as it is, since scaling it again would change its last bits.
func direction(point []float64) []float64 {
	if !IsUnit(point) {
		point = slices.Clone(point)
		num.Unit(point)
	}
	return point
}

// Directions returns the points as a Sphere measures them. The shorter the chord to one, the nearer it is.
func Directions(points [][]float64) [][]float64 {
	directions := make([][]float64, len(points))
	for i, point := range points {
		directions[i] = direction(point)
	}
	return directions
}

// Squared implements Distance.
func (s Sphere) Squared(a, b []float64) float64 { return Func(s.between).Squared(a, b) }

// Nearest implements Distance.
func (s Sphere) Nearest(point []float64, centers [][]float64) (cluster int, squared float64) {
	return Func(s.between).Nearest(point, centers)
}

// ToOwn implements Distance.
func (s Sphere) ToOwn(columns, centers [][]float64) OwnDistances {
	return Func(s.between).ToOwn(columns, Directions(centers))
}

// Nearer implements Distance.
func (s Sphere) Nearer(out, limit []float64, columns [][]float64, from int, center []float64) float64 {
	center = direction(center)
	var strip kernel.Strip
	for done := 0; done < len(out); done += len(strip) {
		chords := strip[:min(len(strip), len(out)-done)]
		for i := range chords {
			chords[i] = math.Inf(1)
		}
		kernel.Nearer(chords, chords, columns, from+done, center)
		factor := 0.5 // as in OfChord
		if s.Radius > 0 {
			kernel.HalfAngles(&strip)
			factor = 2 * s.Radius
		}
		for i, value := range chords {
			chords[i] = factor * value
		}
		squareUpTo(out[done:], limit[done:], chords)
	}
	return num.Sum(out)
}
