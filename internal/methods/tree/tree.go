// Package tree is all that kstep says, draws, works out, saves and exports for hierarchical clustering.
package tree

// Method is hierarchical clustering.
type Method struct{}
