package panel

import (
	"context"
	"fmt"
	"os"

	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/lesson"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Lessons lists the lessons.
type Lessons struct {
	env  *view.Env
	menu menu
}

// NewLessons returns the list. begin is given the chosen lesson, or nil to leave the one that is under way.
func NewLessons(env *view.Env, current *lesson.Lesson, begin func(*lesson.Lesson)) *Lessons {
	l := &Lessons{env: env}
	for i, shipped := range lesson.Shipped() {
		l.menu.entries = append(l.menu.entries, entry{fmt.Sprintf("%d %s", i+1, shipped.Name), shipped.Title, func() { begin(shipped) }})
		if shipped == current {
			l.menu.At = i
		}
	}
	l.menu.entries = append(l.menu.entries, entry{"  a file", "A lesson of your own, in Markdown", func() {
		env.Host.Prompt(view.Prompt{Label: "Lesson file: ", Suggest: view.SuggestPaths, Check: exists, Submit: func(path string) {
			env.Jobs.NewSlot().Start("Checking the lesson", func(ctx context.Context, _ *job.Task) func() {
				own, err := lesson.Open(ctx, view.ExpandHome(path))
				if err != nil {
					return func() { env.Host.Fail(err) }
				}
				return func() { begin(own) }
			})
		}})
	}})
	if current != nil {
		l.menu.entries = append(l.menu.entries, entry{"  leave", "Close this lesson, and go on exploring", func() { begin(nil) }})
	}
	return l
}

// Actions implements view.Panel.
func (l *Lessons) Actions() []ui.Action {
	actions := l.menu.actions("begin")
	for i := range lesson.Shipped() {
		actions = append(actions, ui.Also(l.menu.entries[i].open, fmt.Sprint(i+1)))
	}
	return actions
}

// View implements view.Panel.
func (l *Lessons) View(size ui.Size) ui.Block {
	return ui.Stack(ui.Text(size.Width, l.env.Style.Bold.Write("Lessons"), ""), l.menu.view(l.env.Style, size.Less(0, 2)))
}

// Sentence implements view.Panel.
func (l *Lessons) Sentence() narrate.Sentence {
	return narrate.Sentence{Lead: "Lessons.", Body: "Each is a few slides beside the live explorer: n goes on, b goes back, and every other key still works."}
}

func exists(typed string) error {
	if _, err := os.Stat(view.ExpandHome(typed)); err != nil {
		return fmt.Errorf("there is no file %q: tab completes the name", typed)
	}
	return nil
}
