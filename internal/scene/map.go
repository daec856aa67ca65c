package scene

import (
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/plot"
)

// placeAxis draws a latitude or a longitude in degrees, though unit vectors are fitted.
func placeAxis(problem *analysis.Problem, column int) axis {
	a := tableAxis(problem, problem.Table.Columns[problem.Preparation.Columns[column].TableColumn])
	for row, value := range a.values {
		a.values[row] = problem.Preparation.Columns[column].Repair(value)
	}
	a.fitted = column
	return a
}

// drawPlaces makes a map if the longitude is across. It cuts the Earth open where there are no points.
func (p *Plane) drawPlaces(x, y axis) {
	p.inDegrees = true
	globe := p.Problem.Preparation.Space.Globe
	if x.fitted != globe.Longitude() || y.fitted != globe.Latitude {
		return
	}
	p.seam = new(findSeam(x.values, globe.West))
	for row, longitude := range x.values {
		x.values[row] = num.WrapDegrees(longitude, *p.seam)
	}
	p.cloud = plot.NewCloud(x.values, y.values).AsMap(globe.West)
}

// findSeam returns the middle of the widest stretch of whole degrees that holds no longitude. They are counted from
// west, and the first points east of the seam keep their numbers.
func findSeam(longitudes []float64, west float64) float64 {
	var taken [360]bool
	for _, longitude := range longitudes {
		taken[int(num.WrapDegrees(longitude, west)-west)%360] = true
	}
	seam, widest := west, 0
	for degree := range taken {
		empty := 0
		for taken[degree] && !taken[(degree+359-empty)%360] {
			empty++
		}
		if empty > widest {
			seam, widest = west+float64(degree)-float64(float64(empty)/2), empty
		}
	}
	return seam
}

// degrees returns the place that a vector points to, with its longitude as it is drawn.
func (p *Plane) degrees(vector []float64) []float64 {
	place := p.Problem.Preparation.Undo(vector)
	if p.seam != nil {
		place[p.X] = num.WrapDegrees(place[p.X], *p.seam)
	}
	return place
}

// IsMap reports whether the axes are the degrees of places that are fitted as unit vectors.
func (p *Plane) IsMap() bool { return p.inDegrees }

// Around outlines the places that are so many kilometres from a row. It gives nothing unless the longitude is across,
// or if they go round a pole, since they then make no ring on the map.
func (p *Plane) Around(row int, kilometres float64) []plot.Outline {
	const corners, perRadian = 64, 180 / math.Pi
	center, reach := p.Row(row), float64(kilometres/engine.EarthRadius*perRadian)
	if p.seam == nil || math.Abs(center.Y)+reach >= 90 {
		return nil
	}
	sinLatitude, cosLatitude := num.SinCos(center.Y)
	sinReach, cosReach := num.SinCos(reach)
	outline := plot.Outline{Cluster: engine.NoCluster}
	for corner := range corners {
		east, north := num.SinCos(360 * float64(corner) / corners)
		x := float64(cosLatitude*cosReach) - float64(sinLatitude*sinReach*north)
		y, z := east*sinReach, float64(sinLatitude*cosReach)+float64(cosLatitude*sinReach*north)
		outline.Points = append(outline.Points, plot.Point{
			X: center.X + float64(perRadian*num.Atan2(y, x)), Y: perRadian * num.Atan2(z, num.Hypot(x, y)),
		})
	}
	return []plot.Outline{outline}
}
