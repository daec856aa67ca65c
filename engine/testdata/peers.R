# Records kmeans, pam, dbscan and clusGap for peers_test.go, one to a line. Every other case is of whole numbers.
# The kept cases are from R 4.2.2. One in which kmeans meets an empty cluster or does not converge is left out.
#
#   Rscript peers.R 42 40 > peers_r.jsonl    # cases, most rows
given <- as.numeric(commandArgs(trailingOnly = TRUE))
numbers <- function(v) paste0("[", paste(sprintf("%.15g", v), collapse = ","), "]")

for (case in seq_len(given[1])) {
  set.seed(1e6 + case)
  n <- sample(15:given[2], 1)
  dims <- sample(5, 1)
  decimals <- c(0, 1, 0, 3)[1 + case %% 4]
  x <- round(matrix(rnorm(4 * dims, sd = 4), 4)[sample(4, n, TRUE), , drop = FALSE] + 2 * rnorm(n * dims), decimals)
  k <- min(sample(2:6, 1), nrow(unique(x)) - 1)
  starts <- sample(c(1, 5, 10), 1)
  eps <- sample(c(1, 2, 3, 5), 1)
  kind <- c("MacQueen", "Hartigan-Wong", "MacQueen", "Lloyd", "pam", "dbscan", "gap")[1 + case %% 7]
  config <- sprintf('"Algorithm":"%s"', tolower(if (kind == "gap") "Hartigan-Wong" else kind))
  if (kind %in% c("pam", "dbscan")) config <- sprintf('"Method":"%s","Eps":%g', kind, eps)

  set.seed(case)
  labels <- function(fit) paste0('"labels":', numbers(fit$cluster - 1))
  result <- tryCatch(warning = function(w) NULL, switch(kind,
    pam = labels(cluster::pam(x, k)),
    dbscan = labels(dbscan::dbscan(x, eps)),
    gap = {
      gaps <- cluster::clusGap(x, kmeans, k, nstart = starts, iter.max = 100)$Tab
      best <- cluster::maxSE(gaps[, "gap"], gaps[, "SE.sim"])
      sprintf('"gap":%s,"se":%s,"best":%d', numbers(gaps[, "gap"]), numbers(gaps[, "SE.sim"]), best)
    },
    {
      fit <- kmeans(x, k, iter.max = 100, nstart = starts, algorithm = kind)
      paste0(labels(fit), ',"iter":', fit$iter)
    }
  ))
  if (!is.null(result)) cat(sprintf(
    '{"config":{"Like":"r",%s,"K":%d,"Seed":%d,"Starts":%d,"MaxIter":100},"decimals":%d,%s,"columns":[%s]}\n',
    config, k, case, starts, decimals, result, paste(apply(x, 2, numbers), collapse = ",")
  ))
}
