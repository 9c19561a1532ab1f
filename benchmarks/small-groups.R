# Run by benchmarks/small-groups. Every figure is a mean over runs, with its standard error.
suppressPackageStartupMessages({
  library(hlscan)
  library(limma)
})

figure <- function(values, digits = 2) {
  values <- as.numeric(values)
  sprintf("%.*f (%.*f)", digits, mean(values), digits, sd(values) / sqrt(length(values)))
}

# The ratio of two means over the same runs, with the error of the delta method.
ratio <- function(ours, theirs) {
  value <- mean(ours) / mean(theirs)
  sprintf("%.2f (%.2f)", value, sd(ours - value * theirs) / sqrt(length(ours)) / mean(theirs))
}

line <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")

heading <- function(caption, ...) {
  cat("\n", caption, "\n\n", sep = "")
  line(...)
  line(rep("---", length(c(...))))
}

# Each tool gives the sign of every feature that it finds at a 5% FDR, and 0 for the rest.
by_hlscan <- function(x, first, method = "auto", ...) {
  result <- suppressWarnings(hl_test(
    t(x),
    group = ifelse(first, "first", "second"), reference = "second", method = method, ...
  ))
  ifelse(result$significant, sign(result$statistic), 0)
}

by_limma <- function(x, first, trend = TRUE, robust = FALSE) {
  fit <- suppressWarnings(eBayes(lmFit(x, cbind(1, first)), trend = trend, robust = robust))
  ifelse(p.adjust(fit$p.value[, 2], "BH") <= 0.05, sign(fit$t[, 2]), 0)
}

noises <- list(
  normal = rnorm,
  t3 = function(n) rt(n, 3),
  outliers = function(n) rnorm(n) * ifelse(runif(n) < 0.05, 10, 1),
  Cauchy = rcauchy
)

# Returns the data as a function of the shift, which the first tenth of the features get.
draw <- function(noise, sizes, wider) {
  features <- 5000
  first <- rep(c(TRUE, FALSE), sizes)
  spread <- sqrt(6 / rchisq(features, 6))
  errors <- matrix(noise(features * sum(sizes)), features) %*% diag(ifelse(first, wider, 1))
  plain <- rnorm(features, sd = 5) + spread * errors
  signs <- ifelse(seq_len(features) <= features / 10, sample(c(-1, 1), features, TRUE), 0)
  list(first = first, signs = signs, at = function(by) plain + outer(by * spread * signs, first))
}

power <- function(found, signs) mean(found[signs != 0] == signs[signs != 0])
false_share <- function(found, signs) sum(found != 0 & signs == 0) / max(1, sum(found != 0))

half_power <- function(noise, sizes) {
  sets <- replicate(3, draw(noise, sizes, 1), simplify = FALSE)
  gap <- function(by) {
    mean(vapply(sets, function(d) power(by_limma(d$at(by), d$first), d$signs), 0)) - 0.5
  }
  signif(exp(uniroot(function(log_by) gap(exp(log_by)), c(-1, 3.5), tol = 0.01)$root), 3)
}

compare <- function(name, sizes, by = half_power(noises[[name]], sizes), wider = 1) {
  force(by)
  runs <- replicate(5, {
    d <- draw(noises[[name]], sizes, wider)
    x <- d$at(by)
    found <- cbind(
      by_hlscan(x, d$first), by_limma(x, d$first), by_limma(x, d$first, robust = TRUE),
      if (min(sizes) < 6 && wider == 1) 0 else by_hlscan(x, d$first, "rank")
    )
    rbind(apply(found, 2, false_share, d$signs), apply(found, 2, power, d$signs))
  })
  both <- paste(apply(runs[1, , ], 1, figure, 3), "/", apply(runs[2, , ], 1, figure))
  line(
    paste0(name, if (wider != 1) ", first 3x as wide"), paste(sizes, collapse = " v "), by, both,
    ratio(runs[2, 1, ], runs[2, 2, ]), ratio(runs[2, 1, ], runs[2, 3, ])
  )
}

simulated <- function() {
  heading(
    paste(
      "FDR / power in 5 runs of 5,000 features, a tenth shifted. With equal spread, the shift is",
      "that at which limma (trend = TRUE) finds half. Under 6 a group, rank can find nothing."
    ),
    "Noise", "Sizes", "Shift", "hlscan", "limma", "limma, robust", "rank",
    "Power over limma's", "over robust"
  )
  for (size in c(3, 5, 10)) compare("normal", c(size, size))
  for (name in c("t3", "outliers")) for (size in c(3, 10)) compare(name, c(size, size))
  compare("Cauchy", c(6, 6))
  compare("normal", c(5, 30), 6, wider = 3)
}

public <- function(...) {
  folder <- Sys.getenv("HLSCAN_DATA")
  if (!nzchar(folder)) stop("Set HLSCAN_DATA to the folder of public data sets.", call. = FALSE)
  file.path(folder, ...)
}

# Columns: hlscan, limma-voom, and limma on the log counts.
on_counts <- function(counts, first) {
  depth <- edgeR::calcNormFactors(edgeR::DGEList(counts))
  cbind(
    by_hlscan(counts, first, transform = "log-counts"),
    by_limma(voom(depth, cbind(1, first)), first, trend = FALSE),
    by_limma(edgeR::cpm(depth, log = TRUE), first)
  )
}

yeast_subsets <- function(counts, strains, size) {
  runs <- replicate(6, {
    chosen <- c(sample(strains$Snf2, size), sample(strains$WT, size))
    found <- on_counts(counts[, chosen], chosen %in% strains$Snf2)
    rest <- setdiff(unlist(strains), chosen)
    # Welch's t on the other replicates is the method of neither tool.
    later <- by_hlscan(counts[, rest], rest %in% strains$Snf2, "mean", transform = "log-counts")
    rbind(colSums(found != 0), colSums(found != 0 & found == later))
  })
  cells <- paste(apply(runs[1, , ], 1, figure, 0), "/", apply(runs[2, , ], 1, figure, 0))
  line(size, "found / confirmed by the others", cells, ratio(runs[1, 1, ], runs[1, 2, ]))
}

yeast_splits <- function(counts, strains, size) {
  first <- rep(c(TRUE, FALSE), each = size)
  split <- function() counts[, sample(strains[[sample(2, 1)]], 2 * size)]
  any_found <- replicate(20, colSums(on_counts(split(), first) != 0) > 0)
  line(size, "one strain: runs with a discovery", apply(any_found, 1, figure), "")
  runs <- replicate(6, {
    # Thinning one group's counts by half plants a two-fold shift and keeps them counts.
    x <- split()
    signs <- sample(c(-1, 0, 1), nrow(x), TRUE, c(0.05, 0.9, 0.05))
    thinned <- outer(signs, ifelse(first, -1, 1)) > 0
    x[thinned] <- rbinom(sum(thinned), x[thinned], 0.5)
    found <- on_counts(x, first)
    rbind(apply(found, 2, false_share, signs), apply(found, 2, power, signs))
  })
  cells <- paste(apply(runs[1, , ], 1, figure, 3), "/", apply(runs[2, , ], 1, figure))
  line(size, "two-fold planted: FDR / power", cells, ratio(runs[2, 1, ], runs[2, 2, ]))
}

yeast <- function() {
  counts <- as.matrix(read.delim(public("yeast-snf2", "counts.tsv"), row.names = 1))
  sheet <- read.csv(public("yeast-snf2", "samples.csv"))
  good <- sheet[sheet$bad_replicate == "no", ]
  # The last five rows are the counting program's tallies.
  counts <- head(counts, -5)[, good$sample]
  counts <- counts[rowMeans(counts) >= 1, ]
  heading(
    sprintf("Yeast: good replicates of the %d genes with a mean count of 1 or more.", nrow(counts)),
    "A group", "Figure", "hlscan", "limma-voom", "limma, trend", "Over voom's"
  )
  for (size in c(3, 5)) {
    yeast_subsets(counts, split(good$sample, good$group), size)
    yeast_splits(counts, split(good$sample, good$group), size)
  }
}

cells <- function() {
  heading("Blood cells: each type against the rest.", "Method", "Found", "IGLL1 in CD34+: p")
  for (method in c("auto", "rank", "bootstrap")) {
    result <- suppressWarnings(hl_test(
      public("pbmc700", "lognorm.tsv"),
      samples = public("pbmc700", "samples.csv"), method = method
    ))
    marker <- result$feature == "IGLL1" & startsWith(result$comparison, "CD34")
    line(method, sum(result$significant), signif(result$p_value[marker], 2))
  }
}

# Plants fold changes in random splits of one condition. Each is so many standard errors of the
# feature's logs, so that features of any spread can be found.
raw_and_logs <- function(name, values, size, runs) {
  first <- rep(c(TRUE, FALSE), each = size)
  folds <- 4.5 * sqrt(2 / size) * apply(log(values), 1, sd, na.rm = TRUE)
  results <- replicate(runs, {
    signs <- sample(c(-1, 0, 1), nrow(values), TRUE, c(0.05, 0.9, 0.05))
    x <- values[, sample(ncol(values), 2 * size)] * exp(outer(folds * signs, first))
    found <- cbind(by_hlscan(x, first), by_hlscan(log2(x), first))
    rbind(apply(found, 2, false_share, signs), apply(found, 2, power, signs))
  })
  both <- paste(apply(results[1, , ], 1, figure, 3), "/", apply(results[2, , ], 1, figure))
  line(name, size, runs, both, ratio(results[2, 1, ], results[2, 2, ]))
}

logs <- function() {
  heading(
    "FDR / power with fold changes planted in a tenth of the features.",
    "Data", "A group", "Runs", "Raw values", "Their logs", "Raw over logs"
  )
  urine <- readxl::read_excel(public("xlsx-gastric", "GastricCancer_NMR.xlsx"), "Data")
  healthy <- t(urine[urine$Class %in% "HE", grep("^M[0-9]+$", names(urine))])
  colon <- read.table(public("alon-colon", "colon.txt"))
  tumours <- t(colon[read.csv(public("alon-colon", "samples.csv"))$group == "T", -1])
  for (size in c(4, 8, 20)) raw_and_logs("urine metabolites", unname(healthy), size, 30)
  for (size in c(4, 8, 20)) raw_and_logs("colon tumours", unname(tumours), size, 8)
}

parts <- list(simulated = simulated, yeast = yeast, cells = cells, logs = logs)
chosen <- commandArgs(TRUE)
if (length(chosen) == 0) chosen <- names(parts)
cat("limma", format(packageVersion("limma")), "\n")
for (name in match.arg(chosen, names(parts), several.ok = TRUE)) {
  set.seed(1)
  parts[[name]]()
}
