package record

import (
	"strconv"

	"github.com/kstep/kstep/datasets/internal/prose"
)

// UniqueNames cleans column names. It calls an unnamed third column V3, as R
// does, and a second x x_2. It also returns the names given to such repeats.
func UniqueNames(written []string) (names, renamed []string) {
	names = make([]string, len(written))
	taken := make(map[string]bool, len(written))
	for i, name := range written {
		names[i] = prose.Clean(name)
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
