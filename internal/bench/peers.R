# Times one peer for the bench command: Rscript peers.R PEER FILE K ITERATIONS REPEATS BUDGET COLUMN...
# A peer returns its result under the names of kstep's JSON. One that is not installed prints no time.
arguments <- commandArgs(TRUE)
path <- arguments[2]
job <- as.list(setNames(as.integer(arguments[3:6]), c("k", "iterations", "repeats", "budget")))
points <- as.matrix(read.csv(path, colClasses = c(rep("numeric", length(arguments) - 6), "NULL")))

needs <- function(package, peer) if (requireNamespace(package, quietly = TRUE)) peer

from_first_rows <- function(algorithm) function() {
  fit <- suppressWarnings(kmeans(points, points[seq_len(job$k), ], iter.max = job$iterations, algorithm = algorithm))
  list(iter = min(fit$iter, job$iterations), tot_withinss = fit$tot.withinss)
}

read <- function() {
  data.table::fread(path, nThread = cores)
  list()
}
cores <- parallel::detectCores()

dbscan <- function() {
  cluster <- dbscan::dbscan(points, eps = 0.1, minPts = 10)$cluster
  list(k = max(cluster), noise = sum(cluster == 0))
}

pam <- function() list(cost = cluster::pam(points, job$k, variant = "f_3")$objective[["swap"]] * nrow(points))

peer <- switch(arguments[1],
  "data.table fread" = needs("data.table", read),
  "R dbscan" = needs("dbscan", dbscan),
  "R pam f_3" = needs("cluster", pam),
  "R Lloyd" = from_first_rows("Lloyd"),
  "R Hartigan-Wong" = from_first_rows("Hartigan-Wong"),
  "R MacQueen" = from_first_rows("MacQueen")
)

times <- c()
result <- list()
while (!is.null(peer) && length(times) < job$repeats && sum(times) < job$budget) {
  times <- c(times, system.time(result <- peer())[["elapsed"]])
}
fields <- sprintf('"%s": [%s]', names(result), vapply(result, function(x) toString(sprintf("%.17g", x)), ""))
cat(sprintf('{"Seconds": %g, "Result": {%s}}\n', if (length(times)) min(times) else 0, toString(fields)))
