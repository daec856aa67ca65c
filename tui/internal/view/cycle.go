package view

import "slices"

// After returns the next value of a cycle, or its first if the current one is not in it.
func After[T comparable](cycle []T, current T) T {
	return cycle[(slices.Index(cycle, current)+1)%len(cycle)]
}
