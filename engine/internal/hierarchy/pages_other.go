//go:build !linux

package hierarchy

func askForHugePages([]float64) {}
