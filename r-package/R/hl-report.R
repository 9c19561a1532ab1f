#' Write a report to send to a colleague
#'
#' Writes one HTML page that needs no network: the finding, the notes, three plots, a table to
#' search and sort, the settings, and a methods paragraph with its citation.
#'
#' @param result A result of [hl_test()]. If it has been filtered, the page says so.
#' @param path The file to write. An existing one is replaced whole, or not at all.
#' @inheritParams hl_test
#'
#' @return The file's path, invisibly.
#' @examples
#' result <- hl_test(hl_example(), group = "group", reference = "ALL")
#' page <- hl_report(result, tempfile(fileext = ".html"))
#' if (interactive()) browseURL(page)
#' @export
hl_report <- function(result, path, ...) {
  arguments <- given_arguments()
  arguments <- with_result(arguments)
  if (is_string(arguments[["path"]])) {
    arguments$path <- absolute_path(path)
  }
  run_core("report", arguments)
  invisible(arguments$path)
}

# Puts a result in the form in which the core takes it back: its own columns, and `about`.
with_result <- function(arguments) {
  result <- arguments[["result"]]
  check_result(result)
  run <- attr(result, ".run")
  columns <- unclass(result)[intersect(names(run$columns), names(result))]
  arguments$result <- new_frame(columns, nrow(result))
  arguments$about <- run$about
  arguments
}
