package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// prompt is a line being typed, with completion and history.
type prompt struct {
	view.Prompt
	input       textinput.Model
	suggestions view.Suggestions
	chosen      int   // the suggestion that tab has reached; -1 before it is pressed
	recalled    int   // the place in the history
	refusal     error // of the line as it stands
	selected    bool  // the text is still the one offered, which typing replaces
}

// Prompt implements view.Host.
func (m *model) Prompt(request view.Prompt) {
	m.prompt = &prompt{Prompt: request, input: textinput.New(), recalled: len(request.History), selected: request.Replaceable}
	m.prompt.suggestions.Hint = request.Hint
	m.prompt.input.Focus()
	m.prompt.set(request.Text)
	m.prompt.suggest()
}

func (p *prompt) set(line string) {
	p.input.SetValue(line)
	p.input.CursorEnd()
}

func (p *prompt) suggest() {
	p.chosen, p.refusal = -1, nil
	if p.Suggest != nil {
		p.suggestions = p.Suggest(p.input.Value())
	}
}

func (p *prompt) edit(pressed tea.KeyMsg) {
	if p.selected && pressed.Type == tea.KeyRunes {
		p.set("")
	}
	p.selected = false
	p.input, _ = p.input.Update(pressed) // its commands only blink the cursor and reach for the clipboard
	p.suggest()
}

// complete goes round the suggestions. A single one is taken, and what may follow it is suggested next.
func (p *prompt) complete(by int) {
	count := len(p.suggestions.Endings)
	p.selected = false
	if count == 0 {
		return
	}
	p.chosen = (max(p.chosen, min(-by, 0)) + by + count) % count
	p.set(p.suggestions.Stem + p.suggestions.Endings[p.chosen])
	if count == 1 {
		p.suggest()
	}
}

func (p *prompt) recall(by int) {
	p.recalled = min(max(p.recalled+by, 0), len(p.History))
	if len(p.History) > 0 {
		p.set(slices.Concat(p.History, []string{""})[p.recalled])
		p.suggest()
	}
}

func (m *model) promptKeys() []ui.Action {
	p := m.prompt
	submit := func() {
		line := strings.TrimSpace(p.input.Value())
		if line != "" && p.Check != nil {
			if err := p.Check(line); err != nil {
				p.refusal, p.selected = err, true
				return
			}
		}
		m.prompt = nil
		if line != "" || p.MayBeBlank {
			p.Submit(line)
		}
	}
	earlier := ui.Also(func() { p.recall(-1) }, "up")
	if len(p.History) > 0 {
		earlier = ui.Offer("↑", "earlier", earlier.Do, "up")
	}
	return []ui.Action{
		ui.Offer("enter", "done", submit, "enter"),
		ui.Bind("tab", "complete", func() { p.complete(1) }, "tab").BrieflyIf(p.Suggest != nil, "complete"),
		ui.Also(func() { p.complete(-1) }, "shift+tab"),
		earlier,
		ui.Also(func() { p.recall(1) }, "down"),
		ui.Offer("esc", "cancel", func() { m.prompt = nil }, "esc", "ctrl+c"),
	}
}

func (m *model) typeIn(pressed tea.KeyMsg) {
	handled := ui.Dispatch(pressed, m.promptKeys())
	if !handled {
		m.prompt.edit(pressed)
	}
}

func (p *prompt) view(style *ui.Style, width int) ui.Block {
	runes := []rune(text.Printable(p.input.Value()) + " ")
	at := p.input.Position()
	before := string(runes[:at])
	if over := ui.Width(p.Label) + ui.Width(before) + 2 - width; over > 0 {
		before = "…" + ansi.TruncateLeft(before, over+1, "")
	}
	if p.selected {
		before = style.Inverse.Write(before)
	}
	line := style.Lead.Write(p.Label) + before + style.Inverse.Write(string(runes[at])) + string(runes[at+1:])
	if p.refusal != nil {
		return ui.Text(width, append(ui.Wrap(style.Warning.Write("Not done:")+" "+text.Printable(p.refusal.Error()), width), line)...)
	}
	var hint []string
	if p.suggestions.Hint != "" {
		hint = ui.Wrap(style.Muted.Words(p.suggestions.Hint), width)
	}
	return ui.Text(width, slices.Concat(p.choices(style, width), hint, []string{line})...)
}

// choices lists the suggestions: the lines of them around the one that tab has reached.
func (p *prompt) choices(style *ui.Style, width int) []string {
	const mostLines = 4
	var lines []string
	chosenLine := 0
	for i, ending := range p.suggestions.Endings {
		word := text.Printable(strings.TrimSpace(ending))
		if i == p.chosen {
			word = style.Inverse.Write(word)
		}
		if last := len(lines) - 1; last >= 0 && ui.Width(lines[last])+2+ui.Width(word) <= width {
			lines[last] += "  " + word
		} else {
			lines = append(lines, word)
		}
		if len(lines) > chosenLine+mostLines && i > p.chosen {
			break
		}
		if i == p.chosen {
			chosenLine = len(lines) - 1
		}
	}
	first := max(chosenLine-mostLines+1, 0)
	return lines[first:min(first+mostLines, len(lines))]
}
