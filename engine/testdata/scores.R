# Records silhouettes, CH and the gap statistic from the packages cluster and fpc, for sweep_test.go.
#
#   Rscript scores.R > scores.json
numbers <- function(v) paste0("[", paste(sprintf("%.15g", v), collapse = ","), "]")
lists <- function(l) paste0("[", paste(sapply(l, numbers), collapse = ",\n  "), "]")

set.seed(1)
means <- rbind(c(0, 0, 0), c(7, 1, 0), c(2, 8, 3))
x <- round(means[rep(1:3, c(40, 25, 15)), ] + rnorm(240), 3)
best <- function(x, k) kmeans(x, k, nstart = 50, iter.max = 100)
fits <- lapply(2:4, function(k) best(x, k)$cluster)
widths <- lapply(fits, function(labels) cluster::silhouette(labels, dist(x))[, "sil_width"])
gap <- cluster::clusGap(x, best, K.max = 4, B = 500, d.power = 2, spaceH0 = "original", verbose = FALSE)$Tab

cat(sprintf(
  '{"columns": %s,\n"cluster": %s,\n"widths": %s,\n"silhouette": %s,\n"ch": %s,\n"gap": %s,\n"gapSE": %s}\n',
  lists(asplit(x, 2)), numbers(fits[[3]]), lists(lapply(split(widths[[3]], fits[[3]]), sort, decreasing = TRUE)),
  numbers(sapply(widths, mean)), numbers(sapply(fits, function(labels) fpc::calinhara(x, labels))),
  numbers(gap[, "gap"]), numbers(gap[, "SE.sim"])
))
