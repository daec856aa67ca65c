package tui

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
)

func TestALongCallKeepsItsFitInView(t *testing.T) {
	content := "a;b\n"
	for i := range 300 {
		content += fmt.Sprintf("%d,5;%d,25\n", i%17, i%23)
	}
	d := open(t, "data "+analysistest.File(t, "semicolons.csv", content))
	d.resize(80, 24)
	d.hit("w"+strings.Repeat(" down", 8)).shows("In R", "save the call for the rest", "kmeans(")
}
