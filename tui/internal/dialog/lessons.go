package dialog

import (
	"context"
	"fmt"
	"os"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Lessons lists the lessons.
type Lessons struct {
	env   *view.Env
	menu  ui.Menu
	begin func(*lesson.Lesson)
}

// NewLessons returns the list. begin is given the chosen lesson, or nil to leave the one that is under way.
func NewLessons(env *view.Env, current *lesson.Lesson, begin func(*lesson.Lesson)) *Lessons {
	l := &Lessons{env: env, begin: begin}
	var items []ui.Item
	if current != nil { // first, so that it stays in view however long the list
		items = append(items, ui.Item{Name: "   leave", About: "Close this lesson; what you had open before comes back", Open: func() { begin(nil) }})
	}
	for i, shipped := range lesson.Shipped() {
		items = append(items, ui.Item{Name: fmt.Sprintf("%2d %s", i+1, shipped.Name), About: shipped.Title, Open: func() { begin(shipped) }})
		if shipped == current {
			l.menu.At = len(items) - 1
		}
	}
	items = append(items, ui.Item{Name: "   a file", About: "A lesson of your own, in Markdown", Open: func() {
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
	l.menu.SetItems(items)
	return l
}

// Actions implements view.Panel.
func (l *Lessons) Actions() []ui.Action {
	actions := l.menu.Actions("begin")
	const digits = 9
	for i, shipped := range lesson.Shipped()[:min(len(lesson.Shipped()), digits)] {
		actions = append(actions, ui.Also(func() { l.begin(shipped) }, fmt.Sprint(i+1)))
	}
	return actions
}

// Update implements view.Panel.
func (l *Lessons) Update() {}

// View implements view.Panel.
func (l *Lessons) View(size ui.Size) ui.Block {
	return ui.Stack(ui.Text(size.Width, l.env.Style.Bold.Write("Lessons"), ""), l.menu.View(l.env.Style, size.Less(0, 2)))
}

// Sentence implements view.Panel.
func (l *Lessons) Sentence() doc.Sentence {
	return doc.Sentence{Lead: "Lessons.", Body: "Each is a few slides beside the live explorer: guess when it asks, then n goes on and b goes back."}
}

func exists(typed string) error {
	if _, err := os.Stat(view.ExpandHome(typed)); err != nil {
		return fmt.Errorf("there is no file %q: tab completes the name", typed)
	}
	return nil
}
