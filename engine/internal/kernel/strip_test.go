package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestStrips(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		for count := 1; count < 12; count++ {
			strips, factors := NewStrips(count), randomMatrix(r, 1, count)[0]
			for j := range strips {
				strips[j] = Strip(randomMatrix(r, 1, StripRows)[0])
			}
			weights := Strip(randomMatrix(r, 1, StripRows)[0])
			var less, product Strip
			squares := weights
			f.subtract(&less, &weights, factors[0])
			f.multiply(&product, &weights, &strips[0])
			f.addSquare(&squares, strips, factors)
			dots := make([]float64, count)
			for i, weight := range weights {
				var sum float64
				for j, factor := range factors {
					sum += float64(factor * strips[j][i])
					dots[j] += weight * strips[j][i]
				}
				if less[i] != weight-factors[0] || product[i] != weight*strips[0][i] || squares[i] != weight+float64(sum*sum) {
					t.Fatalf("%d strips, row %d: difference %v, product %v, square %v", count, i, less[i], product[i], squares[i])
				}
			}
			got, inGo := append([]float64(nil), factors...), append([]float64(nil), factors...)
			f.addDots(got, &weights, strips)
			addDotsGo(inGo, &weights, strips)
			for j, dot := range dots {
				if got[j] != inGo[j] || math.Abs(got[j]-factors[j]-dot) > 1e-12 {
					t.Fatalf("dot %d of %d is %v, and %v in Go; want %v", j, count, got[j], inGo[j], factors[j]+dot)
				}
			}
		}
	})
}

func TestRatios(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		for _, size := range []float64{1e-9, 1, 30, 400, 1e300, math.Inf(1)} {
			var values, top, sums Strip
			for i := range values {
				values[i], top[i], sums[i] = size*r.Float64(), r.NormFloat64(), r.Float64()
			}
			wantValues, wantTop, wantSums := values, top, sums
			for i := range values {
				log := 0.3 - float64(values[i]/2)
				wantTop[i] = max(top[i], log)
				wantValues[i] = Ratio(log - wantTop[i])
				wantSums[i] += wantValues[i]
				if math.Abs(wantValues[i]-math.Exp(log-wantTop[i])) > 1e-15 {
					t.Fatalf("the ratio of %v is %v", log-wantTop[i], wantValues[i])
				}
			}
			f.lessHalf(&values, &top, 0.3)
			f.addRatios(&sums, &values, &top)
			if values != wantValues || top != wantTop || sums != wantSums {
				t.Fatalf("squares up to %v: ratios %v, want %v", size, values, wantValues)
			}
		}
	})
}

func TestHalfAngles(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		for _, size := range []float64{0, 1e-300, 1e-9, 1, 4.01} {
			var chords Strip
			for i := range chords {
				chords[i] = size * r.Float64()
			}
			chords[0] = 4
			angles := chords
			f.halfAngles(&angles)
			for i, chord := range chords {
				if want := math.Asin(min(math.Sqrt(chord)/2, 1)); angles[i] != HalfAngle(chord) || math.Abs(angles[i]-want) > 1e-12*want {
					t.Fatalf("the squared chord %v gives %v, and %v in Go; want %v", chord, angles[i], HalfAngle(chord), want)
				}
			}
		}
	})
}
