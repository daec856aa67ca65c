package settings

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
)

// Assignment is a setting with a value, not yet applied.
type Assignment struct {
	Name  Name
	Value string
}

// ParseLine reads a ":" command or a line of a lesson: "k 5", "k=5", or a switch alone.
func ParseLine(line string) (Assignment, error) {
	line = strings.TrimSpace(line)
	word, value := line, ""
	if at := strings.IndexAny(line, " \t="); at >= 0 {
		word, value = line[:at], strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(line[at:]), "="))
	}
	if strings.EqualFold(strings.TrimLeft(word, "-:"), LikeR) {
		return LikeRAs(cmp.Or(unquote(Like, value), On))
	}
	setting, err := Lookup(word)
	if err != nil {
		return Assignment{}, err
	}
	if value == "" && setting.IsSwitch() {
		value = On
	}
	if value == "" && setting.Name == NA {
		return Assignment{}, fmt.Errorf("%s needs a value: %s", NA, setting.Expects())
	}
	return Assignment{setting.Name, unquote(setting.Name, value)}, nil
}

// LikeR is the name of a switch that is another way to write "like r".
const LikeR = "like-r"

// LikeRAs returns what a value of that switch stands for.
func LikeRAs(value string) (Assignment, error) {
	if value == "default" {
		value = Off
	}
	value, err := normalizeSwitch(Settings{}, value)
	if err != nil {
		return Assignment{}, fmt.Errorf("%s: %w", LikeR, err)
	}
	if value == Off {
		return Assignment{Like, "default"}, nil
	}
	return Assignment{Like, string(engine.LikeR)}, nil
}

// unquote lets people paste a value as the shell had it. In a list of columns, double quotes are CSV's.
func unquote(name Name, value string) string {
	if len(value) < 2 || value[0] != value[len(value)-1] {
		return value
	}
	if value[0] == '\'' || (value[0] == '"' && !name.isList() && name != Names) {
		return value[1 : len(value)-1]
	}
	return value
}

// versusWord matches one change: up to the next space that is not in quotes.
var versusWord = regexp.MustCompile(`(?:='[^']*'|"[^"]*"|\S)+`)

// CanDiffer reports whether two compared runs may differ in the setting. They share the table and the view.
func (s Setting) CanDiffer() bool { return s.Stage == StageMatrix || s.Stage == StageRun }

func parseVersus(s *Settings, value string) error {
	for _, word := range versusWord.FindAllString(value, -1) {
		change, err := ParseLine(word)
		if err != nil {
			return fmt.Errorf("write each change as name=value, with quotes around a name that has spaces; %w", err)
		}
		if !byName(change.Name).CanDiffer() {
			return fmt.Errorf("%s cannot differ, because both runs share the data and the view: change k, seed, init, algorithm, scale, columns or the like", change.Name)
		}
		if _, err := New(s.Command).Change(change.Name, change.Value); err != nil {
			return err
		}
		s.Versus = append(s.Versus, change)
	}
	return nil
}

// Rival returns the settings of the run that is compared with this one.
func (s Settings) Rival() Settings {
	compared := s.withoutDormant().Reset(Versus) // which the printed command leaves out too
	for _, change := range s.versusChanges() {
		compared, _ = compared.Change(change.Name, change.Value) // parseVersus has accepted it
	}
	return compared.stillExcluding(s)
}

// checkVersus refuses a change that the compared run cannot take.
func (s Settings) checkVersus() error {
	if s.Versus == nil {
		return nil
	}
	rival := s.Rival()
	switch {
	case rival.Read.Distances != s.Read.Distances:
		return fmt.Errorf("%s: both runs read the same data, so its distances are given in both or in neither: "+
			"leave out the change of distance", Versus)
	case rival.checkGiven() != nil:
		return fmt.Errorf("%s: %s: %s", Versus, rival.lacksPairs(), s.giveRival(needsPairs))
	}
	for _, change := range s.Versus {
		switch needs := byName(change.Name).needs; {
		case rival.needsPoints(change.Name), rival.rulesOut(change.Name):
			return fmt.Errorf("%s: %w", Versus, rival.Refuses(change.Name))
		case !rival.Applies(change.Name):
			return fmt.Errorf("%s: %s: %s", Versus, needs.unmet(string(change.Name), rival.Method), s.giveRival(needs))
		}
	}
	return nil
}

// giveRival is the remedy for a change that needs another method in the compared run, where --method would change both.
func (s Settings) giveRival(n need) string {
	for _, method := range engine.Methods() {
		if n.met(method) && (!s.onlyPairs() || needsPairs.met(method)) {
			return fmt.Sprintf("leave it out, or set method=%s in --versus", method)
		}
	}
	return "leave it out"
}

func (s Settings) versusChanges() []Assignment {
	if s.Versus != nil {
		return s.Versus
	}
	if !s.Applies(Algorithm) { // another seed would change little or nothing
		return []Assignment{{Method, string(s.rivalMethod())}}
	}
	return []Assignment{{Seed, strconv.Itoa(int(s.Seed)%math.MaxInt32 + 1)}}
}

// ChangeCompared applies a change to the compared run, and leaves this one pinned.
func (s Settings) ChangeCompared(name Name, value string) (Settings, error) {
	compared, err := s.Rival().Change(name, value)
	if err != nil {
		return s, err
	}
	// Later rows of the table are replayed later, so each difference is taken after those before it.
	replayed := s.withoutDormant().Reset(Versus)
	var words []string
	for _, setting := range table {
		wanted := compared.Value(setting.Name)
		overridden := compared.HasExplicitStart() && slices.Equal(setting.resets, explicitStart) // the start overrides it
		if !setting.CanDiffer() || !setting.Applies(compared) || overridden || replayed.Value(setting.Name) == wanted {
			continue
		}
		if wanted == "" {
			wanted = "default"
		}
		replayed, err = replayed.Change(setting.Name, wanted)
		if err != nil {
			return s, err
		}
		words = append(words, string(setting.Name)+"="+asWord(setting, wanted))
	}
	if words == nil {
		words = []string{string(s.Variant().Name) + "=" + s.Value(s.Variant().Name)} // no difference, which an empty list would not say
	}
	next, err := s.Set(Versus, strings.Join(words, " "))
	if err := cmp.Or(err, next.checkVersus()); err != nil {
		return s, err
	}
	return next, nil
}

// asWord spells a value so that versusWord takes it whole.
func asWord(setting Setting, value string) string {
	switch {
	case !strings.ContainsAny(value, " \t'\""):
		return value
	case setting.Name.isList():
		names, _ := splitColumns(value) // it has been accepted
		return joinColumns(names, ",\"' \t")
	case setting.Name == Centers:
		own, _ := New(Explore).Set(Centers, value) // it has been accepted
		return FormatCenters(own.Centers)
	case !setting.OfColumn:
		return strings.Join(strings.Fields(value), "")
	case strings.Contains(value, `"`):
		return "'" + value + "'"
	}
	return `"` + value + `"`
}
