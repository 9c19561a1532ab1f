# The table of hl_test() or hl_model(): a data frame whose attributes describe the run that made it.

run_attributes <- c("settings", "version", "counts", "notes", "needs_attention", "scores", ".run")

# What the settings and counts vouch for. Features may be renamed, to gene symbols say.
finding_columns <- c(
  "comparison", "term", "estimate", "conf_low", "conf_high", "statistic", "p_value", "p_adjusted",
  "significant"
)

findings_of <- function(x) {
  intersect(finding_columns, names(attr(x, ".run")$columns))
}

new_result <- function(reply) {
  table <- reply$tables$table
  meta <- reply$meta
  structure(
    table,
    class = c("hl_result", "data.frame"),
    settings = decode_settings(meta$settings),
    version = meta$version,
    counts = decode_counts(meta$counts),
    notes = raise_notes(meta$notes),
    needs_attention = warned(meta$notes),
    scores = reply$tables$scores,
    # The original columns share memory with the table's own. They tell what has become of it
    # under any verb of any package, including those that copy attributes blindly.
    .run = list(about = reply$about, summary = meta$summary, columns = as.list(table))
  )
}

is_untouched <- function(x) {
  identical(unclass(x)[seq_along(x)], attr(x, ".run")$columns)
}

# How many of the run's rows `x` holds, in any order and beside any other columns. NA if it has
# rows that the run did not give (repeated, altered or from another run), or if one cannot tell.
rows_of_run <- function(x) {
  original <- attr(x, ".run")$columns
  if (is.null(original) || !all(findings_of(x) %in% names(x))) {
    return(NA_integer_)
  }
  # The first original row with the same findings, refined one column at a time.
  kind <- rep(1, length(original$statistic))
  kind_in_x <- rep(1, nrow(x))
  for (name in findings_of(x)) {
    key <- kind * length(kind) + match(original[[name]], original[[name]])
    key_in_x <- kind_in_x * length(kind) + match(x[[name]], original[[name]])
    kind <- as.double(match(key, key))
    kind_in_x <- as.double(match(key_in_x, key))
  }
  fits <- !anyNA(kind_in_x) &&
    all(tabulate(kind_in_x, length(kind)) <= tabulate(kind, length(kind)))
  if (fits) nrow(x) else NA_integer_
}

rows_in_run <- function(x) {
  length(attr(x, ".run")$columns$statistic)
}

# Stops unless `result` is hl_test()'s table, or some of its rows.
check_result <- function(result) {
  if (!is.data.frame(result) || is.null(attr(result, ".run"))) {
    abort(
      "type",
      "result must be the table of hl_test(), with its attributes. Filtering, sorting and ",
      "merge(result, other) keep them; writing it as text does not."
    )
  }
  if (is.na(rows_of_run(result))) {
    abort(
      "value",
      "The table no longer matches the run of hl_test() that made it. Use rows of one run, none ",
      "twice, and leave these columns as they were: ", toString(findings_of(result)), "."
    )
  }
}

plain_table <- function(x) {
  new_frame(unclass(x)[seq_along(x)], nrow(x), .row_names_info(x, 0L))
}

keep_run <- function(table, from) {
  if (is.data.frame(table)) {
    for (name in run_attributes) {
      attr(table, name) <- attr(from, name, exact = TRUE)
    }
    class(table) <- union("hl_result", class(table))
  }
  table
}

# Base R drops attributes when it picks columns, as subset() always does, and when it merges.
#' @export
`[.hl_result` <- function(x, ...) {
  keep_run(NextMethod(), x)
}

#' @export
merge.hl_result <- function(x, y, ...) {
  keep_run(NextMethod(), x)
}

#' @export
as.data.frame.hl_result <- function(x, ...) {
  as.data.frame(plain_table(x), ...)
}
