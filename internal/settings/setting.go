package settings

import (
	"fmt"
	"slices"
	"strings"
)

// Command is a set of kstep's commands.
type Command uint

// The commands that take settings.
const (
	Explore Command = 1 << iota
	Fit
	Choose
	Restarts
	Compare
	Plot
	Predict
	Steps
	Report
	Check
)

// Stage says how much has to be done again when a setting changes.
type Stage int

// The stages, in the order in which data flows through them.
const (
	StageTable Stage = iota
	StageMatrix
	StageRun
	StageView
)

// Name is a setting's flag without the dashes, and its ":" command.
type Name string

// Setting is one row of the table.
type Setting struct {
	Name     Name
	Short    string  // a one-letter flag, if it has one
	Arg      string  // what stands for the value in help; "" for a switch
	Help     string  // one line
	Commands Command // the commands that have it as a flag
	Stage    Stage
	Choices  []string // offered by completion
	OfColumn bool     // completion offers column names
	ofRun    bool     // people look for it among the settings of the run, though it reaches back to an earlier stage

	defaultValue func(Settings) string
	normalize    func(Settings, string) (string, error) // to the canonical spelling
	parse        func(*Settings, string) error
	needs        need
	resets       []Name // made stale by a change
}

// All returns the table, in the order of the help.
func All() []Setting { return slices.Clone(table) }

// Lookup finds a setting by the name that a user typed.
func Lookup(typed string) (Setting, error) {
	wanted := Name(strings.ToLower(strings.TrimLeft(typed, "-:")))
	for _, setting := range table {
		if setting.Name == wanted {
			return setting, nil
		}
	}
	return Setting{}, fmt.Errorf("no setting is called %q: the usual ones are data, columns, scale, k, seed, init, algorithm and step, and kstep --help has all", typed)
}

func byName(name Name) Setting {
	return table[slices.IndexFunc(table, func(s Setting) bool { return s.Name == name })]
}

// Topic is the stage under which people look for the setting.
func (s Setting) Topic() Stage {
	if s.ofRun {
		return StageRun
	}
	return s.Stage
}

// IsSwitch reports whether the setting is on or off, so that its flag takes no value.
func (s Setting) IsSwitch() bool { return s.Arg == "" }

// Default returns the value that applies when none is given, or "" if the data decides.
func (s Setting) Default(state Settings) string {
	if own := state.ownDefault(s.Name); own != "" || s.defaultValue == nil {
		return own
	}
	return s.defaultValue(state)
}

// Expects describes the values that the setting takes.
func (s Setting) Expects() string {
	if len(s.Choices) > 0 {
		return strings.Join(s.Choices, ", ")
	}
	return s.Help
}
