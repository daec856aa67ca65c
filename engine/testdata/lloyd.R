# Writes random cases with the answers of R's kmeans(algorithm = "Lloyd"), one JSON object a line:
#   Rscript lloyd.R 60 > lloyd.jsonl
# A larger file can be checked with: go test ./engine -run TestLloydAgreesWithR -lloyd-cases FILE
count <- as.integer(commandArgs(TRUE)[1])
list_of <- function(values, format = "%.17g") paste0("[", paste(sprintf(format, values), collapse = ","), "]")
columns_of <- function(m, format) list_of(apply(m, 2, list_of, format), "%s")

case <- 0
while (count > 0) {
  case <- case + 1
  set.seed(case)
  n <- sample(8:50, 1)
  dims <- sample(1:4, 1)
  k <- sample(2:6, 1)
  starts <- sample(c(1, 1, 3, 10), 1)
  seed <- sample(-1000:100000, 1)
  # Few digits give duplicates and ties.
  x <- matrix(rnorm(n * dims) + 3 * sample(0:2, n * dims, TRUE), n)
  x <- round(x, sample(0:3, 1)) + sample(c(0, 0, 0, 1700000000), 1)
  x[] <- as.numeric(sprintf("%.15g", x))

  # Cases in which R meets an empty cluster, or too few distinct rows, are left out.
  set.seed(seed)
  fit <- tryCatch(kmeans(x, k, iter.max = 300, nstart = starts, algorithm = "Lloyd"),
                  warning = function(w) NULL, error = function(e) NULL)
  if (is.null(fit)) next
  count <- count - 1
  cat(sprintf('{"seed":%d,"k":%d,"starts":%d,"iter":%d,"columns":%s,"cluster":%s,"centers":%s,"withinss":%s,"totss":%.17g}\n',
              seed, k, starts, fit$iter, columns_of(x, "%.15g"), list_of(fit$cluster, "%d"),
              columns_of(t(fit$centers), "%.17g"), list_of(fit$withinss), fit$totss))
}
