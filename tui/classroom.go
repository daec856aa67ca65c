package tui

import (
	"cmp"
	"fmt"

	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/lesson"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// classroom is a lesson under way.
type classroom struct {
	lesson      *lesson.Lesson
	slide       int
	page, pages int // of a slide that is too long for its place
}

func (c *classroom) current() *lesson.Lesson {
	if c == nil {
		return nil
	}
	return c.lesson
}

// settings returns the slide's state. The theme and ASCII suit the terminal, so a slide leaves them as they are.
func (c *classroom) settings(room settings.Settings) settings.Settings {
	s := c.lesson.Slides[c.slide].Settings
	for _, name := range []settings.Name{settings.ThemeName, settings.ASCII} {
		if room.Given(name) {
			s, _ = s.Set(name, room.Value(name)) // it has parsed before
		}
	}
	return s
}

func (m *model) beginLesson(chosen *lesson.Lesson) {
	m.closeDialog()
	m.class = nil
	if chosen != nil {
		m.class = &classroom{lesson: chosen}
		m.showSlide(0, true)
	}
}

func (m *model) showSlide(slide int, restore bool) {
	m.class.slide, m.class.page, m.class.pages = slide, 0, 0
	if restore || m.class.lesson.Slides[slide].HasCommands() {
		m.player.Pause()
		m.closeDialog()
		m.env.Work.Load(m.class.settings(m.env.Work.Settings()))
	}
}

func (m *model) nextSlide() {
	switch c := m.class; {
	case c.page+1 < c.pages:
		c.page++
	case c.slide+1 < len(c.lesson.Slides):
		m.showSlide(c.slide+1, false)
	default:
		m.Say(narrate.Sentence{Lead: "That was the last slide.", Body: "L lists the other lessons, and leaves this one."})
	}
}

func (m *model) previousSlide() {
	if m.class.page > 0 {
		m.class.page--
		return
	}
	m.showSlide(max(m.class.slide-1, 0), true)
}

// lessonKeys include those that a presenter's clicker sends.
func (m *model) lessonKeys() []ui.Action {
	if m.class == nil {
		return nil
	}
	return []ui.Action{
		ui.Bind("n", "next slide (or page down)", m.nextSlide, "n", "pgdown").Briefly("next"),
		ui.Bind("b", "the slide before, as it was", m.previousSlide, "b", "N", "pgup").Briefly("before"),
	}
}

// withLesson finds the slide a place: in a column of its own, above the plot's numbers, or under a panel that needs the width.
func (m *model) withLesson(front view.Panel, size ui.Size, reserved int) (ui.Block, narrate.Sentence) {
	const wideWindow, narrowWindow, gap, roomForSentence = 126, 66, 3, 28
	panelSize := size.Less(0, reserved)
	_, _, editable := m.editor.Status()
	switch {
	case size.Width >= wideWindow:
		column := ui.Size{Width: min(max(size.Width/4, 36), 52), Height: panelSize.Height}
		return ui.Beside(m.slide(column), ui.Blank(gap, 0), front.View(panelSize.Less(column.Width+gap, 0))), front.Sentence()
	case size.Width >= narrowWindow && (m.onPlot() || (m.editing() && editable)):
		return front.(view.WithAside).ViewWithAside(panelSize, m.slide), front.Sentence()
	}
	band := m.slide(ui.Size{Width: size.Width, Height: size.Height / 3})
	if size.Height < roomForSentence {
		band = band.Fit(max(band.Height(), min(band.Height()+1, 4))) // a blank line, after a short slide
		return ui.Stack(band, front.View(size.Less(0, band.Height()))), narrate.Sentence{}
	}
	return ui.Stack(band, ui.Blank(0, 1), front.View(panelSize.Less(0, band.Height()+1))), front.Sentence()
}

// slide draws the present page of the slide, no taller than it has to be.
func (m *model) slide(size ui.Size) ui.Block {
	c, style := m.class, m.env.Style
	slide := c.lesson.Slides[c.slide]
	const placeWidth = len(" 10/12")
	size.Width = max(size.Width-2, 0)
	title := append(ui.Wrap(style.Lead.Words(cmp.Or(slide.Title, c.lesson.Title)), size.Width-placeWidth), "")
	title = title[:min(max(len(title)-1, 1), 2)]
	room := max(size.Height-len(title), 1)
	lines := slide.Render(style, size.Width, true)
	if len(lines) > room || size.Width > 60 {
		lines = slide.Render(style, size.Width, false)
	}
	if len(lines) > room {
		room = max(room-1, 1) // for the line that says there is more
	}
	pages := max((len(lines)+room-1)/room, 1)
	page := min(c.page, pages-1)
	lines = lines[page*room : min((page+1)*room, len(lines))]
	if page+1 < pages {
		lines = append(lines, style.Key.Write("n")+style.Muted.Write(" more"))
	}
	title[0] = ui.Apart(title[0], style.Muted.Write(fmt.Sprintf("%d/%d", c.slide+1, len(c.lesson.Slides))), size.Width)
	block := ui.Text(size.Width, append(title, lines...)...)
	rule := make([]string, block.Height())
	for i := range rule {
		rule[i] = style.Key.Write("│") + " "
	}
	return ui.Beside(ui.Drawn(2, rule), block).OnClick(m.nextSlide).OnShown(func() { c.page, c.pages = page, pages })
}
