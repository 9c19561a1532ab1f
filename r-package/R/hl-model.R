#' Test slopes, interactions, contrasts and several groups
#'
#' Fits a linear model to each feature by robust regression, and tests its terms or contrasts.
#'
#' A shift between two groups gets the answer of [hl_test()] with the other terms as `covariates`.
#' Mostly tied features are tested by their ranks, and then a slope has no estimate.
#'
#' A formula is read as text and never evaluated. Its names are columns of `x`, of `samples` or of
#' a container's sample data, and not variables of the session.
#'
#' @inheritParams hl_test
#' @param x The data, as in [hl_test()].
#' @param formula A formula without a left side, or its text. It has `+`, `:` and `*`; `factor(v)`
#'   takes numbers as levels and `numeric(v)` as a slope, `trend(v)` takes levels as equal steps,
#'   and `spline(v, df)` is a natural cubic spline.
#' @param test The terms to test, as text or a formula. With neither this nor `contrast`, the first
#'   term is tested.
#' @param contrast Weighted levels to test, such as `"stage: (B3 + B4)/2 - B1"`. There may be
#'   several.
#' @param reference The baseline of each variable, such as `c(genotype = "WT")`; otherwise its first
#'   level.
#' @param subject,combine Samples of a subject that agree in every variable count once, by their
#'   `"median"` or `"sum"`. To compare within subjects, make them a term of the formula.
#' @param alternative,null_value,min_shift As in [hl_test()], for a contrast or a term of one
#'   column.
#'
#' @return A data frame like that of [hl_test()], with a row for each term and feature. It has the
#'   columns `term`, `n` and `df` (how many columns were tested) in place of `comparison`, `n_x` and
#'   `n_y`, and no `auc`. A term of several columns has no estimate or interval.
#'
#' @seealso [hl_plot()], [hl_report()], [tidy.hl_result()]
#' @examples
#' # A slope, adjusted for a factor
#' hl_model(mtcars[c("mpg", "hp", "qsec", "wt", "cyl")], ~ wt + factor(cyl))
#'
#' \donttest{
#' # Any difference among three groups, and a contrast
#' hl_model(iris, ~Species, test = "Species", contrast = "Species: virginica - versicolor")
#'
#' # An interaction
#' hl_model(ToothGrowth, ~ supp * trend(dose), test = "supp:dose", reference = c(supp = "VC"))
#' }
#' @export
hl_model <- function(x, formula, ..., test = NULL, contrast = NULL, samples = NULL,
                     reference = NULL, subject = NULL, combine = NULL, hidden_factors = NULL,
                     transform = NULL, alternative = NULL, null_value = NULL, conf_level = NULL,
                     alpha = NULL, adjust = NULL, seed = NULL, threads = NULL, features_in = NULL,
                     id = NULL, exclude = NULL, assay = NULL, sheet = NULL, samples_sheet = NULL,
                     header_line = NULL, missing = NULL, decimal = NULL, names_from = NULL,
                     values_from = NULL, feature_type = NULL, size_factors = NULL,
                     annotations = NULL, annotations_sheet = NULL, layer = NULL,
                     min_shift = NULL, method = NULL, below_limit = NULL, false_bound = NULL,
                     summaries = NULL, draws = NULL, last_line = NULL, encoding = NULL) {
  arguments <- given_arguments()
  if (inherits(arguments[["formula"]], "formula")) {
    arguments$formula <- deparse1(formula)
  }
  if (inherits(test, "formula")) {
    arguments$test <- sub("^~", "", deparse1(test))
  }
  if (!is.null(names(reference))) {
    baselines <- paste0(names(reference), "=", vapply(reference, toString, ""))
    arguments$reference <- toString(gsub(",", "\\,", baselines, fixed = TRUE))
  }
  new_result(run_core("model", arguments))
}
