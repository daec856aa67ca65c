package ui

// ShortenAll cuts the ends off names, or their middles where the beginnings are alike.
func ShortenAll(names []string, width int) []string {
	short, seen := make([]string, len(names)), map[string]bool{}
	for i, name := range names {
		short[i] = Cut(name, width)
		seen[short[i]] = true
	}
	if len(seen) < len(names) {
		for i, name := range names {
			short[i] = Shorten(name, width)
		}
	}
	return short
}
