package settings

import (
	"math"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/choosing"
)

// The names of the settings.
const (
	Data        Name = "data"
	Header      Name = "header"
	Delimiter   Name = "delimiter"
	Decimal     Name = "decimal"
	NA          Name = "na"
	Encoding    Name = "encoding"
	Sheet       Name = "sheet"
	Skip        Name = "skip"
	Transpose   Name = "transpose"
	KeepTotals  Name = "keep-totals"
	Sample      Name = "sample"
	SampleSeed  Name = "sample-seed"
	ID          Name = "id"
	Columns     Name = "columns"
	Exclude     Name = "exclude"
	Truth       Name = "truth"
	Scale       Name = "scale"
	Like        Name = "like"
	Method      Name = "method"
	Distance    Name = "distance"
	Update      Name = "update"
	StartRows   Name = "start-rows"
	Centers     Name = "centers"
	StartLabels Name = "start-labels"
	K           Name = "k"
	Seed        Name = "seed"
	Init        Name = "init"
	Starts      Name = "nstart"
	Algorithm   Name = "algorithm"
	Refine      Name = "refine"
	Stop        Name = "stop"
	Tol         Name = "tol"
	MaxIter     Name = "max-iter"
	Empty       Name = "empty"
	MaxK        Name = "k-max"
	Gap         Name = "gap"
	ChartName   Name = "chart"
	LogScale    Name = "log-scale"
	Versus      Name = "versus"
	RawLabels   Name = "raw-labels"
	CrossTable  Name = "cross-table"
	ShowRefined Name = "show-refined"
	Names       Name = "names"
	Stability   Name = "stability"
	Scores      Name = "scores"
	Squared     Name = "squared"
	StepName    Name = "step"
	X           Name = "x"
	Y           Name = "y"
	PCA         Name = "pca"
	TSNE        Name = "tsne"
	Overlay     Name = "overlays"
	Points      Name = "points"
	Zoom        Name = "zoom"
	Inspect     Name = "inspect"
	PanelName   Name = "panel"
	ThemeName   Name = "theme"
	ASCII       Name = "ascii"
)

const (
	fitting   = Explore | Fit | Choose | Restarts | Compare | Plot | Steps | Report | Check
	reading   = fitting | Predict
	oneK      = fitting &^ Choose
	oneRun    = oneK &^ Restarts
	drawing   = Explore | Plot
	sweeping  = Explore | Choose | Plot
	maxStarts = 100_000
)

var (
	explicitStart = []Name{StartRows, Centers, StartLabels}
	ofProgram     = []Name{Init, Algorithm, Starts, MaxIter}
	ofColumns     = []Name{Centers, X, Y, PCA, Zoom}
	ofLayout      = slices.Concat(ofColumns, []Name{Columns, Exclude, DropRows, Encode, Log, Components, Truth, ID, StartRows, StartLabels, Clusters, Inspect, Sort})
	ofData        = slices.Concat(ofLayout, []Name{Header, Delimiter, Decimal, NA, Encoding, Sheet, Skip, Transpose, KeepTotals, Sample, SampleSeed, Missing, Clip, Scale, K, Height, Eps, MinPoints, Neighbors, Title, Caption, TSNE, Versus})
)

// table is filled in init because versus, one of its rows, looks names up in it.
var table []Setting

func init() {
	table = slices.Concat(dataSettings(), preparationSettings(), runSettings(), viewSettings(), descriptionSettings(), figureSettings())
}

func dataSettings() []Setting {
	return []Setting{
		verbatim(Setting{Name: Data, Arg: "DATA", Help: "a file, a built-in name or typed points", Stage: StageTable, Choices: BuiltinNames(), resets: ofData, normalize: normalizeData},
			func(s *Settings) *string { return &s.Data }),
		parsedChoice(Setting{Name: Header, Help: "whether the first row holds the names", Commands: reading, Stage: StageTable, resets: ofLayout},
			datasets.Headers(), datasets.ParseHeader, func(s *Settings) *datasets.Header { return &s.Read.Header }),
		parsedChoice(Setting{Name: Delimiter, Help: "what separates the columns", Commands: reading, Stage: StageTable, resets: ofLayout},
			datasets.Delimiters(), datasets.ParseDelimiter, func(s *Settings) *datasets.Delimiter { return &s.Read.Delimiter }),
		parsedChoice(Setting{Name: Decimal, Help: "the decimal mark", Commands: reading, Stage: StageTable},
			datasets.Decimals(), datasets.ParseDecimal, func(s *Settings) *datasets.Decimal { return &s.Read.Decimal }),
		verbatim(Setting{Name: NA, Arg: "LIST", Help: "the values that mean missing, as in NA,-999; '' for only empty cells", Commands: reading, Stage: StageTable},
			func(s *Settings) *string { return &s.Read.NA }),
		parsedChoice(Setting{Name: Encoding, Help: "the encoding of text that is not UTF-8, such as", Commands: reading, Stage: StageTable},
			datasets.Encodings(), datasets.ParseEncoding, func(s *Settings) *datasets.Encoding { return &s.Read.Encoding }),
		verbatim(Setting{Name: Sheet, Arg: "SHEET", Help: "the sheet of a workbook or the table in a zip, by name or position", Commands: reading, Stage: StageTable, resets: ofLayout},
			func(s *Settings) *string { return &s.Read.Sheet }),
		integer(Setting{Name: Skip, Help: "pass over the first N lines", Commands: reading, Stage: StageTable, resets: ofLayout},
			0, math.MaxInt32, func(s *Settings, n int) { s.Read.Skip = n }),
		toggle(Setting{Name: Transpose, Help: "cluster the file's columns, not its rows", Commands: reading,
			Stage: StageTable, resets: ofLayout, defaultValue: fixed("")},
			func(s *Settings) *bool { return &s.Read.Transpose }),
		toggle(Setting{Name: KeepTotals, Help: "read totals and other summary lines as rows", Commands: reading,
			Stage: StageTable, resets: []Name{DropRows, StartRows, StartLabels, Inspect}, defaultValue: fixed("")},
			func(s *Settings) *bool { return &s.Read.KeepTotals }),
		integer(Setting{Name: Sample, Help: "use a seeded uniform sample of this many rows, read in one pass", Commands: fitting, Stage: StageTable, resets: []Name{DropRows, StartRows, StartLabels, Inspect}},
			1, math.MaxInt32, func(s *Settings, n int) { s.Read.Sample = n }),
		integer(Setting{Name: SampleSeed, Help: "the seed of the sample, if it is not to be --seed", Commands: fitting, Stage: StageTable,
			resets: []Name{DropRows, StartRows, StartLabels, Inspect}, defaultValue: defaultSampleSeed}, -math.MaxInt32, math.MaxInt32, func(s *Settings, seed int) { s.Read.Seed = int32(seed) }),
		verbatim(Setting{Name: ID, Arg: "COLUMN", Help: "the column that names the rows, or none (default: the first text or ID column with few repeats)", Commands: fitting,
			Stage: StageTable, OfColumn: true, Choices: []string{"none"}}, func(s *Settings) *string { return &s.Read.ID }),
		{Name: Columns, Arg: "LIST", Help: "the columns to fit: names or positions, separated by commas", Commands: fitting, Stage: StageMatrix,
			OfColumn: true, resets: append([]Name{Exclude, Inspect}, ofColumns...), parse: parseColumns},
		{Name: Exclude, Arg: "LIST", Help: "the columns not to fit: names or positions, separated by commas", Commands: fitting, Stage: StageMatrix,
			OfColumn: true, resets: append([]Name{Inspect}, ofColumns...), parse: parseExclude},
		verbatim(Setting{Name: Truth, Arg: "COLUMN", Help: "the column of true groups, or none", Commands: fitting, Stage: StageMatrix, OfColumn: true, Choices: []string{"none"}},
			func(s *Settings) *string { return &s.Select.Truth }),
	}
}

func runSettings() []Setting {
	return slices.Concat([]Setting{
		// scikit-learn also scales differently, so this reaches back to the matrix.
		choice(Setting{Name: Like, Help: "follow the seeds, defaults and arithmetic of R or scikit-learn", Commands: fitting, Stage: StageMatrix,
			ofRun: true, resets: ofProgram, defaultValue: fixed("")}, engine.Likes(), func(s *Settings) *engine.Like { return &s.Like }),
		clustersSetting(),
		choice(Setting{Name: Method, Help: "the kind of clustering", Commands: fitting, Stage: StageRun,
			defaultValue: defaultMethod},
			engine.Methods(), func(s *Settings) *engine.Method { return &s.Method }),
	}, ownSettings(), []Setting{
		choice(Setting{Name: Distance, Help: "how far apart two points are; with given, DATA is a table of distances", Commands: fitting, Stage: StageRun, needs: needsDistance,
			resets: []Name{Update, Algorithm, Refine}, defaultValue: defaultDistance},
			engine.AllDistances(), func(s *Settings) *engine.Distance { return &s.Distance }),
		choice(Setting{Name: Update, Help: "where a centroid moves: by default the mean, but the median with manhattan", Commands: fitting, Stage: StageRun, needs: needsCost,
			resets: []Name{Algorithm, Refine}, defaultValue: defaultUpdate}, engine.Updates(), func(s *Settings) *engine.Update { return &s.Update }),
		{Name: StartRows, Arg: "ROWS", Help: "start from these rows, by name or counted from 1, as in A1,B1 or 1,21,51", Commands: oneRun, Stage: StageRun, needs: needsRows,
			resets: []Name{Centers, StartLabels, K, Starts}, parse: parseStartRows},
		{Name: Centers, Arg: "CENTRES", Commands: oneRun, Stage: StageRun, needs: needsRows,
			Help:   "start from these centres or medoids, in the data's own units: '(1,2),(3,4)', '1 2; 3 4' or a file",
			resets: []Name{StartRows, StartLabels, K, Starts}, normalize: normalizeCenters, parse: parseCenters},
		{Name: StartLabels, Arg: "LABELS", Help: "start from a cluster for each row, as in 1,1,2, or from a column that holds them", Commands: oneRun, Stage: StageRun, needs: needsStart,
			OfColumn: true, resets: []Name{StartRows, Centers, K, Starts}, parse: parseStartLabels},
		integer(Setting{Name: K, Short: "k", Help: "the number of clusters", Commands: oneK, Stage: StageRun, needs: needsK, resets: append([]Name{Height}, explicitStart...), defaultValue: Settings.explicitK},
			1, engine.MaxK, func(s *Settings, k int) { s.K = k }),
		integer(Setting{Name: Seed, Help: "the random seed, as in R's set.seed, or see --like", Commands: fitting, Stage: StageRun, resets: explicitStart, defaultValue: fixed(firstSeed)},
			-math.MaxInt32, math.MaxInt32, func(s *Settings, seed int) { s.Seed = int32(seed) }),
		choice(Setting{Name: Init, Help: "how the starting centroids are chosen", Commands: fitting, Stage: StageRun, needs: needsDraws, resets: explicitStart, defaultValue: defaultInit},
			engine.Inits(), func(s *Settings) *engine.Init { return &s.Init }),
		integer(Setting{Name: Starts, Help: "how many starts to try", Commands: fitting, Stage: StageRun, needs: needsDraws, resets: explicitStart, defaultValue: defaultStarts},
			1, maxStarts, func(s *Settings, n int) { s.Starts = n }),
		choice(Setting{Name: Algorithm, Help: "the algorithm (exact needs one column)", Commands: fitting, Stage: StageRun, needs: needsStart,
			defaultValue: defaultAlgorithm},
			engine.Algorithms(), func(s *Settings) *engine.Algorithm { return &s.Algorithm }),
		toggle(Setting{Name: Refine, Help: "go on searching for the global optimum after the restarts", Commands: fitting, Stage: StageRun, needs: needsStart},
			func(s *Settings) *bool { return &s.Refine }),
		choice(Setting{Name: Stop, Help: "the stopping rule", Commands: fitting, Stage: StageRun, needs: needsStart, resets: []Name{Tol}, defaultValue: defaultStop},
			engine.StopRules(), func(s *Settings) *engine.StopRule { return &s.Stop }),
		{Name: Tol, Arg: "NUMBER", Help: "the tolerance of the rules shift (1e-6), error and relative (1e-4), or of EM (1e-6)", Commands: fitting, Stage: StageRun, needs: needsStart,
			defaultValue: defaultTol, parse: parseTol},
		integer(Setting{Name: MaxIter, Help: "the most iterations of one run", Commands: fitting, Stage: StageRun, needs: needsStart, defaultValue: defaultMaxIter},
			1, 1_000_000_000, func(s *Settings, n int) { s.MaxIter = n }),
		choice(Setting{Name: Empty, Help: "what to do about an empty cluster", Commands: fitting, Stage: StageRun, needs: needsStart},
			engine.EmptyPolicies(), func(s *Settings) *engine.EmptyPolicy { return &s.Empty }),
	})
}

func viewSettings() []Setting {
	return []Setting{
		{Name: Names, Arg: "LIST", Help: "the clusters' names, in their order and separated by commas", Commands: drawing | Fit | Report, Stage: StageView,
			defaultValue: defaultNames, normalize: normalizeNames, parse: parseNames},
		toggle(Setting{Name: Stability, Help: "refit bootstrap samples, to see which clusters come back", Commands: Explore | Fit, Stage: StageView,
			needs: needsFitting, resets: []Name{PanelName}}, func(s *Settings) *bool { return &s.Stability }),
		toggle(Setting{Name: Scores, Help: "add silhouettes, more scores and the profile; to labels, distances and probabilities",
			Commands: Fit | Predict, Stage: StageView},
			func(s *Settings) *bool { return &s.Scores }),
		toggle(Setting{Name: Squared, Help: "give the distances to the centroids squared", Commands: Explore | Steps,
			Stage: StageView, needs: need{needsCost.met, "has no tables of distances to centroids"}},
			func(s *Settings) *bool { return &s.Squared }),
		integer(Setting{Name: MaxK, Help: "the largest k to try when choosing k", Commands: sweeping | Report, Stage: StageView, needs: needsK, defaultValue: fixed("10")},
			1, engine.MaxK, func(s *Settings, k int) { s.MaxK = k }),
		toggle(Setting{Name: Gap, Help: "add the gap statistic when choosing k", Commands: sweeping | Report, Stage: StageView, needs: needsElbow},
			func(s *Settings) *bool { return &s.Gap }),
		choice(Setting{Name: ChartName, Help: "the main chart of the elbow panel", Commands: drawing, Stage: StageView, needs: needsElbow, defaultValue: defaultChart},
			choosing.ChartKeys(), func(s *Settings) *string { return &s.Chart }),
		toggle(Setting{Name: LogScale, Help: "chart within SS and Hartigan's index against k on a log scale", Commands: sweeping, Stage: StageView, needs: needsPositive},
			func(s *Settings) *bool { return &s.LogScale }),
		{Name: Versus, Arg: "CHANGES", Help: "how the compared run differs, as in 'seed=2 scale=z' (default: the next seed, or k-means)",
			Commands: drawing | Compare, Stage: StageView, parse: parseVersus},
		toggle(Setting{Name: RawLabels, Help: "show the compared run's own cluster numbers, not matched ones", Commands: drawing, Stage: StageView},
			func(s *Settings) *bool { return &s.RawLabels }),
		toggle(Setting{Name: CrossTable, Help: "show the compared runs' table even where the plots need its room", Commands: Explore, Stage: StageView},
			func(s *Settings) *bool { return &s.CrossTable }),
		toggle(Setting{Name: ShowRefined, Help: "add the result of --refine to the restarts panel", Commands: drawing, Stage: StageView},
			func(s *Settings) *bool { return &s.ShowRefined }),
		{Name: StepName, Arg: "STEP", Help: "the frame: an iteration (2), half of one (1.5), start, end, assign, update or pick-N",
			Commands: drawing, Stage: StageView, Choices: []string{"start", "end", "assign", "update", "pick-1"}, defaultValue: defaultStep, parse: parseStep},
		verbatim(Setting{Name: X, Arg: "COLUMN", Help: "the column to draw across", Commands: drawing | Report, Stage: StageView, OfColumn: true, resets: []Name{PCA, TSNE, Zoom}},
			func(s *Settings) *string { return &s.X }),
		verbatim(Setting{Name: Y, Arg: "COLUMN", Help: "the column to draw upwards", Commands: drawing | Report, Stage: StageView, OfColumn: true, resets: []Name{PCA, TSNE, Zoom}},
			func(s *Settings) *string { return &s.Y }),
		toggle(Setting{Name: PCA, Help: "draw the first two principal components (the default with more than two columns)", Commands: drawing | Report, Stage: StageView,
			resets: []Name{TSNE, Zoom}, defaultValue: fixed("")}, func(s *Settings) *bool { return &s.PCA }),
		toggle(Setting{Name: TSNE, Help: "draw by t-SNE, which keeps neighbours together; with --labels, add tsne1 and tsne2",
			Commands: drawing | Report | Fit, Stage: StageView, resets: []Name{Zoom}}, func(s *Settings) *bool { return &s.TSNE }),
		{Name: Overlay, Arg: "LIST", Help: "what to draw over the points; +name and -name add and remove", Commands: drawing, Stage: StageView,
			Choices: append(spell(overlayOrder), "none"), defaultValue: fixed("regions,trails,changed"), normalize: normalizeOverlays, parse: parseOverlays},
		choice(Setting{Name: Points, Help: "draw the points as markers or as fine dots (auto: dots if there are thousands)", Commands: drawing, Stage: StageView},
			pointStyles, func(s *Settings) *PointStyle { return &s.Points }),
		{Name: Zoom, Arg: "BOX", Help: "the part of the plane to draw: left,bottom,right,top", Commands: drawing, Stage: StageView, parse: parseZoom},
		{Name: Inspect, Arg: "WHAT", Help: "write out the arithmetic of a row (17, or its name) or of a centroid (c2)", Commands: Explore, Stage: StageView,
			Choices: []string{"none"}, defaultValue: fixed("none"), parse: parseSubject},
		choice(Setting{Name: PanelName, Help: "the panel to show", Commands: drawing, Stage: StageView, defaultValue: defaultPanel},
			panels, func(s *Settings) *Panel { return &s.Panel }),
		choice(Setting{Name: ThemeName, Help: "the colours", Commands: drawing | Choose, Stage: StageView},
			themes, func(s *Settings) *Theme { return &s.Theme }),
		toggle(Setting{Name: ASCII, Help: "draw with ASCII only, for fonts without braille or shapes", Commands: Explore | Choose, Stage: StageView},
			func(s *Settings) *bool { return &s.ASCII }),
	}
}
