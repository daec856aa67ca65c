package kernel

import (
	"math"
	"math/bits"
	"runtime"
)

const (
	// PacketSize is the number of queries in a Packet.
	PacketSize = 32
	// PacketStep is how many points the vector forms take at a time, and so how many spare ones NearPoints needs.
	PacketStep = 4
)

// Packet holds queries in single precision, one to a lane. A set of lanes is a number with a bit for each.
//
// A gap is the sum of the columns' squared differences, or else of their absolute differences. The forms round it in
// different ways, but none rounds more than twice for a column.
type Packet struct {
	Columns [][PacketSize]float32
	Limits  [PacketSize]float32 // the widest gap at which something is near to each query
	Squared bool
}

// PacketsAreVectors reports whether a Packet's lanes are measured side by side, and not one after another.
func PacketsAreVectors() bool { return widest != pureGo && runtime.GOARCH == "amd64" }

// NearPoints sets near[i] to the lanes to which the ith point is near. Only the given lanes mean anything, and if it
// returns false, no point is near to those. The points lie one after another. Both slices need capacity up to the next
// multiple of PacketStep points.
func (p *Packet) NearPoints(near []uint32, points []float32, lanes uint32) bool {
	padded := RoundUp(len(near), PacketStep)
	return widest.nearPoints(p, near[:padded], points[:padded*len(p.Columns)], lanes) != 0
}

// NearBox returns those of the lanes to which part of a box is near. corners holds its lowest, and then its highest.
func (p *Packet) NearBox(corners []float32, lanes uint32) uint32 {
	return widest.nearBox(p, corners[:2*len(p.Columns)], lanes)
}

func (p *Packet) term(difference float32) float32 {
	if p.Squared {
		return float32(difference * difference)
	}
	return math.Float32frombits(math.Float32bits(difference) &^ (1 << 31))
}

func nearPointsGo(p *Packet, near []uint32, points []float32, lanes uint32) (hit uint32) {
	clear(near)
	dims := len(p.Columns)
	for ; lanes != 0; lanes &= lanes - 1 {
		lane := bits.TrailingZeros32(lanes) % PacketSize
		for i := 0; i < len(near); i += 2 {
			var gap, next float32
			first, second := points[i*dims:][:dims], points[(i+1)*dims:][:dims]
			for j := range first {
				value := p.Columns[j][lane]
				gap, next = gap+p.term(first[j]-value), next+p.term(second[j]-value)
			}
			near[i] |= p.ifNear(gap, lane)
			near[i+1] |= p.ifNear(next, lane)
			hit |= near[i] | near[i+1]
		}
	}
	return hit
}

func nearBoxGo(p *Packet, corners []float32, lanes uint32) (near uint32) {
	low, high := corners[:len(p.Columns)], corners[len(p.Columns):]
	for ; lanes != 0; lanes &= lanes - 1 {
		lane := bits.TrailingZeros32(lanes) % PacketSize
		var gap float32
		for j := range low {
			if value := p.Columns[j][lane]; value < low[j] {
				gap += p.term(low[j] - value)
			} else if value > high[j] {
				gap += p.term(value - high[j])
			}
		}
		near |= p.ifNear(gap, lane)
	}
	return near
}

func (p *Packet) ifNear(gap float32, lane int) (lanes uint32) {
	if gap <= p.Limits[lane] {
		lanes = 1
	}
	return lanes << lane
}
