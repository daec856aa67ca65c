// Package mixture is all that kstep says, draws, works out, saves and exports for a Gaussian mixture.
package mixture

// Method is a Gaussian mixture, fitted by EM.
type Method struct{}
