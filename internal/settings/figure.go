package settings

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The settings of a figure.
const (
	Title      Name = "title"
	Caption    Name = "caption"
	Size       Name = "size"
	HideAnswer Name = "hide-answer"
)

// Figure is the user's own wishes for a picture.
type Figure struct {
	Title, Caption *string // nil keeps kstep's own text
	Width, Height  int     // in pixels; 0 is the usual size
	HideAnswer     bool
}

// noText is how an empty title or caption is kept, since "" means that a setting was not given.
const noText = " "

func figureSettings() []Setting {
	return []Setting{
		ownText(Title, 200, func(s *Settings) **string { return &s.Figure.Title }),
		ownText(Caption, 600, func(s *Settings) **string { return &s.Figure.Caption }),
		{Name: Size, Arg: "WxH", Help: "the picture's size in pixels (default 1920x1080, and 1280x720 for a GIF)",
			Commands: Plot, Stage: StageView, parse: parseSize},
		toggle(Setting{Name: HideAnswer, Help: "leave out the marks and words that give a rule's choice away",
			Commands: Plot, Stage: StageView}, func(s *Settings) *bool { return &s.Figure.HideAnswer }),
	}
}

func ownText(name Name, longest int, field func(*Settings) **string) Setting {
	row := Setting{Name: name, Arg: "TEXT", Commands: Plot, Stage: StageView}
	row.Help = fmt.Sprintf("a %s of your own for the picture; '' for none", name)
	row.parse = func(s *Settings, value string) error {
		if length := utf8.RuneCountInString(value); length > longest {
			return fmt.Errorf("%d characters do not fit in a picture: shorten it to %d", length, longest)
		}
		*field(s) = new(strings.TrimSpace(value))
		return nil
	}
	return row
}

func parseSize(s *Settings, value string) error {
	const narrowest, lowest, largest = 320, 240, 8192
	across, down, _ := strings.Cut(strings.NewReplacer("X", "x", "×", "x", " ", "").Replace(value), "x")
	width, widthErr := strconv.Atoi(across)
	height, heightErr := strconv.Atoi(down)
	if widthErr != nil || heightErr != nil || width < narrowest || height < lowest || max(width, height) > largest {
		return fmt.Errorf("%q will not do: give the size in pixels, as in 800x600, from %dx%d to %dx%[4]d",
			value, narrowest, lowest, largest)
	}
	s.Figure.Width, s.Figure.Height = width, height
	return nil
}
