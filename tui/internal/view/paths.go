package view

import (
	"os"
	"path/filepath"
	"strings"
)

// ExpandHome does for a leading "~/" what a shell would have done.
func ExpandHome(path string) string {
	rest, ok := strings.CutPrefix(path, "~/")
	home, err := os.UserHomeDir()
	if !ok || err != nil {
		return path
	}
	return home + string(filepath.Separator) + rest
}

// SuggestPaths completes the name of a file or a folder.
func SuggestPaths(typed string) Suggestions {
	folder, begun := filepath.Split(typed)
	suggestions := Suggestions{Stem: folder}
	found, _ := os.ReadDir(filepath.Clean(ExpandHome(folder))) // a folder that cannot be listed suggests nothing
	for _, item := range found {
		name := item.Name()
		if !strings.HasPrefix(name, begun) || (begun == "" && name[0] == '.') {
			continue
		}
		if item.IsDir() {
			name += string(filepath.Separator)
		}
		suggestions.Endings = append(suggestions.Endings, name)
	}
	return suggestions
}
