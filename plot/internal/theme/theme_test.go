package theme

import (
	"math"
	"testing"

	colors "github.com/lucasb-eyer/go-colorful"

	"github.com/kstep/kstep/plot/spec"
)

func parseColor(t *testing.T, hex string) colors.Color {
	t.Helper()
	c, err := colors.Hex(hex)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestNoTwoClustersLookTheSame(t *testing.T) {
	for depth, count := range map[spec.Depth]int{spec.TrueColor: 1000, spec.Colors256: 20, spec.Colors16: 20, spec.NoColor: 7} {
		for _, background := range []spec.Background{spec.Dark, spec.Light} {
			theme, seen := New(spec.Look{Background: background, Depth: depth}), map[string]int{}
			for slot := range count {
				mark := string(theme.Shape(slot)) + theme.Cluster(slot).Marker.Cell.String()
				if earlier, ok := seen[mark]; ok {
					t.Errorf("depth %d, background %d: slots %d and %d are both %s", depth, background, earlier, slot, mark)
				}
				seen[mark] = slot
			}
		}
	}
}

func TestColorsStandOutFromTheBackground(t *testing.T) {
	for background, paper := range map[spec.Background]string{spec.Dark: "#1e1e1e", spec.Light: "#ffffff"} {
		contrast := func(hex string) float64 {
			_, a, _ := parseColor(t, hex).Xyz()
			_, b, _ := parseColor(t, paper).Xyz()
			return (max(a, b) + 0.05) / (min(a, b) + 0.05)
		}
		for _, projector := range []bool{false, true} {
			theme := New(spec.Look{Background: background, Projector: projector})
			for slot := range 1000 {
				if got := contrast(theme.Cluster(slot).Marker.Cell.String()); got < 3 {
					t.Errorf("slot %d on %s: contrast %.1f", slot, paper, got)
				}
			}
			for role := spec.Text; role <= spec.Good; role++ {
				if got := contrast(theme.Roles[role].Cell.String()); got < 4.5 {
					t.Errorf("role %d on %s: contrast %.1f", role, paper, got)
				}
			}
		}
	}
}

func TestFifteenColorsStayApartForColorBlindEyes(t *testing.T) {
	// On linear RGB, after Machado, Oliveira and Fernandes (2009), "A Physiologically-based Model for Simulation of Color Vision Deficiency".
	for eyes, m := range map[string][9]float64{
		"normal":       {1, 0, 0, 0, 1, 0, 0, 0, 1},
		"protanopia":   {0.152, 1.053, -0.205, 0.115, 0.786, 0.099, -0.004, -0.048, 1.052},
		"deuteranopia": {0.367, 0.861, -0.228, 0.280, 0.673, 0.047, -0.012, 0.043, 0.969},
		"tritanopia":   {1.256, -0.077, -0.179, -0.078, 0.931, 0.148, 0.005, 0.691, 0.304},
	} {
		for _, background := range []spec.Background{spec.Dark, spec.Light} {
			theme := New(spec.Look{Background: background})
			var seen [][3]float64
			for slot := range 15 {
				r, g, b := parseColor(t, theme.Cluster(slot).Marker.Cell.String()).LinearRgb()
				l, u, v := colors.LinearRgb(m[0]*r+m[1]*g+m[2]*b, m[3]*r+m[4]*g+m[5]*b, m[6]*r+m[7]*g+m[8]*b).Clamped().OkLab()
				least := 0.045 // in OKLab, where black to white is 1
				if slot < 4 {
					least = 0.075
				}
				for earlier, e := range seen {
					if apart := math.Hypot(l-e[0], math.Hypot(u-e[1], v-e[2])); apart < least {
						t.Errorf("%s, background %d: slots %d and %d are only %.3f apart", eyes, background, earlier, slot, apart)
					}
				}
				seen = append(seen, [3]float64{l, u, v})
			}
		}
	}
}
