package tui

import (
	"strings"
	"testing"
)

func TestGivenClustersAreCheckedComparedAndLeftForAFit(t *testing.T) {
	d := open(t, "data "+eightPoints, "clusters 0,2,1,0,1,1,1,0")
	for _, step := range []struct{ keys, want string }{
		{"", "Nothing was fitted."},
		{"m", "no edit could change them"},
		{"c enter", "The runs disagree on"},
		{"esc Y", "Wrong."},
		{"esc", "lloyd"},
	} {
		if screen := d.hit(step.keys).plain(); !strings.Contains(screen, step.want) {
			t.Fatalf("after %q, want %q in\n%s", step.keys, step.want, screen)
		}
		if d.notice == nil {
			d.equalsAFreshStart()
		}
	}
}
