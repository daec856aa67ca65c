//go:build !amd64 || noasm

package cell

var findEnds, readSeries = findEndsInGo, (*Series).readInGo
