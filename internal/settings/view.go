package settings

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/plot"
)

// Panel is a view of the explorer that a lesson or a command can open.
type Panel string

// The panels.
const (
	PanelNone       Panel = "none"
	PanelElbow      Panel = "elbow"
	PanelSilhouette Panel = "silhouette"
	PanelRestarts   Panel = "restarts"
	PanelCompare    Panel = "compare"
	PanelTruth      Panel = "truth"
	PanelProfile    Panel = "profile"
	PanelRows       Panel = "rows"
	PanelHistory    Panel = "history"
	PanelSteps      Panel = "steps"
	PanelImage      Panel = "image"
	PanelStability  Panel = "stability"
	PanelTree       Panel = "tree"
	PanelColumns    Panel = "columns"
	PanelHeatMap    Panel = "heatmap"
	PanelCheck      Panel = "check"
)

var panels = []Panel{PanelNone, PanelElbow, PanelSilhouette, PanelRestarts, PanelCompare, PanelTruth, PanelProfile, PanelRows, PanelHistory, PanelSteps, PanelStability, PanelImage, PanelTree, PanelColumns, PanelCheck, PanelHeatMap}

// Theme is a choice of colours.
type Theme string

// The themes. Auto and Projector follow the terminal's background.
const (
	ThemeAuto           Theme = "auto"
	ThemeDark           Theme = "dark"
	ThemeLight          Theme = "light"
	ThemeProjector      Theme = "projector"
	ThemeProjectorDark  Theme = "projector-dark"
	ThemeProjectorLight Theme = "projector-light"
)

var themes = []Theme{ThemeAuto, ThemeDark, ThemeLight, ThemeProjector, ThemeProjectorDark, ThemeProjectorLight}

// Look lays the theme and ASCII settings over what was detected.
func (s Settings) Look(detected plot.Look) plot.Look {
	look := detected
	look.ASCII = s.ASCII
	look.Projector = s.Theme == ThemeProjector || s.Theme == ThemeProjectorDark || s.Theme == ThemeProjectorLight
	switch s.Theme {
	case ThemeDark, ThemeProjectorDark:
		look.Background = plot.Dark
	case ThemeLight, ThemeProjectorLight:
		look.Background = plot.Light
	case ThemeAuto, ThemeProjector:
	}
	return look
}

// HasBackground reports whether the theme is dark or light whatever the terminal's background.
func (t Theme) HasBackground() bool { return t != ThemeAuto && t != ThemeProjector }

// Layer is one overlay.
type Layer string

// The overlays.
const (
	LayerRegions Layer = "regions"
	LayerTrails  Layer = "trails"
	LayerChanged Layer = "changed"
	LayerWithin  Layer = "within"
	LayerBetween Layer = "between"
	LayerTruth   Layer = "truth"
)

var overlayOrder = []Layer{LayerRegions, LayerTrails, LayerChanged, LayerWithin, LayerBetween, LayerTruth}

// Overlays is the layers that are on.
type Overlays []Layer

// Has reports whether a layer is on.
func (o Overlays) Has(layer Layer) bool { return slices.Contains(o, layer) }

// WithoutTruth is the state for a view that is about clusters, and so cannot colour the points by their true groups.
func (s Settings) WithoutTruth() Settings {
	s, _ = s.Set(Overlay, "-"+string(LayerTruth)) // it is one of the choices
	return s
}

// Toggled spells the value of Overlay that flips one layer.
func (o Overlays) Toggled(layer Layer) string {
	if o.Has(layer) {
		return "-" + string(layer)
	}
	return "+" + string(layer)
}

// normalizeOverlays turns a list, which may be relative to the present one, into the full list.
func normalizeOverlays(s Settings, typed string) (string, error) {
	on := map[Layer]bool{}
	if strings.ContainsAny(typed[:1], "+-") {
		for _, layer := range s.Overlays {
			on[layer] = true
		}
	}
	for word := range strings.FieldsFuncSeq(typed, func(r rune) bool { return r == ',' || r == ' ' }) {
		if word == "none" {
			continue
		}
		layer, err := pick(overlayOrder, strings.TrimLeft(word, "+-"))
		if err != nil {
			return "", err
		}
		on[layer] = word[0] != '-'
	}
	layers := slices.DeleteFunc(slices.Clone(overlayOrder), func(layer Layer) bool { return !on[layer] })
	if len(layers) == 0 {
		return "none", nil
	}
	return strings.Join(spell(layers), ","), nil
}

func parseOverlays(s *Settings, value string) error {
	for word := range strings.SplitSeq(value, ",") {
		if word != "none" {
			s.Overlays = append(s.Overlays, Layer(word))
		}
	}
	return nil
}

// Subject is what is being inspected: a row of the input or a centroid, counted from 1. The zero value is nothing.
type Subject struct {
	Row, Centroid int
	Name          string // of a row, until the explorer has found its number
}

func (s Subject) String() string {
	switch {
	case s.Name != "":
		return s.Name
	case s.Row > 0:
		return strconv.Itoa(s.Row)
	case s.Centroid > 0:
		return "c" + strconv.Itoa(s.Centroid)
	}
	return "none"
}

func parseSubject(s *Settings, value string) error {
	if value == "none" {
		return nil
	}
	digits, isCentroid := strings.CutPrefix(value, "c")
	number, err := strconv.Atoi(digits)
	switch {
	case err != nil:
		s.Inspect.Name = value
	case number < 1:
		return fmt.Errorf("%q is not a row (17, or its name), a centroid (c2) or none", value)
	case isCentroid:
		s.Inspect.Centroid = number
	default:
		s.Inspect.Row = number
	}
	return nil
}

// PointStyle is how the plot draws points.
type PointStyle string

// The styles.
const (
	PointsAuto    PointStyle = "auto"
	PointsMarkers PointStyle = "markers"
	PointsDots    PointStyle = "dots"
)

var pointStyles = []PointStyle{PointsAuto, PointsMarkers, PointsDots}

// InPlot is the style as the plot package names it.
func (p PointStyle) InPlot() plot.PointStyle {
	return map[PointStyle]plot.PointStyle{PointsMarkers: plot.MarkerPoints, PointsDots: plot.DotPoints}[p]
}
