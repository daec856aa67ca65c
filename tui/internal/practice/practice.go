// Package practice is the screen on which a student does a method's steps, and is told at once what went wrong.
package practice

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
)

// help is how much has been told about the open question.
type help int

const (
	noHelp help = iota
	causeGiven
	hintGiven
	workingGiven
)

// Screen is a round of practice: its questions in turn, and then a summary.
type Screen struct {
	// Leave closes the screen.
	Leave func()

	asked   settings.Settings // the method, and any of its own settings that the user chose
	Problem *exercise.Problem
	command string              // that sets this problem again
	rest    []exercise.Question // the open question, and those after it
	number  int                 // of the open question, from 1. The total would tell how many steps are left.
	tallies []tally

	help     help
	typed    string
	feedback doc.Sentence
	canvas   plot.Canvas
	scroll   ui.Scroll
}

// tally is how the questions of a topic went.
type tally struct {
	topic        exercise.Topic
	asked, right int // right at the first try, and without help
	mistakes     []exercise.Mistake
}

// New opens a round on the method of some settings. A seed repeats a problem, and nil asks for a fresh one.
func New(s settings.Settings, seed *int64) (*Screen, error) {
	screen := &Screen{asked: s}
	return screen, screen.begin(s, *cmp.Or(seed, new(freshSeed())), nil)
}

// freshSeed is short enough to pass on to a classmate.
func freshSeed() int64 { return 1 + rand.Int64N(99999) }

// begin sets a problem, and asks about these topics, or about all if they are nil.
func (s *Screen) begin(rules settings.Settings, seed int64, topics []exercise.Topic) error {
	examiner, err := methods.Examiner(rules)
	if err != nil {
		return err
	}
	// This takes a fraction of a second, so it needs no job of its own.
	problem, err := exercise.New(context.Background(), examiner, rules, exercise.Wishes{Varied: true}, seed)
	if err != nil {
		return err
	}
	isLeftOut := func(q exercise.Question) bool { return topics != nil && !slices.Contains(topics, q.Topic) }
	rest := slices.DeleteFunc(slices.Clone(problem.Questions), isLeftOut)
	command := "kstep practice --method " + string(rules.Method)
	for _, own := range rules.OwnSettings() {
		if rules.Given(own.Name) {
			command += " " + own.Flag(rules.Value(own.Name))
		}
	}
	*s = Screen{
		Leave: s.Leave, asked: s.asked, Problem: problem, rest: rest, number: 1,
		command: fmt.Sprintf("%s --seed %d", command, seed),
	}
	return nil
}

// Farewell gives the commands that set the last problem again, and that solve it.
func (s *Screen) Farewell() string {
	return fmt.Sprintf("To do this problem again:\n%s\nFor its worked solution:\n%s", s.command, s.Problem.Command())
}

// Actions are the keys that work now. Any other key is for Type.
func (s *Screen) Actions() []ui.Action {
	if len(s.rest) == 0 {
		return s.summaryKeys()
	}
	var keys []ui.Action
	switch q := s.rest[0]; {
	case s.help == workingGiven:
		keys = []ui.Action{ui.Offer("enter", "go on", s.advance, "enter", " ")}
	case q.Options != nil:
		for _, option := range q.Options {
			keys = append(keys, ui.Also(func() { s.answer(option) }, option[:1], strings.ToUpper(option[:1])))
		}
	default:
		keys = []ui.Action{
			ui.Offer("enter", "check", func() { s.answer(s.typed) }, "enter"),
			ui.Also(s.erase, "backspace", "ctrl+h"),
			ui.Also(func() { s.typed = "" }, "ctrl+u"),
		}
	}
	if s.help < hintGiven {
		keys = append(keys, ui.Offer("?", "hint", func() { s.help = hintGiven }, "?"))
	} else if s.help == hintGiven {
		keys = append(keys,
			ui.Offer("?", "show the arithmetic", func() { s.feedback, s.help = doc.Sentence{}, workingGiven }, "?"))
	}
	ending := []string{"esc"}
	if s.typed == "" { // q may be part of sqrt
		ending = append(ending, "q")
	}
	return slices.Concat(keys, s.scroll.Actions(),
		[]ui.Action{ui.Offer("esc", "end the round", s.end, ending...), ui.Also(s.Leave, "ctrl+c")})
}

// Type adds to the answer, if the open question takes one that is typed.
func (s *Screen) Type(typed []rune) {
	const longest = 60
	if len(s.rest) > 0 && s.rest[0].Options == nil && s.help < workingGiven && len(s.typed)+len(typed) <= longest {
		s.typed += text.Printable(strings.TrimRight(string(typed), "\r\n"))
	}
}

func (s *Screen) erase() {
	_, size := utf8.DecodeLastRuneInString(s.typed)
	s.typed = s.typed[:len(s.typed)-size]
}

// answer judges an answer. Each wrong one earns the next kind of help.
func (s *Screen) answer(typed string) {
	q := s.rest[0]
	verdict, err := s.Problem.Judge(q, typed, nil)
	switch {
	case err != nil:
		s.feedback = doc.Sentence{Lead: "Not read:", Body: err.Error() + "."}
	case verdict.Right:
		s.advance()
		s.feedback = doc.Sentence{Lead: "Right:", Body: q.Write(q.Right) + "."}
	default:
		if verdict.Answer.Picks != nil {
			typed = q.Write(verdict.Answer)
		}
		s.feedback = doc.Sentence{Lead: fmt.Sprintf("Not “%s”.", strings.TrimSpace(typed)), Body: verdict.Cause(),
			Warning: true}
		s.typed, s.help = "", s.help+1
		if verdict.Slips == nil {
			s.help = max(s.help, hintGiven)
		}
		if t, mistake := s.tally(), verdict.Mistake(); mistake != "" && !slices.Contains(t.mistakes, mistake) {
			t.mistakes = append(t.mistakes, mistake)
		}
	}
}

// tally returns that of the open question's topic.
func (s *Screen) tally() *tally {
	at := slices.IndexFunc(s.tallies, func(t tally) bool { return t.topic == s.rest[0].Topic })
	if at < 0 {
		at, s.tallies = len(s.tallies), append(s.tallies, tally{topic: s.rest[0].Topic})
	}
	return &s.tallies[at]
}

// advance closes the open question.
func (s *Screen) advance() {
	t := s.tally()
	t.asked++
	s.number++
	if s.help == noHelp {
		t.right++
	}
	s.rest, s.help, s.typed, s.feedback, s.scroll = s.rest[1:], noHelp, "", doc.Sentence{}, ui.Scroll{}
}

// end goes to the summary, if there is anything to sum up.
func (s *Screen) end() {
	if s.help != noHelp {
		s.advance()
	}
	if s.tallies == nil {
		s.Leave()
	}
	s.rest, s.feedback = nil, doc.Sentence{}
}

// weakTopics are those in which a question went wrong, or needed help.
func (s *Screen) weakTopics() (topics []exercise.Topic) {
	for _, t := range s.tallies {
		if t.right < t.asked {
			topics = append(topics, t.topic)
		}
	}
	return topics
}

func (s *Screen) summaryKeys() (keys []ui.Action) {
	begin := func(rules settings.Settings, topics []exercise.Topic) {
		if err := s.begin(rules, freshSeed(), topics); err != nil {
			s.feedback = doc.Sentence{Lead: "Not done:", Body: err.Error(), Warning: true}
		}
	}
	if weak := s.weakTopics(); weak != nil {
		keys = append(keys, ui.Offer("a", "try those again", func() { begin(s.Problem.Rules, weak) }, "a"))
	}
	return slices.Concat(keys, s.scroll.Actions(), []ui.Action{
		ui.Offer("r", "new round", func() { begin(s.asked, nil) }, "r"),
		ui.Offer("m", "next method", func() { s.asked = nextMethod(s.asked); begin(s.asked, nil) }, "m"),
		ui.Offer("esc", "leave", s.Leave, "esc", "q", "ctrl+c"),
	})
}

// For returns the settings of a round on a method, with nothing else chosen.
func For(method engine.Method) settings.Settings {
	s, _ := settings.New(settings.Explore).Set(settings.Method, string(method)) // it is one of the choices
	return s
}

// nextMethod goes round the methods that set problems.
func nextMethod(s settings.Settings) settings.Settings {
	for all := engine.Methods(); ; {
		s = For(all[(slices.Index(all, s.Method)+1)%len(all)])
		if _, err := methods.Examiner(s); err == nil {
			return s
		}
	}
}
