package note

// Kind says what a note is about. Other packages may add kinds of their own.
type Kind string

// The kinds of note on reading a file.
const (
	Part           Kind = "part"             // which sheet, zipped file or JSON key was read, or was not
	Syntax         Kind = "syntax"           // how the text was split into rows and cells
	Header         Kind = "header"           // how the columns got their names and roles
	Skipped        Kind = "skipped"          // lines that are no data were passed over, such as titles and totals
	Irregular      Kind = "irregular"        // rows with too few, too many or merged cells were read
	Hidden         Kind = "hidden"           // rows or columns that a sheet hides were read
	Ignored        Kind = "ignored"          // weights, or formulas without a result, were not used
	Numbers        Kind = "numbers"          // how a column's numbers were read
	WordsAsMissing Kind = "words-as-missing" // a column of numbers holds some words, which are read as missing
	Codes          Kind = "codes"            // numbers such as -999 were read as missing
	Suspect        Kind = "suspect"          // what was read as data may be a total, a header, or a code for missing
	Sample         Kind = "sample"           // only a sample of the rows was kept
	Transposed     Kind = "transposed"       // the file's columns were read as rows
	Vectors        Kind = "vectors"          // a column of vectors was spread over a column for each entry
	BrokenVectors  Kind = "broken-vectors"   // vectors of measurements are uneven or cut short, so they are text
	Lists          Kind = "lists"            // lists of integers are uneven, so they are text
	Picture        Kind = "picture"          // the rows are the pixels of a picture
	Transparent    Kind = "transparent"      // transparent pixels have no values
	Distances      Kind = "distances"        // the file was read as a table of distances
	SeemsDistances Kind = "seems-distances"  // the file was read as points, but looks like a table of distances
)

// The kinds of note on making a matrix of a table.
const (
	NotFitted      Kind = "not-fitted"      // some columns were left out
	DoubtfulColumn Kind = "doubtful-column" // a fitted column may hold identifiers, ranks or years
	IncompleteRows Kind = "incomplete-rows" // rows were left out because they lack a value
	Truth          Kind = "truth"           // a column was taken as the true groups
	MaybeTruth     Kind = "maybe-truth"     // a fitted column may hold the true groups
	TruthMissing   Kind = "truth-missing"   // some rows have no true group
	Dominance      Kind = "dominance"       // a few columns carry nearly all of the variance
)
