package cli

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// reference is a call whose result is known from elsewhere: from R 4.2.2 (stats, cluster, mclust and fpc),
// from pandas told how to read the input, or as the best published sum of squares with a slack of 1e-5.
type reference struct {
	Name, Run string
	Input     string         // the content of input.csv
	Want      map[string]any // values of the JSON by path, to 1e-6
	AtMost    float64        `json:"at_most"` // a bound on tot_withinss
	Says      string         // a pattern in the notes
	Refuse    string         // a pattern in the message of a failure
}

func TestReferenceValues(t *testing.T) {
	for _, ref := range decode[[]reference](t, read(t, "testdata/reference.json")) {
		t.Run(ref.Name, func(t *testing.T) {
			inFolderWith(t, map[string]string{"input.csv": ref.Input})
			done := kstep(t, ref.Run+" --json")
			if ref.Refuse != "" {
				done.refused(t, exitFailed, "")
				expectMatch(t, done.err, ref.Refuse)
				return
			}
			result := decode[map[string]any](t, done.ok(t))
			for path, want := range ref.Want {
				if got := lookUp(result, strings.Split(path, ".")); !agree(got, want) {
					t.Errorf("%s is %v, want %v", path, got, want)
				}
			}
			if got := result["tot_withinss"]; ref.AtMost > 0 && got.(float64) > ref.AtMost {
				t.Errorf("tot_withinss is %v, want at most %v", got, ref.AtMost)
			}
			expectMatch(t, fmt.Sprint(result["notes"]), ref.Says)
		})
	}
}

func expectMatch(t *testing.T, got, pattern string) {
	t.Helper()
	if !regexp.MustCompile("(?i)" + pattern).MatchString(got) {
		t.Errorf("want /%s/ in %s", pattern, got)
	}
}

// lookUp follows a path of names, indexes from 0, * for every item, len and sorted.
func lookUp(value any, path []string) any {
	if len(path) == 0 {
		return value
	}
	if object, ok := value.(map[string]any); ok {
		if field, ok := object[path[0]]; ok {
			return lookUp(field, path[1:])
		}
		return "no field " + path[0]
	}
	list := slices.Clone(value.([]any))
	switch path[0] {
	case "len":
		return float64(len(list))
	case "sorted":
		slices.SortFunc(list, func(a, b any) int { return slices.Compare(numbersIn(a), numbersIn(b)) })
		return list
	case "*":
		for i, item := range list {
			list[i] = lookUp(item, path[1:])
		}
		return list
	}
	index, _ := strconv.Atoi(path[0])
	return lookUp(list[index], path[1:])
}

func numbersIn(value any) (numbers []float64) {
	if number, ok := value.(float64); ok {
		return []float64{number}
	}
	for _, item := range value.([]any) {
		numbers = append(numbers, numbersIn(item)...)
	}
	return numbers
}

func agree(got, want any) bool {
	switch want := want.(type) {
	case []any:
		list, ok := got.([]any)
		return ok && slices.EqualFunc(list, want, agree)
	case float64:
		number, ok := got.(float64)
		return ok && math.Abs(number-want) <= max(1e-6*math.Abs(want), 1e-9)
	}
	return got == want
}
