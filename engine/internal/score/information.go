package score

import (
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/internal/num"
)

// Information scores a table that counts the rows by their true group, and within that by their cluster.
func Information(table [][]int) clustering.Information {
	const rounding = 1e-12
	rows, groups, clusters := 0, make([]int, len(table)), []int(nil)
	for i, counts := range table {
		clusters = append(clusters, make([]int, len(counts)-len(clusters))...)
		for j, count := range counts {
			rows, groups[i], clusters[j] = rows+count, groups[i]+count, clusters[j]+count
		}
	}
	var byChance float64
	for _, group := range groups {
		for _, cluster := range clusters {
			byChance += expectedInformation(group, cluster, rows)
		}
	}
	ofGroups, ofClusters := entropy(groups, rows), entropy(clusters, rows)
	mutual, mean := max(ofGroups+ofClusters-entropy(slices.Concat(table...), rows), 0), float64((ofGroups+ofClusters)/2)
	ratio := func(part, whole float64) float64 {
		if whole < rounding { // there was nothing to explain
			return 1
		}
		return min(part/whole, 1)
	}
	return clustering.Information{
		Homogeneity: ratio(mutual, ofGroups), Completeness: ratio(mutual, ofClusters),
		VMeasure: ratio(mutual, mean), AMI: ratio(mutual-byChance, mean-byChance),
	}
}

// expectedInformation is the mean of (m/n) ln(nm/ab), where m is the overlap of random sets of a and of b of n rows.
// The hypergeometric chances of m are worked out from the likeliest in both directions, until they vanish.
func expectedInformation(aRows, bRows, rows int) float64 {
	const vanishing = 1e-18
	a, b, n := float64(aRows), float64(bRows), float64(rows)
	var sum, chances float64
	add := func(m, chance float64) {
		if chances += chance; m > 0 {
			sum += float64(chance * m / n * num.Log(n*m/(a*b)))
		}
	}
	likeliest := float64((aRows + 1) * (bRows + 1) / (rows + 2))
	for m, chance := likeliest, 1.0; chance > vanishing; m++ {
		add(m, chance)
		chance = float64(chance * ((a - m) * (b - m) / ((m + 1) * (n - a - b + m + 1))))
	}
	for m, chance := likeliest, 1.0; chance > vanishing && m > max(0, a+b-n); m-- {
		chance = float64(chance * (m * (n - a - b + m) / ((a - m + 1) * (b - m + 1))))
		add(m-1, chance)
	}
	return sum / chances
}
