package record

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// FindName returns the index of a sheet or a file, given by its name in any case or by its position from 1, or -1.
func FindName(names []string, wanted string) int {
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(text.Clean(name), text.Clean(wanted)) }); i >= 0 {
		return i
	}
	if position, err := strconv.Atoi(wanted); err == nil && position >= 1 && position <= len(names) {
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
