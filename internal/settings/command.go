package settings

import (
	"strings"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/typed"
)

var commandWords = map[Command]string{Fit: "fit", Choose: "choose", Restarts: "restarts", Compare: "compare", Plot: "plot", Predict: "predict", Steps: "steps", Report: "report", Check: "check"}

// otherWords are the rest of the words that the command line would not take for a file.
var otherWords = []string{"data", "lesson", "practice", "help", "completion"}

// CommandLine returns the shell command that gives this state: the data, and
// every flag that differs from its default.
func (s Settings) CommandLine() string {
	s = s.withoutIdleClusters()
	words := []string{"kstep"}
	if word, ok := commandWords[s.Command]; ok {
		words = append(words, word)
	}
	if s.Data != "" {
		words = append(words, text.ShellQuote(asArgument(s.Data)))
	}
	for _, setting := range table {
		value := s.Value(setting.Name)
		if setting.Commands&s.Command == 0 || (value == setting.Default(s) && !s.overridesPanel(setting.Name)) {
			continue
		}
		words = append(words, setting.Flag(value))
	}
	return strings.Join(words, " ")
}

// overridesPanel reports whether a setting, by being given at all, replaces a default of the open panel's own.
func (s Settings) overridesPanel(name Name) bool {
	return s.Given(name) && s.Panel == PanelElbow && (name == Init || name == Starts || name == MaxK)
}

// Flag spells the setting with a value as it is typed in a shell.
func (s Setting) Flag(value string) string {
	long := "--" + string(s.Name)
	switch {
	case s.IsSwitch() && value == On:
		return long
	case s.Name == NA && value == emptyList:
		return long + " ''"
	case s.IsSwitch() || strings.HasPrefix(value, "-"):
		return long + "=" + text.ShellQuote(value)
	case s.Short != "":
		return "-" + s.Short + " " + text.ShellQuote(value)
	}
	return long + " " + text.ShellQuote(value)
}

// asArgument keeps a file's name from being read as a flag or a command.
func asArgument(data string) string {
	misread := len(data) > 1 && data[0] == '-' && !typed.Resembles(data)
	for _, word := range commandWords {
		misread = misread || data == word
	}
	for _, word := range otherWords {
		misread = misread || data == word
	}
	if misread {
		return "./" + data
	}
	return data
}

// SameRunFor returns the same run under another command, by spelling out whatever
// the two commands' defaults disagree on.
func (s Settings) SameRunFor(command Command) Settings {
	next := s.For(command)
	for _, setting := range table {
		if value := s.Value(setting.Name); setting.Stage <= StageRun && setting.Applies(s) && value != next.Value(setting.Name) {
			next, _ = next.Set(setting.Name, value) // it has parsed before
		}
	}
	return next
}
