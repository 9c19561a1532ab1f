#' @export
print.hl_result <- function(x, ...) {
  if (is_untouched(x)) {
    print_summary(x, ...)
  } else {
    held <- rows_of_run(x)
    if (isTRUE(held < rows_in_run(x))) {
      cat("# ", big(held), " of the ", count_of(rows_in_run(x), "row"), " of a result\n", sep = "")
    }
    print(plain_table(x), ...)
  }
  invisible(x)
}

print_summary <- function(x, digits = 3, ...) {
  cat(wrap(strsplit(attr(x, ".run")$summary, "\n")[[1]]), "", sep = "\n")
  table <- plain_table(x)
  if (nrow(table) > 10) {
    cat("Top 10 of ", count_of(nrow(table), "row"), ", strongest evidence first:\n", sep = "")
    settings <- attr(x, "settings")
    distance <- switch(settings$alternative, less = `-`, greater = identity, abs)
    # Features whose groups do not overlap share a statistic, so the larger shift goes first.
    shift <- distance(table$estimate - settings$null_value)
    table <- table[order(-distance(table$statistic), -shift)[1:10], ]
  }
  # Few enough to fit a line.
  columns <- c(
    "feature", label_column(table), if (nrow(attr(x, "counts")) > 1) c("comparison", "term"),
    if (anyNA(table$estimate) && "df" %in% names(table)) c("df", "statistic"),
    if (!all(is.na(table$estimate))) c("estimate", "conf_low", "conf_high"),
    "p_value", "p_adjusted", "log2_fold", if (any(table$status != "ok")) c("auc", "status")
  )
  print(table[intersect(columns, names(table))], digits = digits, row.names = FALSE)
  print_notes(attr(x, "notes"), attr(x, "needs_attention"))
}

# The first annotation of text, if any. Annotations lie between the feature and the comparison.
label_column <- function(table) {
  family <- match(if ("auc" %in% names(table)) "comparison" else "term", names(table))
  annotations <- table[seq_len(family - 1)][-1]
  utils::head(names(Filter(is.character, annotations)), 1)
}

# Warnings were raised by the call, so they are only counted here.
print_notes <- function(notes, warned) {
  lines <- sprintf("Note: %s", setdiff(notes, warned))
  if (length(warned) > 0) {
    count <- count_of(length(warned), "warning")
    lines <- c(lines, paste0("The call gave ", count, ': see attr(, "needs_attention").'))
  }
  if (length(lines) > 0) {
    cat("", wrap(lines), sep = "\n")
  }
}

wrap <- function(lines) {
  strwrap(lines, width = getOption("width"), exdent = 2)
}

big <- function(count) {
  formatC(count, format = "d", big.mark = ",", decimal.mark = ".")
}

count_of <- function(count, noun) {
  paste0(big(count), " ", noun, if (count != 1) "s")
}
