package picture

import (
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/kstep/kstep/plot"
)

func TestEachKindOfTerminal(t *testing.T) {
	red, white, grey := color.NRGBA{255, 0, 0, 255}, color.NRGBA{255, 255, 255, 255}, color.NRGBA{128, 128, 128, 255}
	pixels := []color.NRGBA{red, {}, white, grey} // two lines of two
	for look, want := range map[plot.Look]string{
		{}:                                   "[0;38;2;255;0;0;48;2;255;255;255m▀[0;38;2;128;128;128m▄[0m",
		{Depth: plot.Colors256}:              "[0;38;5;196;48;5;231m▀[0;38;5;244m▄[0m",
		{Depth: plot.Colors256, ASCII: true}: "[0;48;5;196m [0m |[0;48;5;231m [0;48;5;244m [0m",
		{Depth: plot.Colors16}:               "[0;30;101m [0m |[0;30;107m [0;30;100m [0m",
		{Depth: plot.NoColor}:                "░ |█▒",
		{Depth: plot.NoColor, ASCII: true}:   "- |@+",
		{Depth: plot.NoColor, Background: plot.Light}: "▓ | ▒",
	} {
		lines := newScreen(look).draw(pixels, image.Pt(2, 2)).Lines
		if got := strings.ReplaceAll(strings.Join(lines, "|"), "\x1b", ""); got != want {
			t.Errorf("%+v: got %q, want %q", look, got, want)
		}
	}
}

func TestSixteenColoursAreMixed(t *testing.T) {
	if got, want := mixed(color.NRGBA{R: 100, A: 255}, false), (cell{"31;40", "▒"}); got != want {
		t.Errorf("dark red is %v, want %v", got, want)
	}
}
