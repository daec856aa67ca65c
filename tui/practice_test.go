package tui

import (
	"fmt"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/practice"
)

// practising drives a round by itself, as kstep practice opens it.
type practising struct{ *driver }

func practise(t *testing.T, method engine.Method, seed int64) practising {
	round, err := practice.New(practice.For(method), &seed)
	if err != nil {
		t.Fatal(err)
	}
	return practising{drive(t, launch{settings: round.Problem.Settings.For(settings.Explore), practice: round})}
}

func (p practising) types(keys string) { p.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(keys)}) }

func (p practising) answers(q exercise.Question, a exercise.Answer) {
	if q.Options != nil {
		p.types(q.Write(a)[:1])
		return
	}
	p.types(q.Write(a))
	p.send(tea.KeyMsg{Type: tea.KeyEnter})
}

// says checks that the screen is whole, and has some words on it.
func (p practising) says(words string) {
	p.t.Helper()
	screen := ansi.Strip(p.View())
	if !strings.Contains(strings.Join(strings.Fields(screen), " "), words) || strings.Contains(screen, "…") ||
		strings.Count(screen, "\n") != 23 {
		p.t.Fatalf("want %q on a whole screen:\n%s", words, screen)
	}
}

func TestPracticeGivesTheCauseThenAHintThenTheArithmetic(t *testing.T) {
	p := practise(t, engine.KMeans, 1)
	first := p.practice.Problem
	q := first.Questions[0]
	p.types("two")
	p.send(tea.KeyMsg{Type: tea.KeyEnter})
	p.says("Not read")
	p.send(tea.KeyMsg{Type: tea.KeyCtrlU})
	for _, want := range []string{"? hint", "Hint:", "The answer is " + q.Write(q.Right)} {
		p.answers(q, q.Slips[0].Answer)
		p.says(q.Slips[0].Cause)
		p.says(want)
	}
	p.send(tea.KeyMsg{Type: tea.KeyEnter})
	for _, q := range first.Questions[1:] {
		p.answers(q, q.Right)
		p.says("Right")
	}
	p.says(fmt.Sprintf("%d of %d right", len(first.Questions)-1, len(first.Questions)))
	p.says("To try again, on new numbers Distances, 0 of 1. Watch for: " + string(q.Slips[0].Mistake))
	p.types("a")
	if p.says("no. 1"); p.practice.Problem.Command() == first.Command() {
		t.Error("the numbers are the same again")
	}
	if again := "kstep practice --method kmeans --seed "; !strings.Contains(p.exitMessage(), again) {
		t.Errorf("got %q on leaving, want %q", p.exitMessage(), again)
	}
	if p.types("q"); !p.left {
		t.Error("q did not leave")
	}
}

func TestPracticeVariesItsStepsAndShowsNoTotal(t *testing.T) {
	for _, method := range []engine.Method{engine.KMeans, engine.PAM} {
		steps := map[int]bool{}
		for seed := range int64(16) {
			p := practise(t, method, seed)
			p.shows("no. 1").lacks("1 of ")
			steps[p.practice.Problem.Steps] = true
		}
		if len(steps) != 3 {
			t.Errorf("%s takes only these numbers of steps: %v", method, steps)
		}
	}
}

func TestEveryQuestionIsWholeWithItsHelp(t *testing.T) {
	for _, method := range []engine.Method{engine.KMeans, engine.Hierarchical, engine.DBSCAN, engine.PAM} {
		for seed := range int64(4) {
			p := practise(t, method, seed)
			for _, q := range p.practice.Problem.Questions {
				for _, want := range []string{q.Text, "Hint:", "The answer is"} {
					if p.says(want); strings.Contains(ansi.Strip(p.View()), "↑↓") {
						t.Errorf("the help has to be scrolled:\n%s", p.View())
					}
					p.types("?")
				}
				p.send(tea.KeyMsg{Type: tea.KeyEnter})
			}
			p.says("0 of")
			p.types("r")
			for _, size := range [][2]int{{1, 1}, {12, 3}, {40, 10}, {200, 60}} {
				if p.resize(size[0], size[1]); p.screen.Width > size[0] || p.screen.Height() != size[1] {
					t.Errorf("at %v the screen is\n%s", size, p.View())
				}
			}
		}
	}
}

func TestPracticeReturnsToTheExplorerAsItWas(t *testing.T) {
	p := practising{open(t, "data iris", "step 2")}
	before := p.View()
	p.types("O")
	p.says("How far is A")
	p.types("5e")
	if p.send(tea.KeyMsg{Type: tea.KeyEsc}); p.View() != before {
		t.Errorf("got\n%s\nwant\n%s", p.View(), before)
	}
	p = practising{open(t, "data iris", "method gmm")}
	p.types("O")
	p.says("no problems on a Gaussian mixture")
}
