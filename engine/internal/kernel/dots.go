package kernel

// Dots takes DotPoints points and DotCenters centres at once. Their length must be a multiple of DotStep.
const (
	DotPoints  = 6
	DotCenters = 4
	DotStep    = 16
)

// Products holds the dot product of each point with each centre.
type Products [DotPoints][DotCenters]float32

// Dots sets out to the dot product of each point with each centre, all of one length. Meanwhile it fetches ahead, a
// point of that length that will be needed soon, into the cache. The products of short vectors are exact until they
// are converted to float32.
func Dots(out *Products, points *[DotPoints][]float32, centers *[DotCenters][]float32, ahead []float32, short bool) {
	widest.dots(out, points, centers, ahead, short)
}

// DotLanes is the number of columns that Dots multiplies in one instruction.
func DotLanes() int { return widest.dotLanes() }

// DotError bounds the error of Dots, relative to the product of the two vectors' lengths.
func DotError(length int) float64 { return widest.dotError(length) }

// dotError counts the roundings that one term can meet: each lane adds up its share of the terms, and then the lanes
// are added in pairs.
func (f form) dotError(length int) float64 { return 1.01 * float64(length/f.dotLanes()+5) * 0x1p-24 }

func dotsGo(out *Products, points *[DotPoints][]float32, centers *[DotCenters][]float32) {
	length := len(points[0])
	c0, c1, c2, c3 := centers[0][:length], centers[1][:length], centers[2][:length], centers[3][:length]
	for p := 0; p < DotPoints; p += 2 {
		var a0, a1, a2, a3, b0, b1, b2, b3 float32
		second := points[p+1][:length]
		for j, a := range points[p][:length] {
			b := second[j]
			a0, b0 = a0+a*c0[j], b0+b*c0[j]
			a1, b1 = a1+a*c1[j], b1+b*c1[j]
			a2, b2 = a2+a*c2[j], b2+b*c2[j]
			a3, b3 = a3+a*c3[j], b3+b*c3[j]
		}
		out[p], out[p+1] = [DotCenters]float32{a0, a1, a2, a3}, [DotCenters]float32{b0, b1, b2, b3}
	}
}
