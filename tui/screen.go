package tui

import (
	"fmt"
	"strings"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

const (
	sentenceHeight = 2  // a longer message covers the foot of the panel, so that the plot does not jump
	shortWindow    = 14 // below this height the sentence has one line
	legendWindow   = 20 // from this height the plot has a legend
	roomyWindow    = 28 // from this height a blank line stands above the sentence
	tallWindow     = 34 // and from this, one under the settings
)

// draw lays out the whole screen: settings, panel, sentence, keys.
func (m *model) draw() ui.Block {
	margin := 0
	if m.size.Width >= 100 {
		margin = 1
	}
	size := m.size.Less(2*margin, 0)
	if m.practice != nil {
		return ui.Beside(ui.Blank(margin, 0), m.practice.View(m.env.Style, size))
	}
	header := m.header(size.Width)
	header = header.Fit(min(header.Height(), max(size.Height/8, 1)))
	if size.Height >= tallWindow {
		header = header.Fit(header.Height() + 1)
	}
	reserved := sentenceHeight
	legend := m.legend(size)
	if size.Height >= roomyWindow || legend.Height() > 0 {
		reserved++
	} else if size.Height < shortWindow {
		reserved = size.Height / 7
	}

	above := size.Less(0, header.Height()+1)
	body, sentence := ui.Block{}, doc.Sentence{}
	if m.env.Work.Shown() != nil && above.Height > 0 {
		body, sentence = m.body(above, reserved)
		if caveat := m.env.Work.Shown().Caveat(); caveat != "" && sentence.Lead != "" && m.showsResult() {
			sentence.Lead, sentence.Warning = caveat, true
		}
	}
	message := m.message(size.Width, sentence)
	if m.prompt == nil && m.question == nil && m.notice == nil && size.Height < shortWindow && message.Height() > reserved {
		message = ui.Text(size.Width, strings.TrimRight(message.Lines[0], " ")+"…").Fit(reserved)
	}
	if message.Height() > 0 {
		message = message.Fit(min(max(message.Height(), min(reserved, sentenceHeight)), above.Height))
	}
	// The legend stays in view above a long message, and below a slide's panel that has taken the sentence's rows.
	if legend.Height() > 0 {
		panelHeight := max(above.Height-reserved, body.Height())
		body = ui.Stack(body.Fit(max(min(panelHeight, above.Height-message.Height()-1), 0)), legend)
	}
	top := ui.Stack(header, body.Widen(size.Width).Fit(above.Height-message.Height()))
	if m.prompt != nil || m.question != nil {
		top = top.Inert()
	}
	return ui.Beside(ui.Blank(margin, 0), ui.Stack(top, message, m.keyLine(size.Width))).Fit(size.Height)
}

// legend explains the marks of the panel in front. In a roomy window it takes the blank line above the sentence.
func (m *model) legend(size ui.Size) ui.Block {
	if m.env.Work.Shown() != nil && size.Height >= legendWindow {
		if front, ok := m.front().(view.WithLegend); ok {
			return front.Legend(size.Width)
		}
	}
	return ui.Block{}
}

// body draws the panel in front, with the lesson if there is one, and leaves rows free for the sentence that it returns.
func (m *model) body(size ui.Size, reserved int) (ui.Block, doc.Sentence) {
	front := m.front()
	if m.class != nil && m.help == nil {
		return m.withLesson(front, size, reserved)
	}
	return front.View(size.Less(0, reserved)), front.Sentence()
}

// message is what stands under the panel: whichever is most pressing.
func (m *model) message(width int, sentence doc.Sentence) ui.Block {
	style := m.env.Style
	activity, busy := m.env.Jobs.Activity()
	switch {
	case m.prompt != nil:
		return m.prompt.view(style, width)
	case m.question != nil:
		return ui.Paragraph(width, style.Warning.Words(text.Printable(m.question.text)))
	case m.notice != nil && (!busy || m.notice.Warning || m.env.Work.Settled()): // what a key did can wait until it is done
		sentence = *m.notice
	case busy:
		return ui.Text(width, progressLine(style, activity, width))
	case sentence.Lead == "":
		return ui.Blank(width, 0)
	}
	lead := style.Lead
	if sentence.Warning {
		lead = style.Warning
	}
	return ui.Paragraph(width, lead.Words(text.Printable(sentence.Lead))+" "+text.Printable(sentence.Body))
}

func progressLine(style *ui.Style, activity job.Activity, width int) string {
	line := style.Lead.Write(ui.Shorten(text.Printable(activity.Label), width/2)) + " "
	switch {
	case activity.Total > 0:
		share := min(float64(activity.Done)/float64(activity.Total), 1)
		line += style.Meter(style.Key, share, min(width/4, 30)) + " " + ui.Right(text.WholePercent(share), len("100%"))
	case activity.Done > 0:
		line += fmt.Sprintf("%.0f MB", float64(activity.Done)/1e6)
	default:
		line += ui.Left(strings.Repeat(".", activity.Ticks/2%4), 3)
	}
	return line + "   " + style.Key.Write("esc") + style.Muted.Write(" cancels")
}
