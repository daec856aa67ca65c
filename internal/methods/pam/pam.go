// Package pam is all that kstep says, draws, works out, saves and exports for PAM.
package pam

// Method is partitioning around medoids.
type Method struct{}
