package heat

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/internal/ticks"
	"github.com/kstep/kstep/plot/spec"
)

// Profiles is the clusters' curves or pictures.
type Profiles spec.Profiles

// Extent is the scale that they share. It is false if there is nothing that can be drawn.
func (p Profiles) Extent() (low, high float64, ok bool) {
	low, high, ok = math.Inf(1), math.Inf(-1), len(p.Columns) > 1 && (p.Side <= 0 || p.Side*p.Side == len(p.Columns))
	for _, c := range p.Clusters {
		ok = ok && len(c.Values) == len(p.Columns) && len(c.Low) == len(c.High) && len(c.Low) <= len(c.Values)
		for _, value := range slices.Concat(c.Values, c.Low, c.High) {
			if num.Finite(value) {
				low, high = min(low, value), max(high, value)
			}
		}
	}
	if low > 0 && low < high/8 { // values that come so near to 0 read better against it
		low = 0
	}
	return low, high, ok && low <= high && high-low < geom.Farthest
}

// Pixels is a cluster's picture at some size, with each pixel as a share of the way from low to high.
func (p Profiles) Pixels(cluster, across, down int, low, high float64) (pixels [][]float64) {
	for y := range down {
		rows, line := Span{0, p.Side}.part(y, down), make([]float64, across)
		for row := rows.From; row < rows.To; row++ {
			values := p.Clusters[cluster].Values[row*p.Side:][:p.Side]
			num.AddScaled(line, 1/float64(rows.Len()), resized(values, across))
		}
		for x := range line {
			line[x] = (line[x] - low) / (high - low)
		}
		pixels = append(pixels, line)
	}
	return pixels
}

// Draw returns exactly height lines of exactly width cells.
func (p Profiles) Draw(width, height int, look *theme.Theme) []string {
	d, roomy := newDrawing(width, height, look)
	low, high, ok := p.Extent()
	if !roomy || !ok {
		return d.Lines()
	}
	across, down := d.gridFor(p)
	k, size, note := len(p.Clusters), spec.Cell{Col: (d.Width + 1) / across, Row: (d.Height - 1) / down}, ""
	first := geom.Clamp(p.Chosen, 0, k-1) / (across * down) * across * down
	last, lines := min(first+across*down, k), d.pictureLines(p.Side, size)
	if last-first < k {
		note = fmt.Sprintf("clusters %d to %d of %d; ", first+1, last, k)
	}
	if p.Side > 0 {
		size.Row = min(size.Row, lines+2)
	}
	for cluster := first; cluster < last; cluster++ {
		at := spec.Cell{Col: (cluster - first) % across * size.Col, Row: (cluster - first) / across * size.Row}
		heading := string(look.Shape(cluster)) + " " + p.Clusters[cluster].Name
		d.write(at.Col+1, at.Row, heading, size.Col-2, look.Cluster(cluster).Marker)
		if cluster == p.Chosen {
			d.Set(at.Col, at.Row, look.Arrows[geom.OffRight], look.Bold(look.Roles[spec.Accent]))
		}
		if at.Row++; p.Side > 0 {
			d.drawPicture(p.Pixels(cluster, 2*lines, lines*d.perLine(), low, high), at)
		} else {
			inner := spec.Cell{Col: size.Col - 2, Row: size.Row - 2}
			d.drawCurve(p, cluster, ticks.Linear(low, high, inner.Row), at, inner)
		}
	}
	if p.Side <= 0 {
		d.write(0, d.Height-1, note+p.Measure, d.Width, d.muted())
		return d.Lines()
	}
	if lines*d.perLine() < p.Side {
		note += "pixels averaged; "
	}
	d.legend(down*size.Row, text.Digits(low, 3), text.Digits(high, 3), note+p.Measure, look.Ink)
	return d.Lines()
}

// gridFor shows as many clusters as can be made out, and those as large as it can.
func (d *drawing) gridFor(p Profiles) (across, down int) {
	const narrowestCurve, lowestCurve, curveAspect, fewestPixels = 24, 6, 3.5, 8
	for count := min(len(p.Clusters), d.Width*d.Height); count > 1; count-- {
		best := 0.0
		for rows := 1; rows <= min(count, d.Height); rows++ {
			cols := (count + rows - 1) / rows
			size := spec.Cell{Col: (d.Width + 1) / cols, Row: (d.Height - 1) / rows}
			score := min(float64(size.Col)/curveAspect, float64(size.Row))
			fits := size.Col >= narrowestCurve && size.Row >= lowestCurve
			if lines := d.pictureLines(p.Side, size); p.Side > 0 {
				score = float64(lines) + float64(size.Col)/float64(d.Width+2) // the width of the headings breaks a tie
				fits = lines*d.perLine() >= min(p.Side, fewestPixels)
			}
			if fits && score > best {
				best, across, down = score, cols, rows
			}
		}
		if best > 0 {
			return across, down
		}
	}
	return 1, 1
}

// pictureLines is the height of a square picture below its heading. Its pixels are all of one size, if they have room.
func (d *drawing) pictureLines(side int, room spec.Cell) int {
	lines := min((room.Col-1)/2, room.Row-1)
	if side <= 0 {
		return lines
	}
	return cmp.Or((lines*d.perLine()/side*side+d.perLine()-1)/d.perLine(), lines)
}

func (d *drawing) drawPicture(pixels [][]float64, at spec.Cell) {
	for y := 0; y < len(pixels); y += d.perLine() {
		for x, upper := range pixels[y] {
			d.shade(at.Col+x, at.Row+y/d.perLine(), d.theme.Ink(upper), d.theme.Ink(pixels[y+d.perLine()-1][x]))
		}
	}
}

// drawCurve draws a cluster's band and curve beside the scale, and names some columns in the line below.
func (d *drawing) drawCurve(p Profiles, cluster int, scale ticks.Scale, at, size spec.Cell) {
	c, colors, bottom := p.Clusters[cluster], d.theme.Cluster(cluster), at.Row+size.Row-1
	left := at.Col + min(scale.Widest(), size.Col/2) + 1
	width := at.Col + size.Col - left
	rowOf := func(value float64) int { return bottom - int(math.Round(scale.Level(value))) }
	for row := at.Row; row <= bottom; row++ {
		d.Set(left-1, row, d.theme.Upright, d.theme.Style(d.muted()))
	}
	for _, tick := range scale.Ticks {
		d.write(max(left-1-len(tick.Label), at.Col), rowOf(tick.Value), tick.Label, left-1-at.Col, d.muted())
		d.Set(left-1, rowOf(tick.Value), d.theme.YTick, d.theme.Style(d.muted()))
	}
	for col := range width {
		low, _ := rangeAt(c.Low, col, width)
		_, high := rangeAt(c.High, col, width)
		// The band takes only the cells whose middle it covers, or a narrow one would look wide.
		for level := math.Ceil(scale.Level(low)); level <= scale.Level(high) && num.Finite(low+high); level++ {
			if row := bottom - int(level); d.theme.HasShades() {
				d.At(left+col, row).BG = d.theme.Band(cluster).Cell
			} else {
				d.Set(left+col, row, ':', d.theme.Style(d.theme.Roles[spec.Faint]))
			}
		}
	}
	dotOf := func(value float64) int { return int((float64(bottom) + 0.5 - scale.Level(value)) * geom.DotsDown) }
	for x := range width * geom.DotsAcross {
		low, high := rangeAt(c.Values, x, width*geom.DotsAcross)
		for y := dotOf(high); num.Finite(low+high) && y <= dotOf(low); y++ {
			col, row, glyph := left+x/geom.DotsAcross, y/geom.DotsDown, '*'
			if !d.theme.Look.ASCII {
				glyph = max(d.At(col, row).Rune, geom.BlankBraille) | 1<<geom.DotNumber(x, y)
			}
			d.Set(col, row, glyph, d.theme.Bold(colors.Marker))
		}
	}
	nameWidth := min(d.widest(p.Columns), width)
	for column := 0; column < len(p.Columns); column += p.NameEvery(float64(width-1) / (1.5*float64(nameWidth) + 1)) {
		col := geom.Clamp(left+column*(width-1)/(len(p.Columns)-1)-nameWidth/2, at.Col, left+width+1-nameWidth)
		d.write(col, bottom+1, p.Columns[column], nameWidth, d.muted())
	}
}

// NameEvery is the step from one named column to the next, where so many names would fit side by side.
func (p Profiles) NameEvery(fitting float64) int {
	return max(int(math.Ceil(float64(len(p.Columns)-1)/fitting)), 1)
}

// rangeAt is the least and the greatest height of a line through some values, within one of so many equal stretches.
func rangeAt(values []float64, stretch, stretches int) (low, high float64) {
	if len(values) < 2 {
		return math.NaN(), math.NaN()
	}
	per := float64(len(values)-1) / float64(stretches)
	heightAt := func(x float64) float64 {
		i := min(int(x), len(values)-2)
		return values[i] + float64((x-float64(i))*(values[i+1]-values[i]))
	}
	from, to := float64(float64(stretch)*per), float64(float64(stretch+1)*per)
	heights := append([]float64{heightAt(from), heightAt(to)}, values[int(from)+1:max(int(to), int(from))+1]...)
	return slices.Min(heights), slices.Max(heights)
}
