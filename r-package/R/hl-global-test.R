#' Test whether any feature shifted
#'
#' Tests, for one comparison, that no feature differs from the null value, and gives intervals
#' that hold for all features at once.
#'
#' @inheritParams hl_test
#' @param method `"auto"` (the default) and `"bootstrap"` take the largest z score, or the smallest
#'   Bonferroni-adjusted p-value where samples are very small. `"paper"` takes the
#'   largest raw shift. `"mean"` is the Gaussian maximum test of means.
#' @param conf_level The joint level of the intervals; 0.95 by default.
#'
#' @return A list of classes `hl_global_test` and `htest`, with `statistic`, `critical_value`,
#'   `p_value`, the data frame `intervals`, `comparison`, `settings`, `version` and `notes`. For
#'   code that reads an `htest`, it also has `p.value`, `method` and `data.name`.
#' @seealso [hl_test()], which says which features shifted.
#' @examples
#' global <- hl_global_test(hl_example()[1:201], group = "group", reference = "ALL")
#' global
#' head(global$intervals)
#' @export
hl_global_test <- function(x, y = NULL, ..., group = NULL, samples = NULL, reference = NULL,
                           features_in = NULL, id = NULL, exclude = NULL, pair = NULL,
                           subject = NULL, covariates = NULL, hidden_factors = NULL,
                           transform = NULL, method = NULL, alternative = NULL, null_value = NULL,
                           conf_level = NULL, draws = NULL, seed = NULL, threads = NULL,
                           weights = NULL, assay = NULL, sheet = NULL, samples_sheet = NULL,
                           missing = NULL, decimal = NULL, combine = NULL, header_line = NULL,
                           time = NULL, names_from = NULL, values_from = NULL, feature_type = NULL,
                           layer = NULL, size_factors = NULL, below_limit = NULL,
                           last_line = NULL, encoding = NULL, min_shift = NULL) {
  arguments <- given_arguments()
  reply <- run_core("global_test", arguments)
  meta <- reply$meta
  settings <- decode_settings(meta$settings)
  global <- list(
    statistic = decode_number(meta$statistic),
    critical_value = decode_number(meta$critical_value),
    p_value = decode_number(meta$p_value),
    intervals = reply$tables$intervals,
    comparison = meta$comparison,
    settings = settings,
    version = meta$version,
    notes = raise_notes(meta$notes),
    p.value = decode_number(meta$p_value),
    method = paste0("Global test for a shift in any feature (", settings$method, ")"),
    data.name = meta$comparison
  )
  global$scores <- reply$tables$scores
  structure(global, class = c("hl_global_test", "htest"), needs_attention = warned(meta$notes))
}

#' @export
print.hl_global_test <- function(x, ...) {
  relation <- switch(x$settings$alternative %||% "two-sided",
    less = "less than",
    greater = "greater than",
    "not equal to"
  )
  features <- nrow(x$intervals)
  shown <- list(
    method = x$method,
    data.name = paste0(x$data.name, ", ", count_of(features, "feature")),
    statistic = c(statistic = x$statistic),
    parameter = list(`critical value` = x$critical_value),
    p.value = x$p_value,
    alternative = paste("at least one shift is", relation, x$settings$null_value)
  )
  if (identical(x$p_value, 0)) {
    # No draw was as large. print.htest() would turn that into a claim of "< 2.2e-16".
    shown$parameter$`p-value` <- 0
    shown$p.value <- NULL
  }
  print(structure(shown, class = "htest"), ...)
  cat("Simultaneous ", 100 * x$settings$conf_level, "% intervals are in $intervals.\n", sep = "")
  print_notes(x$notes, attr(x, "needs_attention"))
  invisible(x)
}
