package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// firstData is on screen until a lesson names its own.
const firstData = "separated"

var (
	separator   = regexp.MustCompile(`^-{3,}$`)
	fenceStart  = regexp.MustCompile("^(`{3,}|~{3,})\\s*(\\S*)")
	heading     = regexp.MustCompile(`^#{1,6}\s+(.*)$`)
	frontMatter = regexp.MustCompile(`\A---\n(?:[\w-]+:.*\n)+---\n`)
	hiddenOrRaw = regexp.MustCompile("(?ms)^ *```.*?^ *```|<!--.*?-->")
)

type parser struct {
	lesson *Lesson
	locate func(data string) (string, error)
	state  settings.Settings
	slide  Slide

	fence     string // the marker that closes the open block, if there is one
	fenceLine int
	commands  bool // whether that block is kstep's
	block     []command
}

type command struct {
	line int
	settings.Assignment
}

func parse(name, source string, locate func(data string) (string, error)) (*Lesson, error) {
	p := parser{lesson: &Lesson{Name: name}, locate: locate}
	p.state, _ = settings.New(settings.Explore).Set(settings.Data, analysis.BuiltinData(firstData)) // any name will do
	for i, line := range strings.Split(withoutHiddenParts(source), "\n") {
		if err := p.read(i+1, line); err != nil {
			return nil, err
		}
	}
	if p.fence != "" {
		return nil, p.lesson.mistake(p.fenceLine, fmt.Errorf("this block is never closed: end it with %s", p.fence))
	}
	if p.endSlide(); len(p.lesson.Slides) == 0 {
		return nil, p.lesson.mistake(1, errors.New("the lesson is empty: write a slide or more, with --- between them"))
	}
	p.lesson.Title = cmp.Or(p.lesson.Slides[0].Title, text.Printable(filepath.Base(name)))
	return p.lesson, nil
}

// withoutHiddenParts blanks front matter and comments, and keeps every other line on its number.
func withoutHiddenParts(source string) string {
	blank := func(part string) string { return strings.Repeat("\n", strings.Count(part, "\n")) }
	source = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(source)
	return hiddenOrRaw.ReplaceAllStringFunc(frontMatter.ReplaceAllStringFunc(source, blank), func(part string) string {
		if strings.HasPrefix(part, "<!--") {
			return blank(part)
		}
		return part
	})
}

func (p *parser) read(number int, line string) error {
	trimmed := strings.TrimSpace(line)
	switch {
	case p.fence != "" && strings.HasPrefix(trimmed, p.fence) && strings.Trim(trimmed, p.fence[:1]) == "":
		p.fence = ""
		return p.applyBlock()
	case p.fence != "" && p.commands:
		if err := p.command(number, trimmed); err != nil {
			return p.lesson.mistake(number, err)
		}
	case p.fence != "":
		p.slide.Text = append(p.slide.Text, verbatimIndent+text.Printable(line))
	case fenceStart.MatchString(trimmed):
		parts := fenceStart.FindStringSubmatch(trimmed)
		p.fence, p.fenceLine, p.commands = parts[1], number, strings.EqualFold(parts[2], "kstep")
	case strings.Contains(trimmed, "<!--") && !strings.Contains(trimmed, "`"):
		return p.lesson.mistake(number, errors.New("this comment is never closed: end it with -->"))
	case separator.MatchString(trimmed):
		p.endSlide()
	case heading.MatchString(trimmed) && p.slide.Title == "":
		p.slide.Title = text.Printable(heading.FindStringSubmatch(trimmed)[1])
	case trimmed != "" || len(p.slide.Text) > 0:
		p.slide.Text = append(p.slide.Text, text.Printable(heading.ReplaceAllString(trimmed, "**$1**")))
	}
	return nil
}

func (p *parser) command(number int, line string) error {
	if line == "" || strings.HasPrefix(line, "#") {
		return nil
	}
	change, err := settings.ParseLine(line)
	if err != nil {
		return err
	}
	if change.Name == settings.Data && change.Value != "" {
		if change.Value, err = p.locate(change.Value); err != nil {
			return err
		}
	}
	p.block = append(p.block, command{number, change})
	return nil
}

// applyBlock goes from the data to the view, whatever the order of the lines, so that "k 5" is not undone by "data iris" below it.
func (p *parser) applyBlock() (err error) {
	rank := func(c command) int {
		setting, _ := settings.Lookup(string(c.Name)) // the line has parsed
		if c.Name == settings.Data {
			return -1
		}
		return int(setting.Stage)
	}
	slices.SortStableFunc(p.block, func(a, b command) int { return rank(a) - rank(b) })
	for _, c := range p.block {
		if p.state, err = p.state.Change(c.Name, c.Value); err != nil {
			return p.lesson.mistake(c.line, err)
		}
		p.slide.steps = append(p.slide.steps, step{c.line, p.state})
	}
	p.block = nil
	return nil
}

func (p *parser) endSlide() {
	for len(p.slide.Text) > 0 && p.slide.Text[len(p.slide.Text)-1] == "" {
		p.slide.Text = p.slide.Text[:len(p.slide.Text)-1]
	}
	if p.slide.Title != "" || len(p.slide.Text) > 0 || p.slide.HasCommands() {
		p.slide.Settings = p.state
		p.lesson.Slides = append(p.lesson.Slides, p.slide)
	}
	p.slide = Slide{}
}
