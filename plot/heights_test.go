package plot_test

import (
	"encoding/xml"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot"
)

// These tests read a drawn chart as a person would, by the labels of its ticks alone.

// labelled is a tick's value, and its place from the top: in rows, or in a picture's pixels.
type labelled struct{ value, place float64 }

func parseLabel(label string) (float64, bool) {
	value, err := strconv.ParseFloat(strings.NewReplacer("k", "e3", "M", "e6", "G", "e9", "T", "e12").Replace(label), 64)
	return value, err == nil
}

// readScale checks that ticks are evenly spaced in place and in value, and returns where they put any value.
func readScale(t *rapid.T, ticks []labelled, log bool, slack float64) func(float64) float64 {
	height := func(value float64) float64 {
		if log {
			return math.Log(value)
		}
		return value
	}
	if len(ticks) < 2 {
		t.Fatalf("only the ticks %v", ticks)
	}
	first, last := ticks[0], ticks[len(ticks)-1]
	placeOf := func(value float64) float64 {
		return first.place + (last.place-first.place)*(height(value)-height(first.value))/(height(last.value)-height(first.value))
	}
	for i, tick := range ticks {
		even := first.place + float64(i)*(last.place-first.place)/float64(len(ticks)-1)
		if math.Abs(tick.place-even) > slack/10 || math.Abs(tick.place-placeOf(tick.value)) > slack {
			t.Fatalf("the ticks %v are uneven", ticks)
		}
	}
	return placeOf
}

var tickLine = regexp.MustCompile(`^ *(-?[\d.]+[kMGT]?(?:e-?\d+)?)[┤+]`)

// offsetIn is what a heading such as "SS - 1700000" says that the labels leave out.
func offsetIn(heading string) float64 {
	_, less, _ := strings.Cut(heading, " - ")
	_, more, _ := strings.Cut(heading, " + ")
	taken, _ := parseLabel(strings.TrimSpace(less))
	added, _ := parseLabel(strings.TrimSpace(more))
	return taken - added
}

func ticksOf(lines []string) (ticks []labelled) {
	for row, line := range lines {
		if match := tickLine.FindStringSubmatch(line); match != nil {
			value, _ := parseLabel(match[1])
			ticks = append(ticks, labelled{value + offsetIn(lines[0]), float64(row)})
		}
	}
	return ticks
}

// markerPlace is the place of what marks a value in a column: the top of a bar, or else one character.
func markerPlace(lines []string, col int) float64 {
	place := math.NaN()
	for row := range lines {
		switch r := runeAt(lines, plot.Cell{Col: col, Row: row}); {
		case r >= '▁' && r <= '█':
			return float64(row) + 0.5 - float64(r-'▁'+1)/8
		case strings.ContainsRune("●◆o#", r) && math.IsNaN(place):
			place = float64(row)
		}
	}
	return place
}

var readableChart = rapid.Custom(func(t *rapid.T) plot.Chart {
	c := plot.Chart{First: 1, Log: rapid.Bool().Draw(t, "log"), Marks: []int{2}}
	unit, least := math.Pow10(rapid.IntRange(-8, 9).Draw(t, "power")), rapid.SampledFrom([]int{1, 1, 300, 5000}).Draw(t, "least")
	if !c.Log && rapid.Bool().Draw(t, "negative") {
		least = -least
	}
	for _, n := range rapid.SliceOfNDistinct(rapid.IntRange(0, 3000), 2, 10, rapid.ID).Draw(t, "values") {
		c.Values = append(c.Values, unit*float64(least+n))
	}
	return c
})

func TestChartsDrawEachValueAtItsHeight(t *testing.T) {
	projector := plot.NewTheme(plot.Look{Depth: plot.NoColor, Projector: true})
	rapid.Check(t, func(t *rapid.T) {
		c, width, height := readableChart.Draw(t, "chart"), rapid.IntRange(60, 160).Draw(t, "width"), rapid.IntRange(4, 40).Draw(t, "height")
		c.Fine, c.Indent = rapid.Bool().Draw(t, "fine"), rapid.SampledFrom([]int{0, 12}).Draw(t, "indent")
		for _, theme := range []*plot.Theme{plain, plainASCII, projector} {
			lines := c.Draw(width, height, theme)
			t.Log("\n" + text(lines))
			const labelSlack = 0.11 // a label that cannot be round is right to a twentieth of a row
			ticks, slack := ticksOf(lines), 0.5
			placeOf := readScale(t, ticks, c.Log, labelSlack)
			if c.Fine && theme != plainASCII {
				slack = 1.0 / 16
			}
			for i, value := range c.Values {
				col, _ := c.ColumnOf(i+1, width, height)
				drawn := markerPlace(lines, col)
				if !(math.Abs(drawn-placeOf(value)) <= slack+labelSlack) {
					t.Fatalf("%g is drawn at row %.2f, and belongs at %.2f", value, drawn, placeOf(value))
				}
				if slices.Min(c.Values) > 0 && slices.Contains(ticks, labelled{0, math.Round(drawn)}) && slack == 0.5 {
					t.Fatalf("%g lies on the row marked 0", value)
				}
			}
			if used := placeOf(slices.Min(c.Values)) - placeOf(slices.Max(c.Values)); used < float64(height-3)*0.6 {
				t.Fatalf("the values take only %.1f rows", used)
			}
		}
	})
}

func TestPicturesDrawEachValueAtItsHeight(t *testing.T) {
	step := regexp.MustCompile(`([Mlh])[\d.]+ ?(-?[\d.]+)?`) // the line only goes to the right
	rapid.Check(t, func(t *rapid.T) {
		c := readableChart.Draw(t, "chart")
		var svg struct {
			Texts []struct {
				Y     float64 `xml:"y,attr"`
				Label string  `xml:",chardata"`
			} `xml:"text"`
			Paths []struct {
				Steps  string `xml:"d,attr"`
				Stroke string `xml:"stroke,attr"`
				Fill   string `xml:"fill,attr"`
			} `xml:"path"`
		}
		if err := xml.Unmarshal(written(t, func(w io.Writer) error { return plot.Picture{}.Write(w, plot.SVG, ofCharts("", c)) }), &svg); err != nil {
			t.Fatal(err)
		}
		var ticks []labelled
		for _, label := range svg.Texts {
			const baseline, xLabels = 11.025, 140 // below the middle of a label; how high the x axis and its labels reach
			if value, ok := parseLabel(label.Label); ok && 1080-label.Y > xLabels {
				ticks = append(ticks, labelled{value + offsetIn(svg.Texts[0].Label), 1080 + baseline - label.Y})
			}
		}
		placeOf, checked := readScale(t, ticks, c.Log, 4), 0
		for _, path := range svg.Paths {
			if path.Fill != "none" || path.Stroke != colorful.ClusterColor(0) {
				continue
			}
			drawn := 1080.0
			for _, match := range step.FindAllStringSubmatch(path.Steps, -1) {
				down, _ := strconv.ParseFloat(match[2], 64)
				if drawn -= down; math.Abs(drawn-placeOf(c.Values[checked])) > 4 {
					t.Fatalf("%g is drawn at %.1f, and belongs at %.1f", c.Values[checked], drawn, placeOf(c.Values[checked]))
				}
				checked++
			}
		}
		if checked != len(c.Values) {
			t.Fatalf("the line has %d corners", checked)
		}
	})
}

func TestErrorBarsEndAtTheirHeights(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		value, reach := float64(rapid.IntRange(-100, 100).Draw(t, "value")), float64(rapid.IntRange(1, 80).Draw(t, "error"))
		c := plot.Chart{First: 1, Values: []float64{0, value, 100}, Errors: []float64{0, reach}, Fine: rapid.Bool().Draw(t, "fine"), Indent: 10}
		height := rapid.IntRange(6, 30).Draw(t, "height")
		lines := c.Draw(60, height, plain)
		col, _ := c.ColumnOf(2, 60, height)
		if c.Fine {
			col++ // beside the value's bar
		}
		var places []float64
		for row := range lines {
			r := runeAt(lines, plot.Cell{Col: col, Row: row})
			for bit, down := range []float64{0, 1, 2, 0, 1, 2, 3, 3} {
				if isBraille(r) && r>>bit&1 == 1 {
					places = append(places, float64(row)+(down-1.5)/4)
				}
			}
			if r != ' ' && !isBraille(r) {
				places = append(places, float64(row))
			}
		}
		placeOf, slack := readScale(t, ticksOf(lines), false, 0.11), map[bool]float64{false: 0.61, true: 0.36}[c.Fine]
		if math.Abs(slices.Min(places)-placeOf(value+reach)) > slack || math.Abs(slices.Max(places)-placeOf(value-reach)) > slack {
			t.Fatalf("the bar is in rows %v:\n%s", places, text(lines))
		}
	})
}
