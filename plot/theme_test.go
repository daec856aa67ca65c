package plot_test

import (
	"regexp"
	"testing"

	"github.com/kstep/kstep/plot"
)

func TestColorsComeInTheFormOfTheirDepth(t *testing.T) {
	for depth, form := range map[plot.Depth]string{
		plot.TrueColor: `^#[0-9a-f]{6}$`, plot.Colors256: `^(1[6-9]|[2-9]\d|[12]\d\d)$`, plot.Colors16: `^(\d|1[0-5])$`, plot.NoColor: `^$`,
	} {
		theme, pattern := plot.NewTheme(plot.Look{Depth: depth}), regexp.MustCompile(form)
		for role := plot.Text; role <= plot.Selection; role++ {
			if got := theme.Color(role); !pattern.MatchString(got) {
				t.Errorf("depth %d, role %d: %q", depth, role, got)
			}
		}
		for slot := -1; slot < 1000; slot++ {
			if got := theme.ClusterColor(slot); !pattern.MatchString(got) {
				t.Errorf("depth %d, slot %d: %q", depth, slot, got)
			}
		}
	}
}
