package record

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// Find returns the index of a column, a sheet or a file, given by its name or else by its position, or -1.
func Find(names []string, wanted string) int {
	if i := FindName(names, wanted); i >= 0 {
		return i
	}
	return FindPosition(names, wanted)
}

// FindName returns the index of a name in any case, or -1. An exact match wins, since a table may have both x and X.
func FindName(names []string, wanted string) int {
	wanted = text.Clean(wanted)
	if i := slices.Index(names, wanted); i >= 0 {
		return i
	}
	return slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(text.Clean(name), wanted) })
}

// FindPosition returns the index of a position that is written as a number from 1, or -1.
func FindPosition(names []string, wanted string) int {
	if position, err := strconv.Atoi(strings.TrimSpace(wanted)); err == nil && position >= 1 && position <= len(names) {
		return position - 1
	}
	return -1
}

// UniqueNames cleans column names. It calls an unnamed third column V3, as R
// does, and a second x x_2. It also returns the names given to such repeats.
func UniqueNames(written []string) (names, renamed []string) {
	names = make([]string, len(written))
	taken := make(map[string]bool, len(written))
	for i, name := range written {
		names[i] = text.Clean(name)
		taken[names[i]] = true
	}
	uses := make(map[string]int, len(written))
	for i, name := range names {
		if name != "" && uses[name] == 0 {
			uses[name] = 1
			continue
		}
		base := name
		if base == "" {
			base = "V" + strconv.Itoa(i+1)
		}
		unique := base
		for taken[unique] {
			uses[base] = max(uses[base], 1) + 1
			unique = base + "_" + strconv.Itoa(uses[base])
		}
		names[i], taken[unique] = unique, true
		if name != "" {
			renamed = append(renamed, unique)
		}
	}
	return names, renamed
}
