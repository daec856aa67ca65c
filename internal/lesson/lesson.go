// Package lesson reads and checks lessons, works out their answers, and judges guesses. It draws nothing.
//
// A lesson is Markdown slides, each of which may change the settings and ask a question. A slide can only name
// settings, so a lesson has no way to write a file or run a program.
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
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/typed"
)

const largestFile = 1 << 20

var errNotUTF8 = errors.New("some letters are not in UTF-8: save the lesson with that encoding")

// Lesson is a series of slides.
type Lesson struct {
	Name    string // a shipped lesson's name, or a file's path
	Title   string
	Slides  []Slide
	Warning *Warning // the first that was found, or nil
}

// Warning is a likely mistake. The lesson opens all the same, since a lesson that has ever opened must always open.
type Warning struct {
	Effect string // what the class will see, such as "Shown as code"
	Cause  error  // with its line and a remedy
}

// Slide is a little text, and the state of the explorer that goes with it.
type Slide struct {
	Title    string // as written: see Line
	Text     doc.Document
	Question *Question         // nil if it asks nothing
	Settings settings.Settings // after the commands of this slide and of all before it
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
	return other.Panel == settings.PanelNone && s.Settings.Same(other, settings.StageMatrix) &&
		scene.SamePlane(s.Settings, other)
}

// SetsState reports whether going on to a slide replaces the explorer's settings with the slide's. One that asks or
// answers does so even without commands, since the question is about the lesson's run, whatever was pressed since.
func (l *Lesson) SetsState(slide int) bool {
	answers := slide > 0 && l.Slides[slide-1].Question != nil
	return len(l.Slides[slide].commands) > 0 || l.Slides[slide].Question != nil || answers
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
		lesson, err := parse(name, string(source), func(data string) (string, error) {
			return analysis.BuiltinData(data), nil
		})
		if err != nil {
			panic("a shipped lesson does not parse: " + err.Error())
		}
		lessons[i] = lesson
	}
	return lessons
})

// Open returns a lesson file, or a shipped lesson by its name or number. Every slide of a file is tried on its data,
// so that a mistake shows at once, and not in the middle of a lecture.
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
	return nil, fmt.Errorf("no file or lesson is called %q: check the path, or choose from 1 to %d or %s",
		nameOrFile, len(names), strings.Join(names, ", "))
}

func openFile(ctx context.Context, path string) (*Lesson, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	decoded := transform.NewReader(file, unicode.BOMOverride(unicode.UTF8.NewDecoder()))
	source, err := io.ReadAll(io.LimitReader(decoded, largestFile+1))
	switch {
	case err != nil:
		return nil, err
	case len(source) > largestFile || strings.ContainsRune(string(source), 0):
		return nil, fmt.Errorf("%s is not a lesson: give a Markdown file of at most 1 MiB", path)
	}
	lesson, err := parse(path, string(source), func(data string) (string, error) {
		return locate(filepath.Dir(path), data)
	})
	if err == nil {
		err = lesson.check(ctx)
	}
	// The decoder has put U+FFFD in place of each byte that is not UTF-8.
	before, _, isGarbled := strings.Cut(withoutHiddenParts(string(source)), "\ufffd")
	if !isGarbled {
		return lesson, err
	}
	line := strings.Count(before, "\n") + 1
	if err != nil {
		return nil, fmt.Errorf("%w; also, in line %d, %w", err, line, errNotUTF8)
	}
	lesson.warn("Letters are lost", lesson.errorAt(line, errNotUTF8))
	return lesson, nil
}

// locate turns the value of a data command into DATA that opens from the current folder. A relative path starts at the
// lesson's folder, and a file there wins over built-in data and typed points, as on the command line.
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
	if source, err := analysis.Open(data, nil); typed.Resembles(data) || (err == nil && source.Builtin() != nil) {
		return data, err // typed points and builtin:NAME are not paths, so they are the same in any folder
	}
	_, err = analysis.Open(path, nil)
	return path, err
}

func (l *Lesson) warn(effect string, cause error) {
	if l.Warning == nil && cause != nil {
		l.Warning = &Warning{effect, cause}
	}
}

func (l *Lesson) errorAt(line int, err error) error {
	return fmt.Errorf("%s, line %d: %w", l.Name, line, err)
}
