# Agreement with edgeR's pseudobulk, on simulated cells like those of `hlscan calibrate pseudobulk`.
# With hlscan, edgeR and statmod installed: Rscript benchmarks/pseudobulk.R

genes <- 1000
signals <- 1:100
runs <- 20

simulate_cells <- function(typical_cells) {
  arm <- rep(c("x", "y"), each = 4)
  donor <- rep(1:8, ceiling(rep(typical_cells, each = 4) * rlnorm(8, sdlog = 0.3)))
  rate <- 0.2 * rlnorm(genes, sdlog = 1.5) *
    matrix(rlnorm(8 * genes, sdlog = 0.3 * rlnorm(genes, sdlog = 0.3)), genes)
  rate[signals, ] <- rate[signals, ] * ifelse(outer(signals %% 2 == 0, arm == "x", "=="), 3, 1)
  rate <- sweep(rate[, donor], 2, rlnorm(length(donor), sdlog = 0.3), "*")
  counts <- matrix(rpois(length(rate), rate * rlnorm(length(rate), sdlog = 0.5)), genes)
  list(counts = counts, donor = donor, arm = arm)
}

# edgeR's quasi-likelihood test, on the genes that its filter keeps.
by_edger <- function(cells) {
  design <- model.matrix(~ I(cells$arm == "x"))
  sums <- edgeR::DGEList(t(rowsum(t(cells$counts), cells$donor)))
  kept <- edgeR::filterByExpr(sums, design)
  sums <- edgeR::calcNormFactors(sums[kept, , keep.lib.sizes = FALSE])
  fit <- edgeR::glmQLFit(edgeR::estimateDisp(sums, design), design, robust = TRUE)
  table <- edgeR::glmQLFTest(fit)$table
  list(kept = kept, fold = table$logFC, found = which(kept)[p.adjust(table$PValue, "BH") <= 0.05])
}

compare <- function(typical_cells) {
  cells <- simulate_cells(typical_cells)
  ours <- suppressWarnings(hlscan::hl_test(
    cells$counts,
    features_in = "rows", group = cells$arm[cells$donor], reference = "y", subject = cells$donor,
    combine = "sum", transform = "log-counts"
  ))
  theirs <- by_edger(cells)
  found <- which(ours$significant)
  false_share <- function(found) sum(!found %in% signals) / max(1, length(found))
  c(
    `hlscan FDR` = false_share(found),
    `edgeR FDR` = false_share(theirs$found),
    `hlscan power` = mean(signals %in% found),
    `edgeR power` = mean(signals %in% theirs$found),
    `share of edgeR's findings` = mean(theirs$found %in% found),
    `correlation of estimates` = cor(ours$estimate[theirs$kept], theirs$fold)
  )
}

set.seed(1)
settings <- list(`20 v 20` = c(20, 20), `100 v 100` = c(100, 100), `200 v 20` = c(200, 20))
print(noquote(sapply(settings, function(typical_cells) {
  apply(replicate(runs, compare(typical_cells)), 1, function(figure) {
    figure <- figure[!is.na(figure)]
    sprintf("%.3f (%.3f)", mean(figure), sd(figure) / sqrt(length(figure)))
  })
})))
