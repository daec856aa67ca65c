package clustering

// Choice scores each k, and says which of them each rule prefers.
type Choice struct {
	// Rows holds k = 1, 2, ... in order.
	Rows []Score
	Best Best
	// SilhouetteSample and GapSample count the rows used if they are a sample, and are otherwise 0.
	SilhouetteSample, GapSample int
	// ClusGap says that any gap statistic, and the rule that chooses by it, are the defaults of R's clusGap.
	ClusGap bool
}

// Score describes the fit for one k. What is undefined, or not known yet, is NaN.
type Score struct {
	K                   int
	WithinSS, BetweenSS float64
	// Cost is as in engine.Result. The elbow and the gap are judged on it.
	Cost float64
	// CH is Calinski and Harabasz's (BSS/(k-1)) / (WSS/(n-k)), and +Inf for a perfect fit with k below n.
	CH float64
	// Hartigan is (WSS(k)/WSS(k+1) - 1) × (n-k-1), and undefined if k+1 fits perfectly or either fit dropped a cluster.
	Hartigan float64
	// Silhouette is the mean width, as in [Silhouettes].
	Silhouette float64
	// DB is the index of Davies and Bouldin (1979), for which lower is better.
	DB float64
	// Gap is by how much the log of the cost lies below its mean on uniform data, and GapSE its standard error.
	Gap, GapSE float64
	// LogLik, BIC, AIC and Covariance are those of a [Mixture], and Collapsed says that it has a collapsed component.
	LogLik, BIC, AIC float64
	Covariance       Covariance
	Collapsed        bool
	// Covariances is set if each kind was tried, and has their scores. The other fields are of the best by BIC.
	Covariances []Score
	// Height is that of the merge of a [Tree] that leaves K clusters, or 0 if each row is one.
	Height float64
	// Eigenvalue is the K-th lowest of an [Embedding].
	Eigenvalue float64
	// Start repeats the fit.
	Start Start
	// Retried says that the starts did worse than k-1, so the fit began from that one's centres and one more.
	Retried bool
	// Emptied says that the fit met an empty cluster, and Converged that it met its stop rule.
	Emptied, Converged bool
}

// Best holds the k that each rule chooses, or 0 where it has no clear answer. No rule chooses a k whose fit
// dropped a cluster or kept one empty, or judges another k against it.
type Best struct {
	// Elbow is the first k after which the cost falls much more slowly, on log scales. It needs the fits up to
	// k+2, sometimes k+3, and further fits never move it.
	Elbow int
	// CH has the highest CH.
	CH int
	// Hartigan is the smallest k whose index is at most 10.
	Hartigan int
	// Silhouette has the highest mean silhouette.
	Silhouette int
	// Gap is the smallest k whose gap is at least that of k+1, less that one's standard error.
	Gap int
	// DB has the lowest DB.
	DB int
	// BIC has the lowest BIC, even if a component is no row's likeliest. Unless Config.Like is set or k = 1 has
	// collapsed too, it passes over fits with a collapsed component, and is 0 if that leaves only k = 1.
	BIC int
	// AIC is chosen in the same way, among all the covariances that were tried. It has AICCovariance.
	AIC           int
	AICCovariance Covariance
	// Height is the k that the widest range of heights cuts a tree into.
	Height int
	// Eigengap is the last k above 1 whose next eigenvalue is over 5 times as large, or else the k with the largest
	// such factor, if that is over 3.
	Eigengap int
}
