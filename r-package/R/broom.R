#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' Results under broom's column names
#'
#' @param x A result of [hl_test()], [hl_model()] or [hl_global_test()].
#' @param ... Ignored, as is usual for these generics.
#'
#' @return A tibble.
#'
#'   `tidy()` gives the table, or the global test's intervals, with the columns `term` (the
#'   feature), `contrast` (the comparison, or a model's term), `n.x`, `n.y`, `conf.low`,
#'   `conf.high`, `p.value`, `adj.p.value` and `std.error`. Other columns keep their names.
#'
#'   `glance()` gives one row. For a table: `n.comparisons`, then `n.tested` and `n.significant`
#'   over all of them, `method`, `alternative`, `conf.level`, `adjust` and `alpha`; it refuses a
#'   filtered table. For the global test: `statistic`, `critical.value`, `p.value`, `n.features`,
#'   `method` and `conf.level`.
#' @examples
#' result <- hl_test(iris, group = "Species", reference = "setosa")
#' tidy(result)
#' glance(result)
#' @export
tidy.hl_result <- function(x, ...) {
  with_broom_names(plain_table(x))
}

#' @rdname tidy.hl_result
#' @export
glance.hl_result <- function(x, ...) {
  check_result(x)
  if (nrow(x) < rows_in_run(x)) {
    abort(
      "value",
      "glance() describes a whole result, but this table has ", big(nrow(x)), " of its ",
      count_of(rows_in_run(x), "row"), ". Call it before filtering."
    )
  }
  counts <- attr(x, "counts")
  settings <- attr(x, "settings")
  new_tibble(list(
    n.comparisons = nrow(counts),
    n.tested = sum(counts$tested),
    n.significant = sum(counts$significant),
    method = settings$method,
    alternative = settings$alternative,
    conf.level = settings$conf_level,
    adjust = settings$adjust,
    alpha = settings$alpha
  ))
}

#' @rdname tidy.hl_result
#' @export
tidy.hl_global_test <- function(x, ...) {
  with_broom_names(x$intervals)
}

#' @rdname tidy.hl_result
#' @export
glance.hl_global_test <- function(x, ...) {
  new_tibble(list(
    statistic = x$statistic,
    critical.value = x$critical_value,
    p.value = x$p_value,
    n.features = nrow(x$intervals),
    method = x$settings$method,
    conf.level = x$settings$conf_level
  ))
}

with_broom_names <- function(table) {
  broom <- c(
    feature = "term", comparison = "contrast", n_x = "n.x", n_y = "n.y", conf_low = "conf.low",
    conf_high = "conf.high", p_value = "p.value", p_adjusted = "adj.p.value",
    std_error = "std.error"
  )
  if ("df" %in% names(table) && !"comparison" %in% names(table)) {
    broom <- c(broom, term = "contrast")
  }
  ours <- names(table) %in% names(broom)
  names(table)[ours] <- broom[names(table)[ours]]
  new_tibble(as.list(table), nrow(table))
}

# Where tibble is not installed, this behaves as a plain data frame.
new_tibble <- function(columns, rows = 1L) {
  structure(new_frame(columns, rows), class = c("tbl_df", "tbl", "data.frame"))
}
