package cli

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kstep/kstep/internal/figure"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/typed"
)

// settingFlags are a command's flags from the table of settings. Values are
// kept as typed and checked afterwards, in the table's words and not pflag's.
type settingFlags struct {
	command settings.Command
	given   []settings.Assignment
}

// addSettings gives cmd a flag for each setting of a command, or only for those named.
func addSettings(cmd *cobra.Command, command settings.Command, only ...settings.Name) *settingFlags {
	flags := &settingFlags{command: command}
	defaults := settings.New(command)
	for _, setting := range settings.All() {
		if setting.Commands&command == 0 || (only != nil && !slices.Contains(only, setting.Name)) {
			continue
		}
		if setting.Name == settings.PanelName && command == settings.Plot {
			setting.Help, setting.Choices = "the panel to draw", figure.Panels()
		}
		flag := cmd.Flags().VarPF(settingValue{setting, flags}, string(setting.Name), setting.Short, describe(setting, defaults))
		flag.Annotations = map[string][]string{headingKey: {headings[setting.Topic()]}}
		if setting.Name == settings.Like {
			cmd.Flags().BoolFunc(settings.LikeR, "short for --like r", flags.likeR)
			cmd.Flags().Lookup(settings.LikeR).Annotations = flag.Annotations
		}
		if setting.IsSwitch() {
			flag.NoOptDefVal = "true"
		} else {
			cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag.Name, flags.completeValue(setting)))
		}
	}
	cmd.Flags().SortFlags = false
	return flags
}

func (f *settingFlags) likeR(value string) error {
	like, err := settings.LikeRAs(value)
	if err == nil && like.Value != "default" {
		f.given = append(f.given, like)
	}
	return err
}

// describe is a flag's help, with its choices and its default.
func describe(setting settings.Setting, defaults settings.Settings) string {
	help := setting.Help
	if setting.Arg == "NAME" || setting.Name == settings.Overlay {
		help += ": " + strings.Join(setting.Choices, ", ")
	}
	if value := setting.Default(defaults); value != "" && !setting.IsSwitch() && setting.Name != settings.Tol {
		help += " (default " + value + ")"
	}
	return help
}

// settingValue is a pflag.Value.
type settingValue struct {
	setting settings.Setting
	flags   *settingFlags
}

func (v settingValue) String() string { return "" }

func (v settingValue) Type() string {
	if v.setting.IsSwitch() {
		return "bool"
	}
	return v.setting.Arg
}

func (v settingValue) Set(value string) error {
	v.flags.given = append(v.flags.given, settings.Assignment{Name: v.setting.Name, Value: value})
	return nil
}

// settings returns the command's defaults with its flags and its data, unless that is "", laid over them.
func (f *settingFlags) settings(data string) (settings.Settings, error) {
	s, given := settings.New(f.command), f.given
	if data != "" {
		given = append([]settings.Assignment{{Name: settings.Data, Value: data}}, given...)
	}
	for _, assignment := range given {
		var err error
		s, err = s.Set(assignment.Name, assignment.Value)
		if err != nil {
			dashes := strings.TrimSuffix(assignment.Name.Flag(), string(assignment.Name))
			return s, usageErrorf("%s%w", dashes, err) // the error begins with the name
		}
	}
	if err := s.Check(); err != nil {
		return s, usageError{err}
	}
	return s, nil
}

// flagError says where an unknown flag does belong, or which flag was probably meant.
func (a *app) flagError(cmd *cobra.Command, err error) error {
	if bad, ok := errors.AsType[*pflag.InvalidValueError](err); ok && errors.As(err, new(*strconv.NumError)) {
		form := map[string]string{"bool": "true or false", "float64": "a number"}[bad.GetFlag().Value.Type()]
		return usageErrorf("--%s: %q will not do: give %s", bad.GetFlag().Name, bad.GetValue(), cmp.Or(form, "a whole number, written out"))
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return usageErrorf("%w; see %s --help", err, cmd.CommandPath())
	}
	name, typed := unknown.GetSpecifiedName(), "--"+unknown.GetSpecifiedName()
	if letters := unknown.GetSpecifiedShortnames(); letters != "" {
		typed = "-" + letters
		if len(letters) > 1 && cmd.Flags().Lookup(strings.Split(letters, "=")[0]) != nil {
			return usageErrorf("%s needs two dashes: -%[1]s", typed)
		}
	}
	hint := fmt.Sprintf("see %s --%s", cmd.CommandPath(), helpAll)
	if owners := ownersOf(a.rootCommand(), name); owners != nil {
		hint = "it belongs to " + strings.Join(owners, ", ")
	} else if meant := similarFlag(cmd, name); meant != "" {
		hint = "did you mean --" + meant + "?"
	}
	return usageErrorf("%s has no flag %s; %s", cmd.CommandPath(), typed, hint)
}

func ownersOf(cmd *cobra.Command, flag string) []string {
	var owners []string
	if cmd.Flags().Lookup(flag) != nil || (len(flag) == 1 && cmd.Flags().ShorthandLookup(flag) != nil) {
		owners = append(owners, cmd.CommandPath())
	}
	for _, sub := range cmd.Commands() {
		owners = append(owners, ownersOf(sub, flag)...)
	}
	return owners
}

// otherNames are what R, scikit-learn and British spelling call our flags.
var otherNames = map[string]settings.Name{
	"medoids": settings.Centers,
	"centres": settings.Centers, "clusters": settings.K, "nclusters": settings.K, "itermax": settings.MaxIter,
	"ninit": settings.Starts, "starts": settings.Starts, "randomstate": settings.Seed, "maxk": settings.MaxK, "sep": settings.Delimiter,
}

func similarFlag(cmd *cobra.Command, typed string) string {
	const leastPrefix = 3
	bare := strings.NewReplacer("-", "", "_", "", ".", "").Replace
	typed = bare(strings.ToLower(typed))
	meant := ""
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		name := bare(flag.Name)
		begins := min(len(name), len(typed)) >= leastPrefix && (strings.HasPrefix(name, typed) || strings.HasPrefix(typed, name))
		if string(otherNames[typed]) == flag.Name || (meant == "" && begins) {
			meant = flag.Name
		}
	})
	return meant
}

// arguments accepts one argument for each name. A name in brackets may be left out.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		for i, name := range names {
			if (i >= len(args) && name[0] != '[') || (i < len(args) && args[i] == "") {
				return usageErrorf("%s is missing: write %s", strings.Trim(name, "[]"), synopsis(cmd))
			}
		}
		if len(args) > len(names) && typed.Resembles(strings.Join(args[max(len(names)-1, 0):], " ")) {
			return usageErrorf("%q is one argument too many: put typed points in one pair of quotes, as in '6, 12, 18'", args[len(names)])
		}
		if len(args) > len(names) {
			return usageErrorf("%q is one argument too many: write %s", args[len(names)], synopsis(cmd))
		}
		return nil
	}
}

var negativeNumber = regexp.MustCompile(`^-\.?\d`)

// withPointsLast moves typed points that begin with a minus behind "--", where they are not taken for a flag.
func withPointsLast(args []string) []string {
	for i, arg := range args {
		if arg == "--" {
			break
		}
		if negativeNumber.MatchString(arg) && typed.Resembles(arg) && (i == 0 || !takesValue(args[i-1])) {
			return slices.Concat(args[:i], args[i+1:], []string{"--", arg})
		}
	}
	return args
}

func takesValue(arg string) bool {
	setting, err := settings.Lookup(arg)
	return strings.HasPrefix(arg, "-") && err == nil && !setting.IsSwitch()
}

func synopsis(cmd *cobra.Command) string {
	return cmd.CommandPath() + strings.TrimPrefix(cmd.Use, cmd.Name())
}
