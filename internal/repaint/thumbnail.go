package repaint

import (
	"image"
	"image/color"
)

// Fit returns the largest size of the same shape that lies within room.
func Fit(size, room image.Point) image.Point {
	if room.X < 1 || room.Y < 1 {
		return image.Point{}
	}
	if size.X*room.Y > size.Y*room.X {
		return image.Pt(room.X, max((size.Y*room.X+size.X/2)/size.X, 1))
	}
	return image.Pt(max((size.X*room.Y+size.Y/2)/size.Y, 1), room.Y)
}

// Thumbnail chooses, line by line, a pixel to stand for each part of a picture that is shown at another size.
// It is the one most like the part's mean: a mean itself would be in no cluster, and a pixel at random would speckle.
func Thumbnail(picture *image.NRGBA, size image.Point) []image.Point {
	chosen := make([]image.Point, 0, size.X*size.Y)
	var candidates []image.Point
	for y := range size.Y {
		top, bottom, down := part(y, size.Y, picture.Rect.Dy())
		for x := range size.X {
			left, right, across := part(x, size.X, picture.Rect.Dx())
			candidates = candidates[:0]
			for row := top; row < bottom; row += down {
				for column := left; column < right; column += across {
					candidates = append(candidates, image.Pt(column, row))
				}
			}
			chosen = append(chosen, typical(picture, candidates))
		}
	}
	return chosen
}

// part returns the pixels that one of so many parts of a length covers, and a stride that visits a few of them.
func part(index, parts, length int) (from, to, stride int) {
	const mostVisited = 5
	from = index * length / parts
	to = max((index+1)*length/parts, from+1)
	return from, to, (to - from + mostVisited - 1) / mostVisited
}

func typical(picture *image.NRGBA, candidates []image.Point) image.Point {
	var sums [4]int
	for _, at := range candidates {
		for i, value := range weighted(picture.NRGBAAt(at.X, at.Y)) {
			sums[i] += value
		}
	}
	best, least := candidates[0], -1
	for _, at := range candidates {
		distance := 0
		for i, value := range weighted(picture.NRGBAAt(at.X, at.Y)) {
			difference := value - sums[i]/len(candidates)
			distance += difference * difference
		}
		if least < 0 || distance < least {
			best, least = at, distance
		}
	}
	return best
}

// weighted keeps the hidden colour of a transparent pixel from counting.
func weighted(c color.NRGBA) [4]int {
	alpha := int(c.A)
	return [4]int{int(c.R) * alpha / 255, int(c.G) * alpha / 255, int(c.B) * alpha / 255, alpha}
}
