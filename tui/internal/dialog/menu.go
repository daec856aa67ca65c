package dialog

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// MenuEntry is a view or an action, under the question that it answers.
type MenuEntry struct {
	Group, Question, Answer string
	Keys                    string // that do the same without the menu
	Essential               bool   // it is listed before anything is typed
	Do                      func()
}

// Menu opens with the essential entries. What is typed searches all that the explorer can do.
type Menu struct {
	env        *view.Env
	all, found []MenuEntry
	query      []rune
	list       ui.List
	whole      bool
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
	if !m.whole && len(m.query) == 0 {
		m.found = slices.DeleteFunc(m.found, func(entry MenuEntry) bool { return !entry.Essential })
		m.found = append(m.found, MenuEntry{
			Question: "What else is there?", Answer: fmt.Sprintf("%d more views, keys and settings", len(m.all)-len(m.found)),
			Do: func() { m.whole = true; m.search(nil) },
		})
	}
	m.list.SetLength(len(m.found))
}

// fillers say nothing about what a question is for.
var fillers = strings.Fields("a an are can do does get how i in is it my of see show the this to what where which why")

// bestMatches returns the entries that suit a query, the best first. A word of the
// query counts for more the fewer entries have it. A key finds its own entry.
func bestMatches(entries []MenuEntry, query string) []MenuEntry {
	scores := make([]float64, len(entries))
	wanted := slices.DeleteFunc(wordsOf(query), func(word string) bool { return slices.Contains(fillers, word) })
	if len(wanted) == 0 {
		wanted = wordsOf(query)
	}
	for _, beginning := range wanted {
		var having []int
		for i, entry := range entries {
			words := wordsOf(entry.Question + " " + entry.Answer + " " + entry.Keys)
			if slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(word, beginning) }) {
				having = append(having, i)
			}
		}
		for _, i := range having {
			scores[i] += math.Log(float64(len(entries)+1) / float64(len(having)))
		}
	}
	best := slices.Max(scores)
	var order []int
	for i, entry := range entries {
		if query == "" || query == entry.Keys {
			scores[i] = math.Inf(1)
		}
		if scores[i] > best/2 {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(scores[b], scores[a]) })
	found := make([]MenuEntry, len(order))
	for place, i := range order {
		found[place] = entries[i]
	}
	return found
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
func (m *Menu) Sentence() doc.Sentence {
	if len(m.found) == 0 {
		return doc.Sentence{Lead: "Nothing found.", Body: "Try another word, or the first letters of one."}
	}
	entry := m.found[m.list.At]
	keys := "Without the menu: " + m.env.Style.Spell(entry.Keys)
	if entry.Keys == "" {
		keys = "Typing searches them all."
	}
	if entry.Answer == "" {
		return doc.Sentence{Lead: m.env.Style.Spell(entry.Question) + ".", Body: keys}
	}
	return doc.Sentence{Lead: entry.Question, Body: text.Capital(entry.Answer) + ". " + keys}
}
