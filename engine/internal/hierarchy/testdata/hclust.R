# Writes cases for the tests: Rscript hclust.R 48 > hclust.jsonl
# Half of the tables are small whole numbers, which are full of ties and repeated rows.
args <- as.integer(commandArgs(TRUE))
most_rows <- if (length(args) > 1) args[2] else 24
set.seed(1)
list_of <- function(x) paste0("[", paste(sprintf("%.17g", x), collapse = ","), "]")
lists_of <- function(m, margin) paste0("[", paste(apply(m, margin, list_of), collapse = ","), "]")
linkages <- c(ward = "ward.D2", complete = "complete", average = "average", single = "single")
for (case in seq_len(args[1]) - 1) {
  linkage <- linkages[case %% 4 + 1]
  distance <- c("euclidean", "manhattan")[case %/% 4 %% 2 + 1]
  n <- sample(4:most_rows, 1)
  p <- sample(1:4, 1)
  x <- matrix(if (case %/% 8 %% 2 == 0) sample(0:sample(2:9, 1), n * p, TRUE) else round(rnorm(n * p), 2), n)
  tree <- hclust(dist(x, distance), linkage)
  k <- sample(n, 1)
  cat(sprintf('{"linkage":"%s","distance":"%s","columns":%s,"heights":%s,"merge":%s,"order":%s,"k":%d,"cluster":%s}\n',
    names(linkage), distance, lists_of(x, 2), list_of(tree$height), lists_of(tree$merge, 1), list_of(tree$order), k, list_of(cutree(tree, k))))
}
