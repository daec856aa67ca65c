package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// firstData is on screen until a lesson names its own.
const firstData = "separated"

var (
	separator   = text.Pattern(`^-{3,}$`)
	fenceStart  = text.Pattern("^(`{3,}|~{3,})\\s*(\\S*)")
	heading     = text.Pattern(`^#{1,6}\s+(.*)$`)
	frontMatter = text.Pattern(`\A---\n(?:[\w-]+:.*\n)+---\n`)
	hiddenOrRaw = text.Pattern("(?ms)^ *```.*?^ *```|<!--.*?-->")
)

type parser struct {
	lesson   *Lesson
	locate   func(data string) (string, error)
	settings settings.Settings // after the commands so far
	slide    Slide
	prose    []string // the lines of Markdown since the last fenced block
	block    *block   // nil outside a fenced block
	misnamed error    // about the first block that seems meant for commands but has another name
}

func parse(name, source string, locate func(data string) (string, error)) (*Lesson, error) {
	l := &Lesson{Name: name}
	p := parser{lesson: l, locate: locate}
	p.settings, _ = settings.New(settings.Explore).Set(settings.Data, analysis.BuiltinData(firstData)) // Set does not look for the data
	for i, line := range strings.Split(withoutHiddenParts(source), "\n") {
		if err := p.read(i+1, line); err != nil {
			return nil, err
		}
	}
	if p.block != nil {
		return nil, l.errorAt(p.block.line, fmt.Errorf("this block is never closed: end it with %s", p.block.fence))
	}
	p.endSlide()
	if len(l.Slides) == 0 {
		return nil, l.errorAt(1, errors.New("the lesson is empty: write a slide or more, with --- between them"))
	}
	// A lesson that asks nothing may be of format 1, which has to open whatever its other blocks hold.
	if p.misnamed != nil && slices.ContainsFunc(l.Slides, func(s Slide) bool { return s.Question != nil }) {
		return nil, p.misnamed
	}
	l.Title = cmp.Or(l.Slides[0].Title, text.Printable(filepath.Base(name)))
	l.keepColours()
	l.warn("Shown as code", p.misnamed)
	return l, l.checkQuestions()
}

// keepColours stops the compare panel from renumbering, and so recolouring, a run that another slide shows with its
// own numbers. A lesson that sets raw-labels anywhere is teaching that very renumbering, and is left as it is.
func (l *Lesson) keepColours() {
	setsRawLabels := func(s Slide) bool {
		return slices.ContainsFunc(s.commands, func(c command) bool { return c.Name == settings.RawLabels })
	}
	if slices.ContainsFunc(l.Slides, setsRawLabels) {
		return
	}
	for i, slide := range l.Slides {
		showsRival := func(other Slide) bool { return other.Settings.Same(slide.Settings.Rival(), settings.StageRun) }
		if slide.Settings.Panel == settings.PanelCompare && slices.ContainsFunc(l.Slides, showsRival) {
			l.Slides[i].Settings, _ = slide.Settings.Set(settings.RawLabels, settings.Switch(true)) // a valid value
		}
	}
}

// withoutHiddenParts replaces front matter and comments by blank lines, so that line numbers stay true.
func withoutHiddenParts(source string) string {
	blank := func(part string) string { return strings.Repeat("\n", strings.Count(part, "\n")) }
	source = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(source)
	return hiddenOrRaw().ReplaceAllStringFunc(frontMatter().ReplaceAllStringFunc(source, blank), func(part string) string {
		if strings.HasPrefix(part, "<!--") {
			return blank(part)
		}
		return part
	})
}

func (p *parser) read(number int, line string) error {
	trimmed := strings.TrimSpace(line)
	switch {
	case p.block != nil && p.block.isClosedBy(trimmed):
		return p.endBlock()
	case p.block != nil:
		p.block.lines = append(p.block.lines, line)
	case fenceStart().MatchString(trimmed):
		parts := fenceStart().FindStringSubmatch(trimmed)
		p.block = &block{fence: parts[1], name: parts[2], line: number}
	case strings.Contains(trimmed, "<!--") && !strings.Contains(trimmed, "`"):
		return p.lesson.errorAt(number, errors.New("this comment is never closed: end it with -->"))
	case separator().MatchString(trimmed):
		p.endSlide()
	case heading().MatchString(trimmed) && p.slide.Title == "":
		p.slide.Title = text.Printable(heading().FindStringSubmatch(trimmed)[1])
	case heading().MatchString(trimmed):
		p.prose = append(p.prose, "", text.Printable(heading().ReplaceAllString(trimmed, "**$1**")), "")
	default:
		p.prose = append(p.prose, strings.TrimSpace(text.Printable(line)))
	}
	return nil
}

func (p *parser) endBlock() error {
	b := p.block
	p.block = nil
	if strings.EqualFold(b.name, commandsName) {
		return p.readCommands(b)
	}
	if p.misnamed == nil && b.looksMisnamed() {
		p.misnamed = p.lesson.errorAt(b.line, b.misnamedError())
	}
	if len(b.lines) > 0 {
		p.endProse()
		p.slide.Text.Add(doc.Code(text.Each(b.lines, text.Printable)...))
	}
	return nil
}

func (p *parser) endProse() {
	p.slide.Text.Add(readProse(p.prose)...)
	p.prose = nil
}

func (p *parser) readCommands(b *block) error {
	var commands []command
	for i, line := range b.lines {
		number := b.line + 1 + i
		var err error
		switch word, rest := cutWord(line); {
		case word == "" || word[0] == '#':
		case word == askWord:
			err = p.question().readAsk(number, rest)
		case word == answerWord:
			err = p.question().readAnswer(number, rest)
		default:
			c := command{line: number}
			c.Assignment, err = p.readAssignment(line)
			commands = append(commands, c)
		}
		if err != nil {
			return p.lesson.errorAt(number, err)
		}
	}
	return p.apply(commands)
}

func (p *parser) question() *Question {
	if p.slide.Question == nil {
		p.slide.Question = &Question{}
	}
	return p.slide.Question
}

func (p *parser) readAssignment(line string) (settings.Assignment, error) {
	change, err := settings.ParseLine(line)
	if err != nil {
		word, _ := cutWord(line)
		for _, meant := range []string{askWord, answerWord} {
			if editDistance(word, meant) <= len(meant)/3 {
				return change, fmt.Errorf("no setting is called %q: for a question, begin the line with %s and a space", word, meant)
			}
		}
		return change, err
	}
	if change.Name == settings.Data && change.Value != "" {
		change.Value, err = p.locate(change.Value)
	}
	return change, err
}

// apply makes a block's changes in the order data, columns, run, view. Changing the data resets k, so in the order of
// the lines a "data iris" would undo a "k 5" above it.
func (p *parser) apply(commands []command) error {
	rank := func(c command) int {
		setting, _ := settings.Lookup(string(c.Name)) // the line has parsed
		if c.Name == settings.Data {
			return -1
		}
		return int(setting.Stage)
	}
	slices.SortStableFunc(commands, func(a, b command) int { return rank(a) - rank(b) })
	for _, c := range commands {
		after, err := p.settings.Change(c.Name, c.Value)
		if err != nil {
			return p.lesson.errorAt(c.line, err)
		}
		p.settings, c.after = after, after
		p.slide.commands = append(p.slide.commands, c)
	}
	return nil
}

func (p *parser) endSlide() {
	hasProse := strings.Join(p.prose, "") != ""
	p.endProse()
	if p.slide.Title != "" || hasProse || len(p.slide.Text) > 0 || len(p.slide.commands) > 0 || p.slide.Question != nil {
		p.slide.Settings = p.settings
		p.lesson.Slides = append(p.lesson.Slides, p.slide)
	}
	p.slide = Slide{}
}
