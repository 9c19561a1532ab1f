# Run by benchmarks/models. Every figure is a mean over runs, with its standard error.
suppressPackageStartupMessages({
  library(hlscan)
  library(limma)
})

features <- 5000
runs <- 3
is_changed <- seq_len(features) <= features / 10

row_of <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")

with_error <- function(value, deviations, digits = 2) {
  sprintf("%.*f (%.*f)", digits, value, digits, sd(deviations) / sqrt(length(deviations)))
}

# `effect` and `spread` have a number for each sample, and `test` is a term of the formula.
design <- function(name, sheet, formula, test, effect, spread = 1) {
  rownames(sheet) <- paste0("s", seq_len(nrow(sheet)))
  matrix <- model.matrix(formula, sheet)
  tested <- attr(matrix, "assign") == match(test, labels(terms(formula)))
  list(
    name = name, sheet = sheet, formula = formula, test = test, matrix = matrix, tested = tested,
    effect = as.numeric(effect), spread = rep_len(spread, nrow(sheet))
  )
}

factorial <- function(name, sizes, wider = 1) {
  cell <- rep(0:3, sizes)
  sheet <- data.frame(a = factor(cell %% 2), b = factor(cell %/% 2))
  design(name, sheet, ~ a * b, "a:b", cell == 3, ifelse(cell == 0, wider, 1))
}

groups <- function(name, sizes, wider = 1) {
  group <- rep(seq_along(sizes), sizes)
  sheet <- data.frame(group = factor(group))
  design(name, sheet, ~group, "group", group == max(group), ifelse(group == 1, wider, 1))
}

blocks <- function(name, count, size) {
  sheet <- data.frame(arm = gl(2, 1, count * size), block = gl(count, size))
  design(name, sheet, ~ arm + block, "arm", sheet$arm == 2)
}

dose <- seq(0, 1, length.out = 40)
designs <- list(
  blocks("two groups and a batch", 2, 4),
  factorial("2 x 2 interaction", rep(3, 4)),
  groups("three groups", rep(3, 3)),
  design("slope", data.frame(dose), ~dose, "dose", dose),
  blocks("pairs", 15, 2),
  design("slope, spread grows", data.frame(dose), ~dose, "dose", dose, 0.3 + 2 * dose^2),
  factorial("interaction, smallest cell 3x as wide", c(5, 10, 10, 15), 3),
  groups("four groups, smallest 3x as wide", c(5, 10, 10, 15), 3)
)
noises <- list(normal = rnorm, outliers = function(n) rnorm(n) * ifelse(runif(n) < 0.05, 10, 1))

# Returns the data as a function of the effect's size, in each feature's own scale.
draw <- function(design, noise) {
  scale <- sqrt(6 / rchisq(features, 6))
  others <- design$matrix[, !design$tested, drop = FALSE]
  errors <- matrix(noise(features * nrow(others)), features) %*% diag(design$spread)
  plain <- errors + matrix(rnorm(features * ncol(others)), features) %*% t(others)
  signs <- is_changed * sample(c(-1, 1), features, TRUE)
  function(size) scale * (plain + outer(size * signs, design$effect))
}

by_limma <- function(x, design) {
  fit <- eBayes(lmFit(x, design$matrix), trend = TRUE)
  topTable(fit, which(design$tested), number = Inf, sort.by = "none")$adj.P.Val <= 0.05
}

by_hlscan <- function(x, design) {
  colnames(x) <- rownames(design$sheet)
  suppressWarnings(hl_model(
    x, design$formula,
    test = design$test, samples = design$sheet, features_in = "rows"
  ))$significant
}

compare <- function(design, noise) {
  pilot <- draw(design, noises[[noise]])
  wanted <- if (all(design$spread == 1)) 0.5 else 0.95
  gap <- function(log_size) mean(by_limma(pilot(exp(log_size)), design)[is_changed]) - wanted
  size <- signif(exp(uniroot(gap, c(-1, 3), tol = 0.02)$root), 2)
  results <- replicate(runs, {
    x <- draw(design, noises[[noise]])(size)
    found <- cbind(by_hlscan(x, design), by_limma(x, design))
    rbind(colSums(found[!is_changed, ]) / pmax(1, colSums(found)), colMeans(found[is_changed, ]))
  })
  cell <- function(tool) {
    rate <- results[1, tool, ]
    power <- results[2, tool, ]
    paste(with_error(mean(rate), rate, 3), "/", with_error(mean(power), power))
  }
  theirs <- mean(results[2, 2, ])
  ratio <- mean(results[2, 1, ]) / theirs
  row_of(
    design$name, nrow(design$sheet), noise, size, cell(1), cell(2),
    with_error(ratio, (results[2, 1, ] - ratio * results[2, 2, ]) / theirs)
  )
}

power <- function() {
  cat(
    "\nFDR / power in", runs, "runs of", features, "features, a tenth changed. The effect is that",
    "at which limma (trend = TRUE) finds half or, where spreads differ, 95%.\n\n"
  )
  row_of("Design", "Samples", "Noise", "Effect", "hl_model", "limma", "Power over limma's")
  row_of(rep("---", 7))
  for (design in designs) for (noise in names(noises)) compare(design, noise)
}

speed <- function() {
  cat("\nSeconds for 20,000 features and 6 columns: the median of three, after one to warm up.\n\n")
  row_of("Samples", "hl_model", "lmFit and eBayes", "Ratio")
  row_of(rep("---", 4))
  seconds <- function(call) median(replicate(4, system.time(call())[["elapsed"]])[-1])
  for (n in c(100, 1000)) {
    sheet <- data.frame(age = runif(n), sex = gl(2, 1, n), site = gl(4, n / 4))
    slope <- design("", sheet, ~ age + sex + site, "age", sheet$age)
    x <- matrix(rnorm(20000 * n), 20000) * sqrt(6 / rchisq(20000, 6))
    ours <- seconds(function() by_hlscan(x, slope))
    theirs <- seconds(function() eBayes(lmFit(x, slope$matrix)))
    row_of(n, signif(c(ours, theirs, ours / theirs), 3))
  }
}

parts <- list(power = power, speed = speed)
chosen <- commandArgs(TRUE)
if (length(chosen) == 0) chosen <- names(parts)
cat("limma", format(packageVersion("limma")), "\n")
for (name in match.arg(chosen, names(parts), several.ok = TRUE)) {
  set.seed(1)
  parts[[name]]()
}
