// Package kmeans is all that kstep says, draws, works out, saves and exports for k-means.
package kmeans

// Method is k-means, by any of its algorithms.
type Method struct{}
