# Prints the figures that matrix_test.go expects. Run it in this folder:
#   Rscript expected.R > expected.txt
options(digits = 12)
arrests <- as.matrix(read.csv("../builtin/usarrests.csv", row.names = 1))
z <- scale(arrests)
pca <- prcomp(z)
flip <- sign(apply(pca$rotation, 2, function(axis) axis[which.max(abs(axis))]))

cat("center", attr(z, "scaled:center"), fill = TRUE)
cat("scale", attr(z, "scaled:scale"), fill = TRUE)
cat("explained", (pca$sdev^2 / sum(pca$sdev^2))[1:2], fill = TRUE)
cat("scores", (pca$x[1, ] * flip)[1:2], fill = TRUE)
