// Package clustering defines what the engine's methods report: their steps, endings, trees, mixtures and scores.
//
// Package engine has a name of its own for each of these, so a program need not import this package.
// Rows and clusters count from 0.
package clustering
