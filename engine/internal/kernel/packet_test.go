package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// Small whole numbers are summed without rounding, so every form must give the very lanes, also right at a limit.
func TestPacketFindsWhatIsNear(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		for trial := range 200 {
			dims, count, lanes := 1+trial%13, PacketStep*(1+trial%3), r.Uint32()
			p := &Packet{Columns: make([][PacketSize]float32, dims), Squared: trial%2 == 0}
			for lane := range PacketSize {
				for j := range dims {
					p.Columns[j][lane] = float32(r.IntN(5) - 2)
				}
				p.Limits[lane] = float32(r.IntN(3 * dims))
			}
			points := make([]float32, count*dims)
			for i := range points {
				points[i] = float32(r.IntN(5) - 2)
			}
			near, all := make([]uint32, count), uint32(0)
			hit := f.nearPoints(p, near, points, lanes)
			for i, got := range near {
				point := points[i*dims:][:dims]
				if want := lanesNear(p, point, point) & lanes; got&lanes != want {
					t.Fatalf("trial %d: point %d is near %032b, want %032b", trial, i, got&lanes, want)
				}
				all |= got & lanes
			}
			low, high := points[:dims], slices.Clone(points[:dims])
			for j := range high {
				high[j] += float32(r.IntN(3))
			}
			got, want := f.nearBox(p, slices.Concat(low, high), lanes), lanesNear(p, low, high)&lanes
			if got != want || hit != all {
				t.Fatalf("trial %d: box %b, want %b; hit %b, want %b", trial, got, want, hit, all)
			}
		}
	})
}

func lanesNear(p *Packet, low, high []float32) (lanes uint32) {
	for lane, limit := range p.Limits {
		var gap float32
		for j := range low {
			outside := max(low[j]-p.Columns[j][lane], p.Columns[j][lane]-high[j], 0)
			if p.Squared {
				outside *= outside
			}
			gap += outside
		}
		if gap <= limit {
			lanes |= 1 << lane
		}
	}
	return lanes
}
