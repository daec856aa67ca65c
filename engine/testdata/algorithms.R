# Records what R's kmeans returns on random data, one case to a line, for algorithms_test.go.
#
#   Rscript algorithms.R > algorithms.jsonl
#   Rscript algorithms.R 1500 2000 > more.jsonl    # cases, most rows, and optionally decimals
#   go test .. -run AlgorithmsMatchR -r-cases testdata/more.jsonl
#
# Few decimals make exact ties common.
given <- as.numeric(commandArgs(trailingOnly = TRUE))
settings <- replace(c(cases = 60, rows = 90, decimals = 3), seq_along(given), given)

numbers <- function(v, digits = 15) paste0("[", paste(sprintf("%.*g", digits, v), collapse = ","), "]")
rows_of <- function(m, ...) paste0("[", paste(apply(m, 1, numbers, ...), collapse = ","), "]")

for (case in seq_len(settings["cases"])) {
  set.seed(1e6 + case)
  n <- sample(15:settings["rows"], 1)
  dims <- sample(4, 1)
  groups <- matrix(rnorm(5 * dims, sd = sample(c(0, 1, 4), 1)), 5)
  x <- round(groups[sample(5, n, replace = TRUE), , drop = FALSE] + rnorm(n * dims), settings["decimals"])
  x <- matrix(as.numeric(sprintf("%.15g", x)), n)
  k <- min(1 + sample(if (n > 100) 24 else 8, 1), nrow(unique(x)) - 1)
  algorithm <- c("Hartigan-Wong", "MacQueen", "Hartigan-Wong", "Lloyd")[1 + case %% 4]
  nstart <- sample(c(1, 1, 5), 1)
  iter_max <- sample(c(1, 2, 10, 100, 100), 1)

  warned <- character()
  set.seed(case)
  fit <- withCallingHandlers(
    kmeans(x, k, iter.max = iter_max, nstart = nstart, algorithm = algorithm),
    warning = function(w) {
      warned <<- c(warned, conditionMessage(w))
      invokeRestart("muffleWarning")
    }
  )
  if (any(grepl("empty|Quick", warned))) {
    message("case ", case, " left out: ", grep("empty|Quick", warned, value = TRUE)[1])
    next
  }
  cat(sprintf(
    '{"algorithm":"%s","seed":%d,"k":%d,"starts":%d,"maxIter":%d,"iter":%d,"withinSS":%.13g,"cluster":%s,"centers":%s,"columns":%s}\n',
    tolower(algorithm), case, k, nstart, iter_max, fit$iter, fit$tot.withinss,
    numbers(fit$cluster), rows_of(fit$centers, 12), rows_of(t(x))
  ))
}
