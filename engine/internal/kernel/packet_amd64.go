//go:build !noasm

package kernel

func (f form) nearPoints(p *Packet, near []uint32, points []float32, lanes uint32) uint32 {
	switch f {
	case avx512:
		return nearPointsAVX512(near, points, p.Columns, &p.Limits, p.Squared) & lanes
	case avx2:
		return nearPointsAVX2(near, points, p.Columns, &p.Limits, p.Squared) & lanes
	default:
		return nearPointsGo(p, near, points, lanes)
	}
}

func (f form) nearBox(p *Packet, corners []float32, lanes uint32) uint32 {
	switch f {
	case avx512:
		return nearBoxAVX512(corners, p.Columns, &p.Limits, p.Squared) & lanes
	case avx2:
		return nearBoxAVX2(corners, p.Columns, &p.Limits, p.Squared) & lanes
	default:
		return nearBoxGo(p, corners, lanes)
	}
}
