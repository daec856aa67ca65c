# Times R's Lloyd for the bench command: Rscript peers.R FILE COLUMNS K ITERATIONS REPEATS
arguments <- commandArgs(TRUE)
numbers <- as.list(setNames(as.integer(arguments[-1]), c("columns", "k", "iterations", "repeats")))
points <- as.matrix(read.csv(arguments[1], colClasses = c(rep("numeric", numbers$columns), "NULL")))

seconds <- Inf
for (run in seq_len(numbers$repeats)) {
  took <- system.time(fit <- suppressWarnings(
    kmeans(points, points[seq_len(numbers$k), ], iter.max = numbers$iterations, algorithm = "Lloyd")))
  seconds <- min(seconds, took[["elapsed"]])
}
cat(sprintf('{"Seconds": %g, "Iterations": %d, "WithinSS": %.17g}\n', seconds, min(fit$iter, numbers$iterations), fit$tot.withinss))
