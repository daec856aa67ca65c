// Package datasets turns files into numbers that can be clustered.
//
// [Read] makes a [Table] of delimited text, a workbook, ARFF or JSON, and
// [Table.Matrix] makes a [Matrix] of the table by choosing columns, leaving out
// incomplete rows and scaling. Whatever either of them guesses is told in a
// [note.Note]; what cannot be guessed safely is an error that names the remedy. [Scan]
// goes through the same rows in constant memory. [Builtins] lists data for teaching.
//
// Numbers are held as columns, which tables and matrices share: never modify them.
// Names, notes and errors are free of control characters.
package datasets
