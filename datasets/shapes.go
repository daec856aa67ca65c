package datasets

import (
	"fmt"
	"math"
	"math/rand/v2"
)

// shapes generate the built-in data on which k-means misleads, as CSV. Each has a fixed seed. Coordinates
// are rounded to two decimals, which hides the last bit in which machines' sines and logarithms may differ.
var shapes = map[string]func() []byte{
	"rings": rings, "moons": moons, "stretched": stretched, "uneven": uneven, "uniform": uniform,
}

type sketch struct {
	*rand.Rand
	csv []byte
}

func newSketch(seed uint64, header string) *sketch {
	return &sketch{Rand: rand.New(rand.NewPCG(seed, 0)), csv: []byte(header + "\n")}
}

// add writes a point of a group, blurred by normal noise.
func (s *sketch) add(x, y, noise float64, group string) {
	x += float64(noise * s.NormFloat64())
	y += float64(noise * s.NormFloat64())
	s.csv = fmt.Appendf(s.csv, "%.2f,%.2f,%s\n", x, y, group)
}

// arc spreads n points evenly along a circle about (x, y), between two angles.
func (s *sketch) arc(n int, x, y, radius, from, to, noise float64, group string) {
	for i := range n {
		sin, cos := math.Sincos(from + (to-from)*(float64(i)+0.5)/float64(n))
		s.add(x+float64(radius*cos), y+float64(radius*sin), noise, group)
	}
}

// rings is one ring inside another.
func rings() []byte {
	s := newSketch(1, "x,y,group")
	s.arc(100, 0, 0, 3.5, 0, 2*math.Pi, 0.4, "inner")
	s.arc(200, 0, 0, 10, 0, 2*math.Pi, 0.4, "outer")
	return s.csv
}

// moons is two half circles that hook into each other.
func moons() []byte {
	s := newSketch(2, "x,y,group")
	s.arc(150, 0, 0, 10, 0, math.Pi, 0.6, "upper")
	s.arc(150, 10, 5, 10, math.Pi, 2*math.Pi, 0.6, "lower")
	return s.csv
}

// stretched is three long, thin, parallel groups.
func stretched() []byte {
	s := newSketch(3, "x,y,group")
	for i, group := range []string{"a", "b", "c"} {
		for range 100 {
			along := 8 * s.NormFloat64()
			s.add(along, float64(0.35*along)+float64(5*i), 0.5, group)
		}
	}
	return s.csv
}

// uneven is one large, wide group beside two small, tight ones.
func uneven() []byte {
	s := newSketch(4, "x,y,group")
	for range 300 {
		s.add(0, 0, 4, "large")
	}
	for range 20 {
		s.add(16, 3, 0.7, "small 1")
		s.add(16, -3, 0.7, "small 2")
	}
	return s.csv
}

// uniform is points spread evenly at random, with no groups.
func uniform() []byte {
	s := newSketch(5, "x,y")
	for range 400 {
		s.csv = fmt.Appendf(s.csv, "%.2f,%.2f\n", 100*s.Float64(), 100*s.Float64())
	}
	return s.csv
}
