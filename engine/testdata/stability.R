# Records clusterboot from the package fpc, one case to a line, for stability_test.go.
#
#   Rscript stability.R > stability.jsonl
#
# Every fit starts from the seed afresh and leaves the stream of the resamples alone, as Bootstrap's do.
library(fpc)
numbers <- function(v) paste0("[", paste(sprintf("%.15g", v), collapse = ","), "]")
lists <- function(m, by) paste0("[", paste(apply(m, by, numbers), collapse = ","), "]")

seeded <- function(data, k, start.seed) {
  stream <- .Random.seed
  set.seed(start.seed)
  labels <- kmeans(data, k, nstart = 5, iter.max = 300, algorithm = "Lloyd")$cluster
  assign(".Random.seed", stream, globalenv())
  list(result = labels, nc = k, clusterlist = lapply(seq_len(k), function(i) labels == i), partition = labels, clustermethod = "kmeans")
}

for (case in 1:4) {
  set.seed(case)
  n <- 40 + 15 * case
  k <- case + 1
  x <- round(matrix(rnorm(2 * n) + 4 * sample(0:1, 2 * n, TRUE), n), 4)
  x[] <- as.numeric(sprintf("%.15g", x))
  boot <- clusterboot(x, B = 50, bootmethod = "boot", clustermethod = seeded, k = k, start.seed = case, seed = case, count = FALSE)
  cat(sprintf('{"seed":%d,"k":%d,"columns":%s,"labels":%s,"jaccard":%s,"resampled":%s}\n',
    case, k, lists(x, 2), numbers(boot$partition - 1), numbers(boot$bootmean), lists(round(boot$bootresult, 6), 1)))
}
