package lesson

import (
	"math"
	"slices"

	"github.com/kstep/kstep/internal/repaint"
)

func coloursClaims(at func(int) *probe) {
	count := func(colours [][]float64, test func(red, green, blue float64) bool) (n int) {
		for _, c := range colours {
			if test(c[0], c[1], c[2]) {
				n++
			}
		}
		return n
	}
	orange := func(red, green, blue float64) bool { return red > 190 && green < 140 && green > blue && blue < 100 }
	blue := func(red, _, blue float64) bool { return blue > red+30 }
	pale := func(red, green, blue float64) bool { return min(red, green, blue) > 160 }
	saving := func(slide int) repaint.Saving {
		return repaint.NewSaving(at(slide).problem.Table.Image(), len(at(slide).frame.Centers))
	}

	at(1).says("these %d,%d pixels", at(1).rows()/1000, at(1).rows()%1000)
	at(1).answers("brown and beige")
	dark, light := at(2).frame.Centers[0], at(2).frame.Centers[1]
	at(2).holds("one is brown and one beige", dark[0] < 100 && dark[0] > dark[2]+30 && light[2] > 130 && light[0] > light[2]+30)
	at(2).holds("neither is black or white", slices.Min(dark) > 20 && slices.Max(light) < 220)
	at(2).says("for %d colours", saving(3).Colors)
	at(2).answers("3")
	at(3).says("number %d colours, where the original takes %d", 1<<saving(3).PixelBits(), saving(3).Depth)
	at(3).holds("none is orange", count(at(3).frame.Centers, orange) == 0)
	at(3).answers("yes")
	at(4).holds("one is orange", count(at(4).frame.Centers, orange) == 1)
	at(4).answers("no")
	var pixels [][]float64
	for row := range at(5).rows() {
		pixels = append(pixels, at(5).problem.Data.Row(row))
	}
	at(5).says("Only %d pixels", count(pixels, blue))
	at(5).holds("none is blue, and two are pale", count(at(5).frame.Centers, blue) == 0 && count(at(5).frame.Centers, pale) == 2)
	at(7).holds("some are blue", count(at(7).frame.Centers, blue) > 0)
	last := saving(7)
	at(7).says("With %d the badge is back, at %d bits a pixel: %.0f%% saved", last.Colors, last.PixelBits(), math.Round(100-100*float64(last.After())/float64(last.Before())))
	at(7).says("-k %d", at(1).problem.Source.Builtin().K)
}
