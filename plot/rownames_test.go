package plot_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot"
)

func namedGroups() *plot.Scene {
	s := withRegions(threeGroups())
	s.RowNames = strings.Fields("Pa Pb Pc Pd Pe Pf Pg Ph Pi Pj Pk Pl Pm")
	return s
}

func TestRowNamesTouchTheirPointsAndHideNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width, height := rapid.IntRange(30, 120).Draw(t, "width"), rapid.IntRange(8, 44).Draw(t, "height")
		s, canvas := namedGroups(), plot.NewCanvas()
		blank := namedGroups()
		blank.RowNames = []string{""} // without any, a shared marker would have its count
		bare := canvas.Draw(blank, width, height, plain)
		lines := canvas.Draw(s, width, height, plain)
		t.Log("\n" + text(lines))
		for line := range lines {
			for col, r := range []rune(lines[line]) {
				if was := []rune(bare[line])[col]; was != r && strings.ContainsRune("●▲▼[123]", was) {
					t.Fatalf("%q hides %q", r, was)
				}
			}
		}
		for row, name := range s.RowNames {
			line := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, name) })
			if line < 0 {
				if width > 70 && height > 20 {
					t.Fatalf("%s is missing", name)
				}
				continue
			}
			before, _, _ := strings.Cut(lines[line], name)
			place, _ := canvas.CellOf(plot.Point{X: groupsX[row], Y: groupsY[row]})
			if across := len([]rune(before)) - place.Col; max(line-place.Row, place.Row-line) > 1 || max(across, -across) > 8 {
				t.Fatalf("%s is far from its point at %v", name, place)
			}
		}
	})
}

func TestRowNamesStayTextInAPicture(t *testing.T) {
	s := namedGroups()
	s.RowNames[0] = "<a&b>"
	var svg strings.Builder
	if err := (plot.Picture{}).SVG(&svg, s); err != nil {
		t.Fatal(err)
	}
	for _, name := range append(s.RowNames[1:], "&lt;a&amp;b&gt;") {
		if !strings.Contains(svg.String(), ">"+name+"<") {
			t.Errorf("%s is not in the picture", name)
		}
	}
}
