package dialog

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// MenuEntry is a view or an action, under the question that it answers.
type MenuEntry struct {
	Group, Question, Answer string
	Keys                    string // that do the same without the menu
	Do                      func()
}

// Menu lists everything that the explorer can do, and narrows the list to what is typed.
type Menu struct {
	env        *view.Env
	all, found []MenuEntry
	query      []rune
	list       ui.List
}

// NewMenu returns the menu of these entries.
func NewMenu(env *view.Env, entries []MenuEntry) *Menu { return &Menu{env: env, all: entries} }

// Type adds to the search.
func (m *Menu) Type(runes []rune) {
	m.search(append(m.query, []rune(text.Printable(string(runes)))...))
}

func (m *Menu) search(query []rune) {
	m.query, m.list.At = query, 0
	m.Update()
}

// Actions implements view.Panel. None of them is a letter, since letters search.
func (m *Menu) Actions() []ui.Action {
	move := func(by int) func() { return func() { m.list.Move(by) } }
	return []ui.Action{
		ui.Offer("↑↓", "choose", move(1), "down", "tab"), ui.Also(move(-1), "up", "shift+tab"),
		ui.Also(move(10), "pgdown"), ui.Also(move(-10), "pgup"),
		ui.Offer("enter", "do it", m.choose, "enter"),
		ui.Also(func() { m.search(m.query[:max(len(m.query)-1, 0)]) }, "backspace"),
		ui.Also(func() { m.search(nil) }, "ctrl+u"),
	}
}

func (m *Menu) choose() {
	if len(m.found) > 0 {
		m.found[m.list.At].Do()
	}
}

// Update implements view.Panel.
func (m *Menu) Update() {
	m.found = bestMatches(m.all, strings.TrimSpace(string(m.query)))
	m.list.SetLength(len(m.found))
}

// bestMatches returns the entries in which the most words of the query begin a word,
// so that a question in the user's own words still finds something. A key finds its own entry first.
func bestMatches(entries []MenuEntry, query string) []MenuEntry {
	var byKey, best []MenuEntry
	wanted, most := wordsOf(query), 1
	for _, entry := range entries {
		words, count := wordsOf(entry.Question+" "+entry.Answer+" "+entry.Keys), 0
		for _, beginning := range wanted {
			if slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(word, beginning) }) {
				count++
			}
		}
		switch {
		case query == "" || query == entry.Keys:
			byKey = append(byKey, entry)
		case count > most:
			best, most = []MenuEntry{entry}, count
		case count == most:
			best = append(best, entry)
		}
	}
	return append(byKey, best...)
}

func wordsOf(phrase string) []string {
	return strings.FieldsFunc(strings.ToLower(phrase), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// View implements view.Panel.
func (m *Menu) View(size ui.Size) ui.Block {
	const widest, roomForGroups, groupWidth, questionWidth = 110, 100, 15, 41
	style, width := m.env.Style, min(size.Width, widest)
	search := style.Lead.Write("Search: ") + string(m.query) + style.Inverse.Write(" ")
	if len(m.query) == 0 {
		search += style.Muted.Write(" type a word, or your question")
	}
	place := "nothing found"
	if len(m.found) > 0 {
		place = fmt.Sprintf("%d of %d", m.list.At+1, len(m.found))
	}
	from, to := m.list.Window(size.Height - 1)
	var lines []string
	for i := from; i < to; i++ {
		entry, pen, group := m.found[i], ui.Pen{}, ""
		if i == m.list.At {
			pen = style.Lead
		}
		if i == from || entry.Group != m.found[i-1].Group {
			group = entry.Group
		}
		line := style.Pointer(i == m.list.At) + " "
		if width >= roomForGroups {
			line = ui.Left(style.Bold.Write(group), groupWidth) + line
		}
		question := pen.Write(style.Spell(entry.Question))
		if entry.Answer != "" {
			question = ui.Left(question, questionWidth-1) + " " + style.Muted.Write(entry.Answer)
		}
		lines = append(lines, ui.Apart(line+question, style.Key.Write(style.Spell(entry.Keys)), width))
	}
	return ui.Stack(ui.Text(width, ui.Apart(search, style.Muted.Write(place), width)), m.list.Clickable(from, ui.Text(width, lines...), m.choose))
}

// Sentence implements view.Panel. It gives the chosen row in full, since the list may have cut it.
func (m *Menu) Sentence() narrate.Sentence {
	if len(m.found) == 0 {
		return narrate.Sentence{Lead: "Nothing found.", Body: "Try another word, or the first letters of one."}
	}
	entry := m.found[m.list.At]
	keys := "Without the menu: " + m.env.Style.Spell(entry.Keys)
	if entry.Answer == "" {
		return narrate.Sentence{Lead: m.env.Style.Spell(entry.Question) + ".", Body: keys}
	}
	return narrate.Sentence{Lead: entry.Question, Body: text.Capital(entry.Answer) + ". " + keys}
}
