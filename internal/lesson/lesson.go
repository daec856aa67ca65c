// Package lesson reads lessons: Markdown slides, each of which may set the
// explorer's state and ask a question. A slide can only name settings, so a
// lesson has no way to write a file or run a program.
package lesson

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
)

const largestFile = 1 << 20

// Lesson is a series of slides.
type Lesson struct {
	Name    string // what opens it: a shipped lesson's name, or a path
	Title   string
	Slides  []Slide
	Warning error // a likely mistake that does not keep the lesson from opening, or nil
}

// Slide is a little text, and the state of the explorer that goes with it.
type Slide struct {
	Title    string
	Text     []string          // lines of Markdown
	Question *Question         // nil if it asks nothing
	Settings settings.Settings // the sum of the commands of this slide and those before
	commands []command         // this slide's own, in the order in which they apply
}

// command is one line of a slide that sets something, with the settings that it leads to.
type command struct {
	settings.Assignment
	line  int
	after settings.Settings
}

// ShowsPlaneOf reports whether settings show the main plot with this slide's points and axes.
func (s Slide) ShowsPlaneOf(other settings.Settings) bool {
	return other.Panel == settings.PanelNone && s.Settings.Same(other, settings.StageMatrix) && scene.SamePlane(s.Settings, other)
}

// SetsState reports whether going on to a slide changes the screen. A question and its answer are about
// the lesson's own state, so they bring it back even without commands.
func (l *Lesson) SetsState(slide int) bool {
	return len(l.Slides[slide].commands) > 0 || l.Slides[slide].Question != nil || (slide > 0 && l.Slides[slide-1].Question != nil)
}

// Next returns the shipped lesson that follows this one, or nil.
func (l *Lesson) Next() *Lesson {
	all := Shipped()
	if at := slices.Index(all, l); at >= 0 && at+1 < len(all) {
		return all[at+1]
	}
	return nil
}

//go:embed shipped/*.md
var shippedFiles embed.FS

// Shipped returns the lessons that come with the program, in the order of their files: NN-name.md.
var Shipped = sync.OnceValue(func() []*Lesson {
	files, _ := shippedFiles.ReadDir("shipped") // embedded, so it is there
	lessons := make([]*Lesson, len(files))
	for i, file := range files {
		source, _ := shippedFiles.ReadFile("shipped/" + file.Name())
		_, name, _ := strings.Cut(strings.TrimSuffix(file.Name(), ".md"), "-")
		lesson, err := parse(name, string(source), func(data string) (string, error) { return analysis.BuiltinData(data), nil })
		if err != nil {
			panic("a shipped lesson does not parse: " + err.Error())
		}
		lessons[i] = lesson
	}
	return lessons
})

// Open returns a lesson file, or a shipped lesson by its name or number. A
// file is checked against its data, so that no mistake waits for the lecture.
func Open(ctx context.Context, nameOrFile string) (*Lesson, error) {
	if info, err := os.Stat(nameOrFile); err == nil && info.Mode().IsRegular() {
		return openFile(ctx, nameOrFile)
	}
	var names []string
	for i, lesson := range Shipped() {
		if strings.EqualFold(nameOrFile, lesson.Name) || nameOrFile == strconv.Itoa(i+1) {
			return lesson, nil
		}
		names = append(names, lesson.Name)
	}
	return nil, fmt.Errorf("no file or lesson is called %q: check the path, or choose from 1 to %d or %s", nameOrFile, len(names), strings.Join(names, ", "))
}

func openFile(ctx context.Context, path string) (*Lesson, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	source, err := io.ReadAll(io.LimitReader(transform.NewReader(file, unicode.BOMOverride(unicode.UTF8.NewDecoder())), largestFile+1))
	switch {
	case err != nil:
		return nil, err
	case len(source) > largestFile || strings.ContainsRune(string(source), 0):
		return nil, fmt.Errorf("%s is not a lesson: give a Markdown file of at most 1 MiB", path)
	}
	lesson, err := parse(path, string(source), func(data string) (string, error) { return locate(filepath.Dir(path), data) })
	if err != nil {
		return nil, err
	}
	return lesson, lesson.check(ctx)
}

// locate finds a lesson's data beside the lesson, wherever the program was started.
func locate(folder, data string) (string, error) {
	if data == analysis.StandardInput {
		return "", errors.New("a lesson cannot read standard input: name a file or built-in data")
	}
	path := data
	if !filepath.IsAbs(data) {
		path = filepath.Join(folder, data)
	}
	info, err := os.Stat(path)
	if err == nil && info.Mode().IsRegular() {
		return path, nil
	}
	if _, ok := analysis.FindBuiltin(data); ok {
		return analysis.BuiltinData(data), nil
	}
	if err == nil {
		return "", fmt.Errorf("%q is not a plain file: name a file or built-in data", data)
	}
	_, err = analysis.Open(path, nil)
	return path, err
}

func (l *Lesson) errorAt(line int, err error) error {
	return fmt.Errorf("%s, line %d: %w", l.Name, line, err)
}
