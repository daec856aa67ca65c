package main

import (
	"strconv"
	"strings"
)

// work is one row of the comparison: a command of kstep, and the peers that do the same.
type work struct {
	part    string // what -only selects it by
	title   string
	data    shape
	form    form
	command string // without the data
	godebug string
	clock   clock
	peers   []peer
}

var (
	narrow   = shape{1_000_000, 2, 16, 16, 5}
	medium   = shape{500_000, 8, 16, 12, 2}
	broad    = shape{100_000, 64, 32, 20, 0.6}
	wide     = shape{30_000, 784, 50, 30, 0.15}
	embedded = shape{50_000, 384, 100, 60, 0.2}
	flatTree = shape{100_000, 2, 8, 8, 5}
	tree     = shape{20_000, 8, 8, 8, 2}
	small    = shape{50_000, 8, 16, 12, 2}
)

var (
	// scikit-learn assigns once more after the last iteration.
	lloyds = []peer{
		{name: "scikit-learn lloyd", tolerance: 1e-3}, {name: "scikit-learn elkan", tolerance: 1e-3},
		{name: "intelex lloyd", tolerance: 1e-3},
	}
	rLloyd  = peer{name: "R Lloyd", isR: true, isSlow: true, tolerance: 1e-9}
	pandas  = peer{name: "pandas"}
	fread   = peer{name: "data.table fread", isR: true}
	dbscans = []peer{{name: "intelex dbscan"}, {name: "scikit-learn dbscan", isSlow: true}}
)

func works() []work {
	read := func(title string, f form, peers ...peer) work {
		return work{part: "read", title: title, data: medium, form: f, command: fromFirstRows(medium), clock: reading, peers: peers}
	}
	all := []work{
		read("reading a CSV", plainCSV, polars, fread, pandas),
		read("reading a CSV with quoted names", namedCSV, polars, pandas),
		read("reading JSON Lines", jsonLines, polars),
	}
	for _, s := range []shape{narrow, medium, broad} {
		all = append(all, work{part: "csv", title: "CSV to JSON", data: s, command: fromFirstRows(s), clock: wholeProcess, peers: lloyds})
	}
	for _, s := range []shape{narrow, medium, broad} {
		all = append(all, work{part: "lloyd", title: "Lloyd", data: s, command: fromFirstRows(s), peers: append(lloyds, rLloyd)})
	}
	for _, s := range []shape{embedded, wide} {
		all = append(all, work{part: "wide", title: "Lloyd", data: s, command: fromFirstRows(s), peers: lloyds})
	}
	all = append(all, otherWorks()...)
	for _, s := range []shape{narrow, medium, broad, wide} {
		w := work{part: "instructions", title: "Lloyd, AVX2 only", data: s, command: fromFirstRows(s), godebug: "cpu.avx512f=off", peers: lloyds[:2]}
		all = append(all, w)
		w.title, w.godebug = "Lloyd, pure Go", "cpu.avx2=off"
		all = append(all, w)
	}
	return append(all, work{part: "start-up", title: "start-up", data: shape{10, 2, 2, 2, 5}, command: "fit -k 2", clock: wholeProcess})
}

// otherWorks are all but reading and Lloyd's algorithm.
func otherWorks() (all []work) {
	add := func(part, title string, data shape, command string, peers ...peer) {
		all = append(all, work{part: part, title: title, data: data, command: command, peers: peers})
	}
	exactly := func(name string) peer { return peer{name: name, isR: strings.HasPrefix(name, "R "), tolerance: 1e-9} }
	add("hartigan-wong", "Hartigan–Wong", small, fromFirstRows(small)+" --algorithm hartigan-wong", exactly("R Hartigan-Wong"))
	add("macqueen", "MacQueen", small, fromFirstRows(small)+" --algorithm macqueen", exactly("R MacQueen"))
	add("choose", "choose", shape{1_000_000, 2, 10, 8, 5}, "choose --k-max 10", peer{name: "intelex loop"}, peer{name: "scikit-learn loop"})

	const linked = "fit --method hierarchical -k 8 --linkage "
	add("ward", "Ward", tree, linked+"ward", exactly("fastcluster ward"))
	add("ward", "Ward", flatTree, linked+"ward", exactly("fastcluster ward"))
	add("single", "single linkage", tree, linked+"single", exactly("mlpack emst"), exactly("fastcluster single"))
	add("single", "single linkage", flatTree, linked+"single", exactly("mlpack emst"))
	add("average", "average linkage", shape{10_000, 8, 8, 8, 2}, linked+"average", exactly("fastcluster average"), exactly("SciPy average"))

	const dense = "fit --method dbscan --min-points 10 --eps "
	add("dbscan", "DBSCAN, eps 0.1", shape{200_000, 2, 0, 8, 5}, dense+"0.1", append(dbscans, exactly("R dbscan"))...)
	add("dbscan", "DBSCAN, eps 1.9", shape{100_000, 10, 0, 8, 1}, dense+"1.9", dbscans...)
	add("gmm", "mixture, 30 iterations", shape{100_000, 8, 8, 8, 1},
		"fit --method gmm --start-rows 1,2,3,4,5,6,7,8 --tol 0 --max-iter 30", peer{name: "scikit-learn mixture"})
	// These two take their swaps in other orders.
	add("pam", "PAM", shape{5_000, 8, 10, 10, 2}, "fit --method pam -k 10",
		peer{name: "FasterPAM", tolerance: 1e-3}, peer{name: "R pam f_3", isR: true, isSlow: true, tolerance: 1e-3})
	for _, s := range []shape{{10_000, 2, 5, 5, 3}, {10_000, 10, 5, 5, 1}} {
		add("spectral", "spectral", s, "fit --method spectral -k 5", peer{name: "scikit-learn spectral"})
	}
	return append(all, work{
		part: "tsne", title: "t-SNE", data: shape{10_000, 50, 10, 10, 1}, clock: wholeProcess,
		command: "fit -k 10 --nstart 1 --tsne --force --labels labels.csv", peers: []peer{{name: "openTSNE"}},
	})
}

// iterations is how many iterations of k-means every side is asked for.
const iterations = 50

// fromFirstRows returns the command for those iterations, starting from the first k rows.
func fromFirstRows(s shape) string {
	rows := make([]string, s.k)
	for i := range rows {
		rows[i] = strconv.Itoa(i + 1)
	}
	return "fit --start-rows " + strings.Join(rows, ",") + " --max-iter " + strconv.Itoa(iterations)
}
