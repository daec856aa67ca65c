// Package num has the arithmetic that results depend on, with the same bits on every processor: logarithms,
// exponentials, quantiles and sums. The functions of package math differ in the last bit, because they are assembly on
// some processors, and their products are fused with sums on others.
//
// A conversion such as float64(a*b) rounds the product, and so forbids the compiler to fuse it.
// math.Sqrt, FMA, Abs, Floor, Round, Frexp, Ldexp and Pow10 are the same everywhere.
package num
