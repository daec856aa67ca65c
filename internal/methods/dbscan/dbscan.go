// Package dbscan is all that kstep says, draws, works out, saves and exports for DBSCAN.
package dbscan

// Method is DBSCAN.
type Method struct{}
