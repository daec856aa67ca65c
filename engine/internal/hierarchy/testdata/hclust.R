# Writes cases for the tests: Rscript hclust.R 72 16 > hclust.jsonl
# Half of the tables are small whole numbers, which are full of ties and repeated rows.
library(cluster)
args <- as.integer(commandArgs(TRUE))
set.seed(1)
number <- function(x) ifelse(is.finite(x), sprintf("%.17g", x), "null")
list_of <- function(x) paste0("[", paste(number(x), collapse = ","), "]")
lists_of <- function(m, margin) paste0("[", paste(apply(m, margin, list_of), collapse = ","), "]")
of_squares <- function(d, method) {
  tree <- hclust(d^2, method)
  tree$height <- sqrt(tree$height)
  tree
}
linkages <- c("ward", "complete", "average", "single", "ward.D", "weighted", "centroid", "median", "divisive")
for (case in seq_len(args[1]) - 1) {
  linkage <- linkages[case %% 9 + 1]
  inverts <- linkage %in% c("centroid", "median")
  distance <- if (inverts || case %/% 18 %% 2 == 0) "euclidean" else "manhattan"
  n <- sample(4:args[2], 1)
  p <- sample(1:4, 1)
  x <- matrix(if (case %/% 9 %% 2 == 0) sample(0:sample(2:9, 1), n * p, TRUE) else round(rnorm(n * p), 2), n)
  d <- dist(x, distance)
  tree <- switch(linkage, ward = hclust(d, "ward.D2"), weighted = hclust(d, "mcquitty"), divisive = as.hclust(diana(d)),
    centroid = , median = of_squares(d, linkage), hclust(d, linkage))
  coefficient <- if (linkage == "divisive") diana(d)$dc else if (is.unsorted(tree$height)) NA else coef.hclust(tree)
  k <- sample(min(n, 12), 1)
  cat(sprintf('{"linkage":"%s","distance":"%s","columns":%s,"heights":%s,"merge":%s,"order":%s,"k":%d,"cluster":%s,',
    linkage, distance, lists_of(x, 2), list_of(tree$height), lists_of(tree$merge, 1), list_of(tree$order), k,
    list_of(cutree(tree, k))))
  cat(sprintf('"cophenetic":%s,"coefficient":%s}\n', number(cor(d, cophenetic(tree))), number(coefficient)))
}
