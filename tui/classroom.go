package tui

import (
	"fmt"
	"strings"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/slide"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// classroom is a lesson under way.
type classroom struct {
	slide.Card
	page, pages int // of a slide that is too long for its place
	solver      *job.Memo[int, lesson.Answer]
	before      *ownWork // nil if the program started with a lesson
}

// ownWork is what the user had open before the lesson.
type ownWork struct {
	shown  *workspace.Snapshot
	wanted settings.Settings // differs from shown.Settings if a change was still being computed
}

func (c *classroom) current() *lesson.Lesson {
	if c == nil {
		return nil
	}
	return c.Lesson
}

// ofTerminal are the settings that suit the terminal, so a slide leaves them as they are.
var ofTerminal = []settings.Name{settings.ThemeName, settings.ASCII}

// settings returns the slide's state.
func (c *classroom) settings(present settings.Settings) settings.Settings {
	s := c.Lesson.Slides[c.Slide].Settings
	for _, name := range ofTerminal {
		if present.Given(name) {
			s, _ = s.Set(name, present.Value(name)) // the value is valid, since present holds it
		}
	}
	return s
}

func (m *model) openClassroom(jobs *job.Runner, chosen *lesson.Lesson, before *ownWork) {
	m.class = &classroom{Card: slide.NewCard(chosen), solver: job.NewMemo[int, lesson.Answer](jobs, ""), before: before}
	if warning := chosen.Warning; warning != nil {
		m.Say(doc.Sentence{Lead: warning.Effect + ":", Body: text.Printable(warning.Cause.Error()), Warning: true})
	}
}

// beginLesson opens a lesson, or with nil leaves the one that is under way.
func (m *model) beginLesson(chosen *lesson.Lesson) {
	m.player.Pause()
	m.closeDialog()
	work := m.env.Work
	before := &ownWork{work.Shown(), work.Settings()}
	if m.class != nil {
		before = m.class.before
	}
	m.class = nil
	switch {
	case chosen != nil:
		m.openClassroom(m.env.Jobs, chosen, before)
		m.showSlide(0, true)
	case before != nil:
		work.Restore(before.shown)
		work.Load(before.wanted)
	}
}

func (m *model) showSlide(index int, restore bool) {
	c := m.class
	c.Slide, c.page, c.pages = index, 0, 0
	if restore || c.Lesson.SetsState(index) {
		m.player.Pause()
		m.closeDialog()
		m.env.Work.Load(c.settings(m.env.Work.Settings()))
	}
}

func (m *model) nextSlide() {
	switch c := m.class; {
	case c.page+1 < c.pages:
		c.page++
	case c.Slide+1 < len(c.Lesson.Slides):
		m.showSlide(c.Slide+1, false)
	case c.Lesson.Next() != nil:
		m.beginLesson(c.Lesson.Next())
	default:
		m.Say(doc.Sentence{Lead: "That was the last slide.", Body: "L lists the other lessons, and leaves this one."})
	}
}

func (m *model) previousSlide() {
	if m.class.page > 0 {
		m.class.page--
		return
	}
	m.showSlide(max(m.class.Slide-1, 0), true)
}

// lessonKeys move between slides and make a guess. They include page up and page down, which a clicker sends.
func (m *model) lessonKeys() []ui.Action {
	if m.class == nil {
		return nil
	}
	keys, next := m.guessKeys(), "next"
	if len(keys) > 0 {
		next = "skip"
		if m.class.Guess().Made() {
			next = "reveal"
		}
	}
	return append(keys,
		ui.Bind("n", "next slide (or page down)", m.nextSlide, "n", "pgdown").Briefly(next).Answers("How does the lesson go on?", "next slide"),
		ui.Bind("b", "the slide before, as it was", m.previousSlide, "b", "N", "pgup").Briefly("before").Answers("What did the last slide show?", "the slide before, as it was"))
}

// lessonExitMessage gives the commands that reopen the lesson at this slide, and the work from before the lesson.
func (m *model) lessonExitMessage() string {
	c, work := m.class, m.env.Work
	message := fmt.Sprintf("To go on with the lesson:\nkstep lesson %s --slide %d",
		text.ShellQuote(c.Lesson.Name), c.Slide+1)
	for _, name := range ofTerminal {
		setting, _ := settings.Lookup(string(name))
		if value := work.Settings().Value(name); value != setting.Default(work.Settings()) {
			message += " " + setting.Flag(value)
		}
	}
	message += "\n"
	if c.before != nil && work.Drawing(work.Saved(c.before.wanted).Data) == nil {
		message += "Before the lesson: " + work.Saved(c.before.wanted).CommandLine() + "\n"
	}
	return message
}

// onScript reports whether the explorer is as the slide set it. The slide then comes first, and what it does not need
// is hidden, until a key changes anything.
func (m *model) onScript() bool {
	if m.class == nil || m.help != nil || m.dialog != nil || m.player.Playing() {
		return false
	}
	present := m.env.Work.Settings()
	return m.class.settings(present).Same(present, settings.StageView)
}

// scriptKeys are the lesson's own keys, and the one that takes a step if the run has any left.
func (m *model) scriptKeys() []ui.Action {
	keys := m.lessonKeys()
	if step, ok := ui.Find(m.stepKeys(), " "); ok && m.class.Question() == nil && m.onPlot() {
		keys = append(keys, step)
	}
	return keys
}

// withLesson draws the slide with the panel in front. The panel's sentence is left out unless it warns, or has a number
// of which the slide speaks and which is nowhere else.
func (m *model) withLesson(front view.Panel, size ui.Size, reserved int) (ui.Block, doc.Sentence) {
	var card ui.Block
	body, sentence := m.layOutLesson(front, size, reserved, func(size ui.Size) ui.Block {
		card = m.slide(size)
		return card
	})
	if m.env.Subject == nil || sentence.Warning {
		return body, sentence
	}
	panel := body.Plain()
	for line := range strings.SplitSeq(card.Plain(), "\n") {
		panel = strings.Replace(panel, line, "", 1)
	}
	if !m.env.Subject.NeedsNumberOf(sentence.Body, panel) {
		sentence = doc.Sentence{}
	}
	return body, sentence
}

// layOutLesson gives the slide a column of its own in a wide window. In a narrower one it shares the column beside the
// plot, or else is a band above the panel.
func (m *model) layOutLesson(front view.Panel, size ui.Size, reserved int, card view.Drawer) (ui.Block, doc.Sentence) {
	const wideWindow, narrowWindow, gap, roomForGap, roomForSentence = 126, 66, 3, 25, 28
	panelSize := size.Less(0, reserved)
	_, _, editable := m.editor.Status()
	switch {
	case size.Width >= wideWindow:
		column := ui.Size{Width: min(max(size.Width/4, 36), 52), Height: panelSize.Height}
		return ui.Beside(card(column), ui.Blank(gap, 0), front.View(panelSize.Less(column.Width+gap, 0))), front.Sentence()
	case size.Width >= narrowWindow && (m.onPlot() || m.onPicture() || (m.editing() && editable)):
		return front.(view.WithAside).ViewWithAside(panelSize, card), front.Sentence()
	}
	band := card(ui.Size{Width: size.Width, Height: size.Height / 3})
	if size.Height >= roomForGap || band.Height() < 5 {
		band = band.Fit(band.Height() + 1)
	}
	if size.Height < roomForSentence {
		return ui.Stack(band, front.View(size.Less(0, band.Height()+m.legend(m.size).Height()))), doc.Sentence{}
	}
	return ui.Stack(band, front.View(panelSize.Less(0, band.Height()))), front.Sentence()
}

// slide draws the present page of the slide. A click on it goes to the next, unless a question awaits its guess.
func (m *model) slide(size ui.Size) ui.Block {
	c := m.class
	pages := c.Pages(m.env.Style, size)
	page := min(c.page, len(pages)-1)
	block := pages[page].OnShown(func() { c.page, c.pages = page, len(pages) })
	if page+1 == len(pages) && c.Question() != nil && !c.Guess().Made() {
		return block
	}
	return block.OnClick(m.nextSlide)
}
