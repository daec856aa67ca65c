package cli

import (
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kstep/kstep/internal/settings"
)

const manual = "../../docs/cli.md"

func allCommands(cmd *cobra.Command) []*cobra.Command {
	commands := []*cobra.Command{cmd}
	for _, sub := range cmd.Commands() {
		commands = append(commands, allCommands(sub)...)
	}
	return commands
}

func TestTheManualHasEveryCommandFlagAndChoice(t *testing.T) {
	page := read(t, manual)
	documented := func(spelling string) {
		t.Helper()
		if !regexp.MustCompile("(?m)(^|[` ])" + regexp.QuoteMeta(spelling) + "[` ]").MatchString(page) {
			t.Errorf("%s lacks %s", manual, spelling)
		}
	}
	for _, cmd := range allCommands((&app{}).rootCommand()) {
		documented(cmd.CommandPath())
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { documented(settings.Name(flag.Name).Flag()) })
	}
	for _, setting := range settings.All() {
		if setting.Name == settings.Data {
			continue
		}
		documented(setting.Name.Flag())
		for _, choice := range setting.Choices {
			if !setting.IsSwitch() {
				documented(choice)
			}
		}
	}
}

func TestTheManualHasEveryJSONField(t *testing.T) {
	page := read(t, manual)
	var check func(name string, value any)
	check = func(name string, value any) {
		if !strings.Contains(page, "`"+name+"`") {
			t.Errorf("%s lacks the field %s", manual, name)
		}
		if list, ok := value.([]any); ok && len(list) > 0 {
			value = list[0]
		}
		if object, ok := value.(map[string]any); ok && name != "settings" {
			for name, value := range object {
				check(name, value)
			}
		}
	}
	for _, line := range []string{"fit iris -k 2 --scale z --names a,b --stability --scores", "fit iris -k 2 --missing mean --clip 1 --log all --components 2", "choose line --k-max 2 --gap", "restarts line -k 2 --refine", "compare line -k 2"} {
		for name, value := range decode[map[string]any](t, kstep(t, line+" --json").ok(t)) {
			check(name, value)
		}
	}
}

func TestTheExamplesInTheHelpUseRealFlags(t *testing.T) {
	for _, cmd := range allCommands((&app{}).rootCommand()) {
		examples := regexp.MustCompile(`kstep([^|#>)\n]*)`).FindAllStringSubmatch(cmd.Example, -1)
		if examples == nil {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
		for _, example := range examples {
			expectIn(t, kstep(t, example[1]+" --help").ok(t), "Usage:")
		}
	}
}
