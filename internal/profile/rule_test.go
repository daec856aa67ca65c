package profile

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"unicode"
)

func rulesOf(t testing.TB, c Clustering) []Rule {
	return must(c.Rules(t.Context(), must(c.Columns(t.Context()))))
}

func TestRulesOfIrisSpecies(t *testing.T) {
	rules := rulesOf(t, species(t))
	for cluster, want := range []string{
		"Petal.Length ≤ 2: all 50 of its rows, and no other",
		"Petal.Width ≤ 1.7 and 2 < Petal.Length ≤ 5.1: 49 of its 50 rows, and 3 others",
	} {
		if got := rules[cluster].String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// cloud is rows without groups, in columns of very different sizes, the last with a large offset.
func cloud(rows int) string {
	random := rand.New(rand.NewPCG(3, 4))
	var csv strings.Builder
	csv.WriteString("a,b,c,d\n")
	for range rows {
		fmt.Fprintln(&csv, fmt.Sprint(1e-7*random.NormFloat64(), ",", 1e12*random.ExpFloat64(), ",", random.IntN(9)-4, ",", 1e6+random.Float64()))
	}
	return csv.String()
}

func TestTheCountsHoldForTheThresholdsAsWritten(t *testing.T) {
	for _, c := range []Clustering{
		fitted(t, "penguins", "k", "5", "scale", "z"),
		fitted(t, cloud(300), "k", "6", "scale", "z"),
		fitted(t, cloud(trainingRows+2000), "k", "3", "scale", "z", "nstart", "1"),
	} {
		for cluster, rule := range rulesOf(t, c) {
			own, others := 0, 0
			for row, label := range c.Labels {
				switch {
				case !meets(c, row, rule.When()):
				case int(label) == cluster:
					own++
				default:
					others++
				}
			}
			if own != rule.Own || others != rule.Others || len(rule.Conditions) > 3 || 2*own < rule.Size || others > own {
				t.Errorf("%s: as written it holds for %d, and %d others", rule, own, others)
			}
		}
	}
}

// meets reads a rule as a person would.
func meets(c Clustering, row int, rule string) bool {
	number := func(word string) float64 {
		if column, err := c.Problem.Table.Find(word); err == nil && unicode.IsLetter(rune(word[0])) {
			return c.Problem.Table.Columns[column].Values[c.Problem.InputRow(row)-1]
		}
		return must(strconv.ParseFloat(strings.ReplaceAll(word, ",", ""), 64))
	}
	words := strings.Fields(rule)
	for i := 1; i < len(words); i += 2 {
		left, right := number(words[i-1]), number(words[i+1])
		if !map[string]bool{"and": true, "<": left < right, "≤": left <= right, ">": left > right}[words[i]] {
			return false
		}
	}
	return true
}

func TestThresholdsAreRound(t *testing.T) {
	for _, c := range []struct{ low, high, sd, want float64 }{
		{67, 69, 20, 68}, {68, 69, 20, 68}, {69, 70, 20, 69}, {61, 79, 20, 70}, {-3, 2, 1, 0}, {-0.37, -0.31, 1, -0.34},
		{2014, 2015, 3, 2014}, {1234.5, 1234.7, 900, math.NaN()},
	} {
		if got := roundBetween(c.low, c.high, c.sd); fmt.Sprint(got) != fmt.Sprint(c.want) {
			t.Errorf("%v: got %v", c, got)
		}
	}
}

func BenchmarkAMillionRows(b *testing.B) {
	c := fitted(b, cloud(1_000_000), "k", "8", "scale", "z", "nstart", "1", "max-iter", "5")
	columns := must(c.Columns(b.Context()))
	for name, work := range map[string]func(){
		"columns":    func() { must(c.Columns(b.Context())) },
		"rules":      func() { must(c.Rules(b.Context(), columns)) },
		"borderline": func() { must(c.Sorted(b.Context(), c.Borderline())) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				work()
			}
		})
	}
}
