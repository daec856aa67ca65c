//go:build !linux

package points

// AskForHugePages does nothing on this system.
func AskForHugePages([]float64) {}
