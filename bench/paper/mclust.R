# Clusters a matrix as mclust's Mclust(y, G = k, modelNames = models) does when p > n.
#
# Usage: Rscript mclust.R n p k model...
# It reads the rows as little-endian doubles, and prints each row's cluster from 0.

suppressPackageStartupMessages(library(mclust))

# After EM has ended, mclust writes out each diagonal covariance as a p x p matrix. At
# p = 8,000 and k = 4 those take 2 GB for each model, and neither BIC nor the labels
# need them. So its EM runs where the two functions that build them make one cell instead.
one_cell <- list(
  diag = function(x) matrix(0),
  array = function(data, dim) base::array(0, c(1, 1, dim[3]))
)

fit <- function(model, y, start) {
  em <- match.fun(paste0("me", model))
  environment(em) <- list2env(one_cell, parent = environment(em))
  em(y, start)
}

# A model that could not be fitted has NA, which which.max passes over.
bic_of <- function(fitted) {
  bic(fitted$modelName, fitted$loglik, fitted$n, fitted$d, fitted$G)
}

args <- commandArgs(trailingOnly = TRUE)
n <- as.integer(args[1])
p <- as.integer(args[2])
k <- as.integer(args[3])
models <- args[-(1:3)]

input <- file("stdin", "rb")
values <- readBin(input, "double", n * p, endian = "little")
close(input)
stopifnot(length(values) == n * p)
y <- matrix(values, n, p, byrow = TRUE)

tree <- hc(y, modelName = "EII", use = mclust.options("hcUse"))
start <- unmap(hclass(tree, k)[, 1])
fits <- lapply(models, fit, y, start)
best <- fits[[which.max(sapply(fits, bic_of))]]
cat(map(best$z) - 1, sep = "\n")
