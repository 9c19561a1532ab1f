#' Test every feature for a shift
#'
#' For each feature, estimates the shift between groups (or the centre of one sample) by the
#' Hodges-Lehmann estimator, with an interval, a p-value and a p-value adjusted over features.
#'
#' The estimate is the median of all differences between the groups, or for one sample of all
#' averages of two different values: a pseudo-median, not a mean. Samples must be independent,
#' unless `pair`, `subject` or `time` says how they are not. Missing values are dropped feature by
#' feature.
#'
#' An option left `NULL` takes the default given here, which is the same in every language.
#'
#' @param x The data: a numeric vector, matrix, sparse matrix, data frame, `SummarizedExperiment`,
#'   `ExpressionSet`, `DGEList`, `EList` or Seurat object, or the path of a file (delimited text,
#'   Excel, GCT, featureCounts or Matrix Market).
#'   With neither `y` nor a group, it is one sample.
#' @param y A second group, in the same form. The shift is `x` minus `y`, and the features of two
#'   tables are matched by name.
#' @param ... Must be empty: options are named in full, and an unknown one is an error.
#' @param group Each sample's label, or the name of a column of `x`, of `samples` or of a
#'   container's sample data. With a sample sheet it defaults to the column `group`.
#' @param samples A sample sheet: a data frame or a path. It is matched to `x` by its `sample`
#'   column, else its row names, else its first column.
#' @param reference The level that is subtracted. With two levels it defaults to a factor's first,
#'   or else to the first in sorted order. With more, each level is compared with `reference` if
#'   given, or else with all the others.
#' @param features_in `"columns"` or `"rows"`. Inferred from the labels or the container where
#'   possible; otherwise `"columns"`.
#' @param id The column of `x` that names its rows; in a long table, its samples.
#' @param names_from,values_from For a long table, with a row for each sample and feature: the
#'   columns that hold the feature's name and its value. Labels are columns that are constant
#'   within a sample. Several columns in `names_from` are joined by `_`.
#' @param feature_type The kinds of features to use in 10x data, such as `"Gene Expression"`.
#' @param exclude Names to leave out of the features.
#' @param pair Labels, or a column's name, that match each sample with one in the other group.
#' @param subject Labels, or a column's name, for repeated measures: a subject counts once in a
#'   group.
#' @param combine A subject counts by its `"median"` (the default); by its `"sum"` before the
#'   transform (pseudobulk); or with `"all"` its values at a total weight of one, which is safe
#'   when the numbers of samples differ.
#' @param time Dates or numbers, or a column's name, that put the samples in order as one
#'   dependent series. Tests and intervals then allow for its autocorrelation.
#' @param covariates What to adjust for: names of columns; or a vector, factor, matrix or data
#'   frame with a value or row for each sample. Whole numbers with at most eight values, each in
#'   three samples or more, are categories; the name `"numeric(dose)"` asks for a slope.
#' @param hidden_factors How many unmeasured factors to estimate and adjust for: `0` (the
#'   default), a number, or `"auto"`.
#' @param transform `"none"` (the default), `"log2"`, or `"log-counts"` for sequencing counts:
#'   log2(1 + count / size factor).
#' @param size_factors Your own size factors for `"log-counts"`, as values or a column's name. They
#'   lie around 1. A `DGEList` brings its own.
#' @param below_limit If `TRUE`, missing values lie under a detection limit, and count as a
#'   feature's lowest.
#' @param method `"auto"` (the default), which chooses for each feature from the sizes and its ties;
#'   `"bootstrap"`; `"moderated"`, which borrows strength across features; `"paper"`, the published
#'   recipe; `"rank"`, Wilcoxon's test; or `"mean"`, the t test.
#' @param alternative `"two-sided"` (the default; also `"two.sided"`), `"less"` or `"greater"`.
#' @param null_value The shift under the null hypothesis; 0 by default.
#' @param min_shift Test whether the shift lies further than this from `null_value`. After a log2
#'   transform, 1 asks for more than a two-fold change. The interval stays the ordinary one.
#' @param conf_level The level of the intervals, above 0.5; 0.95 by default.
#' @param alpha A feature is significant if its adjusted p-value is at most this; 0.05 by default.
#' @param adjust The adjustment for many tests. The default, `"hierarchical"`, is `"bh"` and also
#'   allows for the number of comparisons. The others stay within each comparison: `"bh"`,
#'   `"by"`, `"holm"`, `"bonferroni"`, `"storey"` or `"none"`; or `"step-down"`, a family-wise rate
#'   that gains on `"holm"` with correlated features or small groups.
#' @param false_bound If `TRUE`, adds `false_at_most`: with the confidence `conf_level`, how many
#'   of the features whose p-value is no larger than a row's can be false discoveries.
#' @param summaries If `TRUE`, adds each group's median, quartiles, mean and share of non-zero
#'   values, as `median_x`, `q1_x`, `q3_x`, `mean_x`, `nonzero_x` and the same for y, and
#'   `log2_fold`, that of the two means. They describe the values after size factors, but before
#'   any log.
#' @param annotations What describes the features, to carry into the result: names of columns of
#'   `x` or of a container's feature data; or a data frame, named vector or file that has the
#'   features' names. A list of a table and names takes those of its columns. The first column of
#'   text labels the plots.
#' @param annotations_sheet The worksheet with that table, in the workbook of `annotations` or else
#'   of `x`.
#' @param draws The number of random draws, for a method or an adjustment that takes any.
#' @param seed The seed of the draws, fixed by default. R's own random numbers are not used.
#' @param threads How many threads to use; all cores by default. It never changes the result.
#' @param weights The bootstrap weights of `method = "paper"`: `"bernoulli"` (the default) or
#'   `"exponential"`.
#' @param assay The name or position of a container's assay; by default the first, or Seurat's
#'   default one.
#' @param layer The layer of a Seurat assay, by default `"counts"`.
#' @param sheet,samples_sheet The worksheet, when `x` or `samples` is an Excel file.
#' @param decimal A file's decimal mark, `"."` or `","`, where the file leaves it unclear.
#' @param missing More spellings of a missing value, such as `"n.d."` or `-999`. `"none"` says
#'   that a value which looks like such a code is a measurement.
#' @param header_line,last_line The lines on which the table starts and ends, if `x` is a file and
#'   they are not found.
#' @param encoding The encoding of text files that are not in UTF-8, such as `"windows-1250"`.
#'
#' @return A data frame of class `hl_result`, with a row for each comparison and feature:
#'
#' | Column | Meaning |
#' |---|---|
#' | `feature`, `comparison` | the name as given; `A vs B`, `A vs rest`, `x vs y` or `x` |
#' | `n_x`, `n_y` | how many values were used |
#' | `estimate`, `conf_low`, `conf_high` | the shift and its interval |
#' | `statistic` | a signed z score, which ranks features even where p underflows |
#' | `p_value`, `p_adjusted`, `significant` | `significant` is `p_adjusted <= alpha` |
#' | `auc` | the share of pairs above the null value, ties counting half |
#' | `status` | `ok`, `tied`, `censored`; with no p: `constant`, `too_few`, `not_adjustable` |
#' | `std_error`, `average` | the error that the interval implies; the mean on the tested scale |
#' | `route` | how the row was tested |
#'
#' Its attributes describe the whole run, even after rows are dropped: `settings`, `version`,
#' `counts`, `notes`, and with hidden factors each sample's `scores`.
#'
#' It prints as a summary and the top ten. Once filtered, sorted or extended, it prints its own
#' rows, like any data frame.
#'
#' @seealso [hl_plot()], [hl_report()], [tidy.hl_result()], [hl_global_test()]
#' @examples
#' golub <- hl_example()
#' result <- hl_test(golub, group = "group", reference = "ALL")
#' result
#' head(subset(result, significant & estimate > 2))
#'
#' # Two vectors, as in wilcox.test()
#' hl_test(c(2.1, 3.4, 3.9, 4.6, 5.8, 19), c(-0.7, 0.2, 1.1, 1.5, 2.6, 3, 3.7))
#'
#' # Matched pairs
#' hl_test(sleep, group = "group", pair = "ID", reference = "1")
#'
#' # Adjusted for a covariate
#' hl_test(mtcars[c("mpg", "hp", "qsec", "am", "wt")],
#'   group = "am", reference = 0, covariates = "wt"
#' )
#' @export
hl_test <- function(x, y = NULL, ..., group = NULL, samples = NULL, reference = NULL,
                    features_in = NULL, id = NULL, exclude = NULL, pair = NULL, subject = NULL,
                    covariates = NULL, hidden_factors = NULL, transform = NULL, method = NULL,
                    alternative = NULL, null_value = NULL, conf_level = NULL, alpha = NULL,
                    adjust = NULL, draws = NULL, seed = NULL, threads = NULL, weights = NULL,
                    assay = NULL, sheet = NULL, samples_sheet = NULL, missing = NULL,
                    decimal = NULL, combine = NULL, summaries = NULL, header_line = NULL,
                    time = NULL, false_bound = NULL, names_from = NULL, values_from = NULL,
                    feature_type = NULL, layer = NULL, size_factors = NULL, annotations = NULL,
                    annotations_sheet = NULL, min_shift = NULL, below_limit = NULL,
                    last_line = NULL, encoding = NULL) {
  arguments <- given_arguments()
  new_result(run_core("test", arguments))
}
