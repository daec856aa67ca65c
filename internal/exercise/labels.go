package exercise

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

var (
	idleWords = text.Pattern(`\b(?:cluster|group|centroid|medoid)s?|\band\b|\.$`)
	// pointValue matches "A: 1", and groupName the beginning of "1: A, B" and of "C1 = {A, B}".
	pointValue = text.Pattern(`\b([a-z])\s*(?:[:=(→]|->)?\s*(-?\d+|noise)`)
	groupName  = text.Pattern(`\b(?:c?(\d+)|([a-z]|noise))\s*[:=]`)
	listEntry  = text.Pattern(`[^\s,;|/(){}\[\]]+`)
	// runTogether matches labels without spaces, but few words.
	runTogether = text.Pattern(`^[\da-g]+$`)
	// groupEnds are the ways to part groups of names, from the plainest to the least plain.
	groupEnds = []string{";|/\n)}]", ",", "+&", " ", "-"}
)

// perPoint reads a word for each point, from "A: 1, B: 1, C: 2", "1 1 2" or "112". It returns nil for anything else.
func (p *Problem) perPoint(typed string) []string {
	words := make([]string, len(p.Points))
	pairs := pointValue().FindAllStringSubmatch(typed, -1)
	for _, pair := range pairs {
		if row := int(pair[1][0] - 'a'); row < len(words) {
			words[row] = pair[2]
		}
	}
	if len(pairs) == len(words) && !slices.Contains(words, "") {
		return words
	}
	if words = listEntry().FindAllString(typed, -1); len(words) == 1 && runTogether().MatchString(words[0]) {
		words = strings.Split(words[0], "")
	}
	if len(words) != len(p.Points) || strings.ContainsAny(typed, ":=?") {
		return nil
	}
	return words
}

func (p *Problem) readCounts(typed string) (a Answer, _ error) {
	for _, word := range p.perPoint(typed) {
		if count, err := strconv.Atoi(word); err == nil {
			a.Numbers = append(a.Numbers, Number{Value: float64(count)})
		}
	}
	if len(a.Numbers) != len(p.Points) {
		return Answer{}, fmt.Errorf("give %d whole numbers, one for each point", len(p.Points))
	}
	return a, nil
}

// readLabels reads a label for each point, or groups of names. Some labels repeat, which the names never do.
func (p *Problem) readLabels(q Question, typed string) (a Answer, err error) {
	if !nothing().MatchString(typed) {
		typed = idleWords().ReplaceAllString(typed, " ")
	}
	words := p.perPoint(typed)
	if a.Numbered = len(distinct(words)) < len(words); !a.Numbered {
		if words, a.Numbered, err = p.readGroups(typed); err != nil {
			return Answer{}, err
		}
	}
	q.addMedoids(words)
	hasNoise := slices.Contains(q.Right.Labels, engine.NoCluster)
	if !hasNoise && slices.Contains(words, "") {
		return Answer{}, fmt.Errorf("give the cluster of %s too", Name(slices.Index(words, "")))
	}
	names := distinct(words)
	if hasNoise {
		names = withoutNoise(names)
	}
	if q.Size > 0 && len(names) > q.Size {
		return Answer{}, fmt.Errorf("give %d clusters, not %d", q.Size, len(names))
	}
	for first := 1; first >= 0; first-- { // a cluster that is left empty keeps its number
		numbers := text.Each(worked.UpTo(q.Size), func(i int) string { return strconv.Itoa(first + i) })
		if !slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(numbers, name) }) {
			names = numbers
			break
		}
	}
	for _, word := range words {
		a.Labels = append(a.Labels, int32(slices.Index(names, word))) // noise is not among them, and gets -1
	}
	return a, nil
}

// addMedoids puts each medoid in the group that bears its name, or else suits it best, if they were all left out.
func (q Question) addMedoids(words []string) {
	names := distinct(words)[1:] // the first is "", if any point was left out
	isListed := func(row int) bool { return words[row] != "" }
	if q.Medoids == nil || slices.ContainsFunc(q.Medoids, isListed) || len(names) > len(q.Medoids) {
		return
	}
	groups := make([]int32, len(words))
	for row, word := range words {
		groups[row] = int32(slices.Index(names, word))
	}
	for group, cluster := range MatchLabels(groups, q.Right.Labels, len(q.Medoids)) {
		row := q.Medoids[cluster]
		words[row] = strings.ToLower(Name(row))
		if group < len(names) && !unicode.IsLetter(rune(names[group][0])) {
			words[row] = names[group]
		}
	}
}

func distinct(words []string) []string { return slices.Compact(slices.Sorted(slices.Values(words))) }

// withoutNoise removes the labels that mean noise. Failing any other, 0 does, as in R.
func withoutNoise(names []string) []string {
	isNoise := func(name string) bool { return slices.Contains([]string{"", "-", "-1", "n", "x", "noise"}, name) }
	if !slices.ContainsFunc(names, isNoise) {
		isNoise = func(name string) bool { return name == "0" }
	}
	return slices.DeleteFunc(names, isNoise)
}

// readGroups returns the name of each point's group, or "" if it is in none. Groups without names are counted.
func (p *Problem) readGroups(typed string) (words []string, areNamed bool, _ error) {
	names, groups := groupName().FindAllStringSubmatch(typed, -1), groupName().Split(typed, -1)
	if areNamed = names != nil && strings.Trim(groups[0], " ({[") == ""; areNamed {
		groups = groups[1:]
	} else {
		clustered, _, _ := strings.Cut(typed, "noise")
		groups = splitGroups(clustered)
	}
	words = make([]string, len(p.Points))
	for i, group := range groups {
		if nothing().MatchString(strings.Trim(group, " ,;")) {
			continue
		}
		members, err := p.readNames(group)
		if err != nil {
			return nil, false, errors.New("give each cluster's letters, with a semicolon between clusters")
		}
		for _, row := range members.Picks {
			if words[row] != "" {
				return nil, false, fmt.Errorf("give %s only once", Name(row))
			}
			if words[row] = strconv.Itoa(i + 1); areNamed {
				words[row] = names[i][1] + names[i][2]
			}
		}
	}
	return words, areNamed, nil
}

// splitGroups parts a text at the plainest marks that leave several groups, unless those are all single letters.
func splitGroups(typed string) []string {
	letters := func(group string) int { return len(fillers().ReplaceAllString(group, "")) }
	for _, ends := range groupEnds {
		groups := strings.FieldsFunc(typed, func(r rune) bool { return strings.ContainsRune(ends, r) })
		groups = slices.DeleteFunc(groups, func(group string) bool { return letters(group) == 0 })
		if len(groups) > 1 && len(groups) < letters(typed) {
			return groups
		}
	}
	return []string{typed}
}

// writeLabels lists the clusters in the order of their numbers, without the noise.
func writeLabels(labels []int32) string {
	groups := slices.DeleteFunc(worked.Members(labels, len(labels)), func(rows []int) bool { return rows == nil })
	return strings.Join(text.Each(groups, func(rows []int) string {
		return strings.Join(text.Each(rows, Name), ", ")
	}), "; ")
}

// byFirstPoint labels each cluster by its first point, so that labels which differ only in their numbering are equal.
func byFirstPoint(labels []int32) []int32 {
	firsts := slices.Clone(labels)
	for row, label := range labels {
		if label != engine.NoCluster {
			firsts[row] = int32(slices.Index(labels, label))
		}
	}
	return firsts
}
