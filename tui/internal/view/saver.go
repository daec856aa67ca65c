package view

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/figure"
	"github.com/kstep/kstep/internal/htmlreport"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/safefile"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// Writer writes one export, off the update loop. The path is there for its extension.
type Writer func(ctx context.Context, to io.Writer, path string) error

// Saver asks for a file's name, asks again before it replaces one, and writes in the background.
type Saver struct {
	env     *Env
	slot    *job.Slot
	writing sync.Mutex
	task    *job.Task // of the write that holds the lock
}

// NewSaver returns an idle saver.
func NewSaver(env *Env) *Saver { return &Saver{env: env, slot: env.Jobs.NewSlot()} }

// Busy reports whether a file is being written.
func (s *Saver) Busy() bool { return s.slot.Busy() }

// Cancel gives up the file that is being written, which leaves nothing behind.
func (s *Saver) Cancel() { s.slot.Cancel() }

// Wait returns once a cancelled write has removed its temporary file.
func (s *Saver) Wait() {
	s.writing.Lock()
	defer s.writing.Unlock()
}

// Progress is for a Writer, to say how far it has got.
func (s *Saver) Progress(done, total int) { s.task.Progress(done, total) }

// Save writes a file under a name that the user confirms. saved, which may be nil, is told the name afterwards.
func (s *Saver) Save(suggested string, write Writer, saved func(path string)) {
	s.ask(suggested, filepath.Ext(suggested), write, saved, false)
}

// SaveTable is Save for a writer that can also write a workbook.
func (s *Saver) SaveTable(suggested string, write Writer) { s.ask(suggested, ".csv", write, nil, true) }

// checkEnding refuses a name that does not suit an export, whose usual ending is kind.
func checkEnding(path, kind string, mayBeWorkbook bool) error {
	switch {
	case mayBeWorkbook:
		return report.CheckTable(path)
	case report.IsWorkbook(path):
		return fmt.Errorf("only labels and centres are written as a workbook: end it in %s", kind)
	case kind == ".png" || kind == ".svg" || kind == ".gif":
		_, err := figure.FormatOf(path)
		return err
	case kind == ".html":
		return htmlreport.CheckPath(path)
	case kind == ".md":
		_, err := doc.FormatOf(path)
		return err
	}
	return safefile.CheckEnding(path, kind)
}

func (s *Saver) ask(suggested, kind string, write Writer, saved func(path string), mayBeWorkbook bool) {
	if s.Busy() {
		s.env.Host.Fail(errors.New("another file is still being written: wait for it, or cancel it with esc"))
		return
	}
	input := s.env.Work.Shown().Problem.Source
	check := func(typed string) error {
		path := ExpandHome(typed)
		if info, err := os.Stat(path); path == "-" || (err == nil && !info.Mode().IsRegular()) {
			return fmt.Errorf("%q is not a file: give a file's name", typed)
		}
		if err := checkEnding(path, kind, mayBeWorkbook); err != nil {
			return err
		}
		return safefile.Check(path, input)
	}
	s.env.Host.Prompt(Prompt{Label: "Save as: ", Text: suggested, Replaceable: true, Suggest: SuggestPaths, Check: check, Submit: func(typed string) {
		path := ExpandHome(typed)
		if _, err := os.Stat(path); err != nil {
			s.write(path, write, saved)
			return
		}
		s.env.Host.Ask(fmt.Sprintf("%s exists. Replace it?", typed),
			ui.Offer("y", "replace it", func() { s.write(path, write, saved) }, "y"),
			ui.Offer("n", "choose another name", func() { s.ask(typed, kind, write, saved, mayBeWorkbook) }, "n"))
	}})
}

func (s *Saver) write(path string, write Writer, saved func(string)) {
	input := s.env.Work.Shown().Problem.Source
	s.slot.Start("Writing "+path, func(ctx context.Context, task *job.Task) func() {
		s.writing.Lock()
		defer s.writing.Unlock()
		s.task = task
		err := safefile.Write(ctx, path, input, func(to io.Writer) error { return write(ctx, to, path) })
		return func() {
			if err != nil {
				s.env.Host.Fail(err)
				return
			}
			s.env.Host.Say(doc.Sentence{Lead: "Saved", Body: path})
			if saved != nil {
				saved(path)
			}
		}
	})
}

// SaveDrawing saves drawn points as CSV. then may be nil.
func (s *Saver) SaveDrawing(drawing *workspace.Drawing, then func()) {
	csv, version := drawing.CSV, drawing.Data()
	write := func(_ context.Context, to io.Writer, _ string) error {
		_, err := to.Write(csv)
		return err
	}
	s.Save(drawing.Name+".csv", write, func(path string) {
		if drawing.Data() == version {
			drawing.SavedAs = path
		}
		if then != nil {
			then()
		}
	})
}
