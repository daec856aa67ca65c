package surface

import (
	"image/color"
	"regexp"
	"strings"
	"testing"
)

func TestShapesShareAPathUnlessThatChangesWhatIsOnTop(t *testing.T) {
	var file strings.Builder
	err := SVG(&file, 100, 100, About{}, func(s *Surface) {
		s.Disc(color.Black, Point{10, 10}, 3)
		s.Disc(color.White, Point{50, 50}, 3)
		s.Disc(color.Black, Point{90, 90}, 3) // clear of the white one
		s.Disc(color.Black, Point{51, 50}, 3) // over it
	})
	var paths []string
	for _, match := range regexp.MustCompile(` d="(.*?)"`).FindAllStringSubmatch(file.String(), -1) {
		paths = append(paths, match[1])
	}
	if got := strings.Join(paths, "|"); err != nil || got != "M10 10h.01M90 90h.01|M50 50h.01|M51 50h.01" {
		t.Errorf("the paths are %s: %v", got, err)
	}
}
