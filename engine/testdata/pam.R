# Expected values from cluster::pam. Rscript pam.R [CASES] > pam.jsonl
# Half of the cases are small whole numbers under Manhattan distance, which are full of ties.
library(cluster)
cases <- as.integer(c(commandArgs(TRUE), 36)[1])
json <- function(x) paste0("[", paste(format(x, digits = 15, trim = TRUE), collapse = ","), "]")
for (case in seq_len(cases)) {
  set.seed(case)
  whole <- case %% 2 == 0
  n <- sample(7:30, 1); d <- sample(2:3, 1); k <- sample(1:5, 1)
  x <- matrix(if (whole) sample(0:7, n * d, TRUE) else round(rnorm(n * d), 3), n)
  metric <- if (whole || case %% 4 == 1) "manhattan" else "euclidean"
  start <- if (case %% 3 == 0) which(!duplicated(x))[sample(sum(!duplicated(x)), k)]
  fit <- pam(x, k, metric = metric, medoids = start)
  cat(sprintf('{"K":%d,"Distance":"%s","Start":%s,"Columns":[%s],"Medoids":%s,"Labels":%s,"Built":%.15g,"Cost":%.15g,"Silhouette":%.15g}\n',
    k, metric, json(start - 1), paste(apply(x, 2, json), collapse = ","), json(fit$id.med - 1), json(fit$clustering - 1),
    n * fit$objective[1], n * fit$objective[2], if (k > 1) fit$silinfo$avg.width else 0))
}
