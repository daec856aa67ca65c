// Package engine is clustering that can be watched: k-means, and the other [Methods].
//
// [NewData] wraps columns of numbers. [Fit] clusters them and returns the [Result]. [NewRun] gives the same fit as a
// [Run], whose every half-step is a [Frame] that can be visited in any order.
//
// Seeds mean what they mean in R: with the same seed and algorithm, [RandomPoints] gives the clusters of R's kmeans,
// under the same numbers. A result has the same bits on any machine, whatever its threads or instruction set.
//
// Rows and clusters count from 0, except in error messages, which count from 1 as people do.
//
// The types that are aliases here have their fields and constants described in package [clustering].
//
// To read the code, begin with lloyd.go, which holds the two steps of the algorithm. The rest of the work is done by
// the packages under internal, one to a subject.
package engine
