#' Estimate a centre or a shift
#'
#' The Hodges-Lehmann estimate alone: the median of all `x[i] - y[j]`, or for one sample of all
#' `(x[i] + x[j]) / 2` with `i < j`. The pairs are never stored, so millions of values are fine.
#'
#' @inheritParams hl_test
#' @param self_pairs If `TRUE`, one sample's pairs include `i == j`, as in [stats::wilcox.test()].
#' @param permutations If given, takes the linear-time estimator instead: the average, over this
#'   many permutations, of the median of the averages of disjoint pairs.
#' @param seed The seed of the permutations, fixed by default.
#'
#' @return A number for a vector; for a table, a vector named by feature. With several
#'   comparisons, a matrix of features by comparisons.
#' @examples
#' hl_estimate(c(1, 2, 4, 8))
#' hl_estimate(c(1, 2, 4, 8), self_pairs = TRUE)
#' hl_estimate(iris[51:100, 1:4], iris[1:50, 1:4])
#' @export
hl_estimate <- function(x, y = NULL, ..., group = NULL, samples = NULL, reference = NULL,
                        features_in = NULL, id = NULL, exclude = NULL, pair = NULL, subject = NULL,
                        covariates = NULL, hidden_factors = NULL, transform = NULL,
                        self_pairs = NULL, permutations = NULL, seed = NULL, threads = NULL,
                        assay = NULL, sheet = NULL, samples_sheet = NULL, missing = NULL,
                        decimal = NULL, combine = NULL, header_line = NULL, names_from = NULL,
                        values_from = NULL, feature_type = NULL, layer = NULL,
                        size_factors = NULL, below_limit = NULL,
                        last_line = NULL, encoding = NULL) {
  arguments <- given_arguments()
  reply <- run_core("estimate", arguments)
  raise_notes(reply$meta$notes)
  table <- reply$tables$table
  comparisons <- unique(table$comparison)
  if (length(comparisons) > 1) {
    features <- table$feature[table$comparison == comparisons[1]]
    matrix(table$estimate, ncol = length(comparisons), dimnames = list(features, comparisons))
  } else if (reply$meta$scalar) {
    table$estimate
  } else {
    stats::setNames(table$estimate, table$feature)
  }
}
