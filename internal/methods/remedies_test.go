package methods_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/script/scripttest"
)

var namedValues = regexp.MustCompile(`(?:set|and) ([-a-z]+) to (\w+)(?: or (\w+))?`)

// scriptRemedies returns, for each remedy that a refusal names, the changes that carry it out.
func scriptRemedies(refusal string) (remedies []string) {
	remedy := refusal[strings.LastIndex(refusal, ": ")+2:]
	if choices, ok := strings.CutPrefix(remedy, "choose "); ok {
		for _, algorithm := range regexp.MustCompile(`, | or `).Split(choices, -1) {
			remedies = append(remedies, " algorithm="+algorithm)
		}
		return remedies
	}
	if remedy == "raise max-iter" {
		return []string{" max-iter=300"}
	}
	all := ""
	for _, m := range namedValues.FindAllStringSubmatch(remedy, -1) {
		if m[3] != "" {
			remedies = append(remedies, " "+m[1]+"="+m[3])
		}
		all += " " + m[1] + "=" + m[2]
	}
	return append(remedies, all)
}

// A run may have several obstacles, so a remedy may uncover the next. None may come back.
func followToAScript(t *testing.T, language *script.Language, changes string, met []string) (refused bool) {
	t.Helper()
	_, err := methods.Script(t.Context(), language, scripttest.Fit(t, "iris", changes))
	switch {
	case err == nil:
		return false
	case slices.Contains(met, err.Error()):
		t.Errorf("%s is still refused: %v", changes, err)
	default:
		for _, remedy := range scriptRemedies(err.Error()) {
			followToAScript(t, language, changes+remedy, append(slices.Clip(met), err.Error()))
		}
	}
	return true
}

func TestTheRemediesLeadToAScript(t *testing.T) {
	for _, obstacle := range []string{
		"distance=manhattan", "update=medoid", "algorithm=macqueen", "columns=1 algorithm=exact", "stop=shift tol=9", "max-iter=1",
	} {
		refused := false
		for _, language := range scriptLanguages {
			for _, like := range []string{"", " like=r", " like=sklearn"} {
				refused = followToAScript(t, language, obstacle+like, nil) || refused
			}
		}
		if !refused {
			t.Errorf("%s is no obstacle", obstacle)
		}
	}
}
