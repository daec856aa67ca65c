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
	command string // without the data
	godebug string
	clock   clock
	peers   []peer
}

var (
	narrow = shape{1_000_000, 2, 16, 16, 5}
	medium = shape{500_000, 8, 16, 12, 2}
	broad  = shape{100_000, 64, 32, 20, 0.6}
	wide   = shape{30_000, 784, 50, 30, 0.15}
	tree   = shape{20_000, 8, 8, 8, 2}
	small  = shape{50_000, 8, 16, 12, 2}
)

var (
	// scikit-learn assigns once more after the last iteration.
	lloyd  = peer{name: "scikit-learn lloyd", tolerance: 1e-3}
	elkan  = peer{name: "scikit-learn elkan", tolerance: 1e-3}
	rLloyd = peer{name: "R Lloyd", isR: true, isSlow: true, tolerance: 1e-9}
	faiss  = peer{name: "faiss", isSlow: true}
)

func works() []work {
	all := []work{{part: "read", title: "reading a CSV", data: medium, command: fromFirstRows(medium), clock: reading,
		peers: []peer{{name: "data.table fread", isR: true}, pandas}}}
	for _, s := range []shape{narrow, medium, broad} {
		all = append(all, work{part: "csv", title: "CSV to JSON", data: s, command: fromFirstRows(s), clock: wholeProcess, peers: []peer{lloyd, elkan}})
	}
	for _, s := range []shape{narrow, medium, broad} {
		all = append(all, work{part: "lloyd", title: "Lloyd", data: s, command: fromFirstRows(s), peers: []peer{lloyd, elkan, rLloyd, faiss}})
	}
	all = append(all, []work{
		{part: "wide", title: "Lloyd", data: wide, command: fromFirstRows(wide), peers: []peer{lloyd, elkan, faiss}},
		{part: "hartigan-wong", title: "Hartigan–Wong", data: small, command: fromFirstRows(small) + " --algorithm hartigan-wong",
			peers: []peer{{name: "R Hartigan-Wong", isR: true, tolerance: 1e-9}}},
		{part: "macqueen", title: "MacQueen", data: small, command: fromFirstRows(small) + " --algorithm macqueen",
			peers: []peer{{name: "R MacQueen", isR: true, tolerance: 1e-9}}},
		{part: "choose", title: "choose", data: shape{1_000_000, 2, 10, 8, 5}, command: "choose --k-max 10",
			peers: []peer{{name: "scikit-learn loop"}}},
		{part: "ward", title: "hierarchical, ward", data: tree, command: "fit --method hierarchical --linkage ward -k 8",
			peers: []peer{{name: "fastcluster ward", tolerance: 1e-9}}},
		{part: "single", title: "hierarchical, single", data: tree, command: "fit --method hierarchical --linkage single -k 8",
			peers: []peer{{name: "fastcluster single", tolerance: 1e-9}}},
		{part: "dbscan", title: "DBSCAN, eps 0.1, 10 points", data: shape{200_000, 2, 0, 8, 5}, command: "fit --method dbscan --eps 0.1 --min-points 10",
			peers: []peer{{name: "R dbscan", isR: true}}},
		{part: "gmm", title: "mixture, full, 30 iterations", data: shape{100_000, 8, 8, 8, 1}, command: "fit --method gmm --start-rows 1,2,3,4,5,6,7,8 --tol 0 --max-iter 30",
			peers: []peer{{name: "scikit-learn mixture"}}},
		{part: "pam", title: "PAM", data: shape{5_000, 8, 10, 10, 2}, command: "fit --method pam -k 10",
			peers: []peer{{name: "R pam f_3", isR: true, tolerance: 1e-3}}}, // it takes its swaps in another order
	}...)
	for _, s := range []shape{narrow, medium, broad, wide} {
		all = append(all,
			work{part: "instructions", title: "Lloyd, AVX2 only", data: s, command: fromFirstRows(s), godebug: "cpu.avx512f=off", peers: []peer{lloyd, elkan}},
			work{part: "instructions", title: "Lloyd, pure Go", data: s, command: fromFirstRows(s), godebug: "cpu.avx2=off", peers: []peer{lloyd, elkan}})
	}
	return append(all, work{part: "start-up", title: "start-up", data: shape{10, 2, 2, 2, 5}, command: "fit -k 2", clock: wholeProcess})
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
