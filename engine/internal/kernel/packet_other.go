//go:build !amd64 || noasm

package kernel

func (form) nearPoints(p *Packet, near []uint32, points []float32, lanes uint32) uint32 {
	return nearPointsGo(p, near, points, lanes)
}

func (form) nearBox(p *Packet, corners []float32, lanes uint32) uint32 {
	return nearBoxGo(p, corners, lanes)
}
