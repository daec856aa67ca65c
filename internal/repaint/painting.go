// Package repaint shows a picture in the colours of its clusters' centres, and says what that saves.
package repaint

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
)

// transparent is the cluster of a pixel that has no colour.
const transparent = -1

var channels = []string{"red", "green", "blue"}

// Painting is a picture as one frame of a run colours it. It is never modified.
type Painting struct {
	Original *image.NRGBA
	Palette  []color.NRGBA // the centres

	problem  *analysis.Problem
	frame    *engine.Frame
	centers  [][]float64 // or the means, of a method that has none
	distance engine.Ruler
}

// ErrNoColorsYet is the error of a step that comes before the clusters have centres.
var ErrNoColorsYet = errors.New("this step has no colours to paint with yet: go to the end of the run")

// Check says why a problem cannot be repainted, or is nil.
func Check(problem *analysis.Problem) error {
	switch names := problem.Preparation.Names(); {
	case problem.Table.Image() == nil:
		return errors.New("the image panel needs a picture as the data: open a PNG or a JPEG, or astronaut")
	case slices.ContainsFunc(channels, func(channel string) bool { return !slices.Contains(names, channel) }):
		return errors.New("a centre is a colour only if red, green and blue are all fitted: set the columns back")
	case problem.Preparation.Space.KeepsShapeAlone():
		return errors.New("under this distance a centre has no brightness to paint with: set distance to euclidean")
	}
	return nil
}

// New returns the painting of a frame.
func New(problem *analysis.Problem, distance engine.Distance, frame *engine.Frame) (*Painting, error) {
	if err := Check(problem); err != nil {
		return nil, err
	}
	centers := frame.Centers
	if centers == nil && frame.End != engine.Running {
		centers = frame.Means
	}
	switch {
	case len(centers) == 0 && frame.End == engine.Running:
		return nil, ErrNoColorsYet
	case len(centers) == 0 || len(centers) > engine.MaxK:
		return nil, fmt.Errorf("there are %d clusters, and a painting needs from 1 to %d: change eps", frame.K(), engine.MaxK)
	}
	p := &Painting{Original: problem.Table.Image(), problem: problem, frame: frame, centers: centers, distance: problem.Data.Ruler(distance)}
	names := problem.Preparation.Names()
	for _, center := range problem.OwnUnits(centers) {
		level := func(channel int) uint8 {
			return uint8(math.Round(min(max(center[slices.Index(names, channels[channel])], 0), math.MaxUint8)))
		}
		p.Palette = append(p.Palette, color.NRGBA{R: level(0), G: level(1), B: level(2), A: math.MaxUint8})
	}
	return p, nil
}

// At returns a pixel as it is repainted. It is as transparent as the original.
func (p *Painting) At(x, y int) color.NRGBA {
	return p.colorOf(p.clusterOf(y*p.Original.Rect.Dx()+x, p.nearest), p.Original.NRGBAAt(x, y).A)
}

func (p *Painting) colorOf(cluster int, alpha uint8) color.NRGBA {
	if cluster == transparent {
		return color.NRGBA{}
	}
	painted := p.Palette[cluster]
	painted.A = alpha
	return painted
}

// rgb is a pixel's colour, in the order of channels.
type rgb [3]uint8

// clusterOf gives a pixel its label where the frame has one, and otherwise its nearest centre.
func (p *Painting) clusterOf(pixel int, nearest func(rgb) int) int {
	values := p.Original.Pix[4*pixel:]
	if values[3] == 0 {
		return transparent
	}
	if p.frame.Labels != nil && !p.problem.Table.Sampled() {
		if row, err := p.problem.MatrixRow(pixel + 1); err == nil && p.frame.Labels[row] >= 0 {
			return int(p.frame.Labels[row])
		}
	}
	return nearest(rgb(values))
}

func (p *Painting) nearest(colour rgb) int {
	columns := p.problem.Preparation.Columns
	own := make([]float64, len(columns))
	for i, column := range columns {
		own[i] = float64(colour[column.TableColumn])
	}
	cluster, _ := p.distance.Nearest(p.problem.Preparation.Row(own), p.centers)
	return cluster
}

// remembering returns nearest with a memory, since a large photograph has each colour many times over.
func (p *Painting) remembering() func(rgb) int {
	known := make([]uint16, 1<<24) // the cluster plus 1
	return func(colour rgb) int {
		answer := &known[int(colour[0])<<16|int(colour[1])<<8|int(colour[2])]
		if *answer == 0 {
			*answer = uint16(p.nearest(colour) + 1)
		}
		return int(*answer) - 1
	}
}
