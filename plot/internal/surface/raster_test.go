package surface

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"testing"
)

// drawn is a white image of 200 by 100 pixels with something on it.
func drawn(r *Raster, draw func(*Surface)) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, 200, 100))
	r.Draw(img, func(s *Surface) {
		s.Fill(color.White, s.Outline(0))
		draw(s)
	})
	return img
}

// inked measures the black on an image: its area, and its centre.
func inked(img *image.RGBA) (area float64, middle Point) {
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			ink := 1 - float64(img.RGBAAt(x, y).R)/0xff
			area, middle = area+ink, Point{middle.X + ink*(float64(x)+0.5), middle.Y + ink*(float64(y)+0.5)}
		}
	}
	return area, Point{middle.X / area, middle.Y / area}
}

func TestShapesCoverTheirAreaInTheirPlace(t *testing.T) {
	black, pen := color.Black, Pen{Color: color.Black, Width: 2}
	half := image.NewNRGBA(image.Rect(0, 0, 2, 1))
	half.SetNRGBA(1, 0, color.NRGBA{A: 0x80})
	for name, c := range map[string]struct {
		draw   func(*Surface)
		area   float64
		middle Point
	}{
		"disc":          {func(s *Surface) { s.Disc(black, Point{20.3, 30.8}, 5) }, 25 * math.Pi, Point{20.3, 30.8}},
		"disc at edge":  {func(s *Surface) { s.Disc(black, Point{0, 100}, 9) }, 81 * math.Pi / 4, Point{3.82, 96.18}},
		"small polygon": {func(s *Surface) { s.Fill(black, []Point{{10, 10}, {19, 10}, {10, 4}}) }, 27, Point{13, 8}},
		"large polygon": {func(s *Surface) { s.Fill(black, Box{-50, 10.5, 150, 20}.Outline(0)) }, 1425, Point{75, 15.25}},
		"line":          {func(s *Surface) { s.Line(pen, Point{10, 10}, Point{10, 10}, Point{70, 90}) }, 200, Point{40, 50}},
		"ring":          {func(s *Surface) { s.Ring(pen, Point{50, 50}, 15) }, 60 * math.Pi, Point{50, 50}},
		"dashes": {
			func(s *Surface) { s.Line(Pen{black, 2, true}, Point{10, 50}, Point{43, 50}, Point{106, 50}) }, 120, Point{58, 50},
		},
		"cells": {func(s *Surface) { s.Image(Box{10, 10, 30, 20}, half) }, 50, Point{25, 15}},
	} {
		area, middle := inked(drawn(new(Raster), c.draw))
		if math.Abs(area/c.area-1) > 0.03 || math.Hypot(middle.X-c.middle.X, middle.Y-c.middle.Y) > 0.3 {
			t.Errorf("%s covers %.1f pixels around %v, want %.1f around %v", name, area, middle, c.area, c.middle)
		}
	}
}

func TestWhatWasDrawnBeforeChangesNoPixel(t *testing.T) {
	scene := func(size, shift float64, c color.Color) func(*Surface) {
		return func(s *Surface) {
			s.Disc(c, Point{20 + shift, 20}, size)
			s.FillEdged(c, Pen{Color: color.Black, Width: size / 4}, Box{50 + shift, 20, 50 + shift + size, 30}.Outline(0))
			s.Text(Font{Color: c, Size: 2 * size}, Point{100 + shift, 50}, Middle, "AV 12")
			s.UprightText(Font{Color: c, Size: 2 * size}, Point{170 + shift, 50}, "AV 12")
		}
	}
	var used Raster
	for _, draw := range []func(*Surface){
		scene(8, 0, color.Black), scene(8, 3, color.Gray{0x80}), scene(8, 3.5, color.Black), scene(9, 0, color.Black),
	} {
		if !bytes.Equal(drawn(&used, draw).Pix, drawn(new(Raster), draw).Pix) {
			t.Error("a shape that was remembered differs from one that is drawn afresh")
		}
	}
}
