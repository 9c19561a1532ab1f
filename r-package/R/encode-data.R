# R containers to the data objects of a request.

encode_data <- function(job, value) {
  if (is_string(value)) {
    list(kind = "file", path = encode_text(job, absolute_path(value)))
  } else if (is_gene_list(value) || is_experiment(value)) {
    encode_object(job, value)
  } else if (isS4(value)) {
    encode_s4(job, value)
  } else if (is.data.frame(value)) {
    encode_frame(job, value)
  } else if (is_numbers(value) && length(dim(value)) <= 2) {
    if (is.matrix(value)) encode_matrix(job, value) else encode_vector(job, value)
  } else if (is_labels(value)) {
    encode_labels(job, value)
  } else {
    unconvertible(value)
  }
}

is_numbers <- function(value) {
  is.numeric(value) || is.logical(value)
}

is_labels <- function(value) {
  is_column <- is.atomic(value) || inherits(value, "POSIXlt") || is_s4(value, "Rle")
  is_column && length(dim(value)) < 2
}

is_s4 <- function(value, class) {
  isS4(value) && methods::is(value, class)
}

encode_s4 <- function(job, value) {
  if (is_s4(value, "sparseMatrix") || is_s4(value, "SparseArray")) {
    encode_sparse(job, value)
  } else if (is_s4(value, "DataFrame")) {
    encode_frame(job, plain_frame(value))
  } else if (is_s4(value, "AnnotatedDataFrame")) {
    encode_frame(job, Biobase::pData(value))
  } else if (is_s4(value, "Matrix") || is_s4(value, "DelayedMatrix")) {
    encode_lazy_matrix(job, value)
  } else {
    unconvertible(value)
  }
}

encode_vector <- function(job, value) {
  list(kind = "vector", values = put_numbers(job, value), names = json_names(job, names(value)))
}

shape_of <- function(job, kind, value) {
  list(
    kind = kind, rows = nrow(value), columns = ncol(value), order = "column",
    row_names = json_names(job, rownames(value)), column_names = json_names(job, colnames(value))
  )
}

encode_matrix <- function(job, value) {
  c(shape_of(job, "matrix", value), list(values = put_numbers(job, value)))
}

encode_lazy_matrix <- function(job, value) {
  if (is_s4(value, "DelayedMatrix") && DelayedArray::is_sparse(value)) {
    encode_sparse(job, value)
  } else {
    encode_data(job, methods::as(value, "matrix"))
  }
}

encode_sparse <- function(job, value) {
  need_package("Matrix", "A sparse matrix")
  # A symmetric, triangular or pattern matrix stores less than it holds; a dgCMatrix does not.
  for (class in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    value <- methods::as(value, class)
  }
  c(shape_of(job, "sparse", value), list(
    pointers = put_numbers(job, value@p),
    indices = put_numbers(job, value@i),
    values = put_numbers(job, value@x)
  ))
}

# Bioconductor's DataFrame as a data frame. Its own as.data.frame() would rewrite the names.
plain_frame <- function(value) {
  columns <- lapply(stats::setNames(seq_along(value), names(value)), function(j) value[[j]])
  new_frame(columns, nrow(value), rownames(value))
}

new_frame <- function(columns, rows, row_names = NULL) {
  if (is.null(row_names)) {
    row_names <- .set_row_names(rows)
  }
  structure(columns, class = "data.frame", row.names = row_names)
}

encode_frame <- function(job, value) {
  columns <- flat_columns(value)
  # read.csv() reads an empty column as logical.
  is_number <- function(column) is.numeric(column) || (is.logical(column) && all(is.na(column)))
  numeric <- vapply(columns, is_number, NA, USE.NAMES = FALSE)
  numbers <- columns[numeric]
  classed <- vapply(numbers, is.object, NA)
  numbers[classed] <- lapply(numbers[classed], as.double)
  list(
    kind = "frame",
    rows = nrow(value),
    row_names = text_row_names(job, value),
    row_numbers = row_numbers(job, value),
    column_names = json_names(job, as.character(names(columns))),
    order = "column",
    values = put_numbers(job, c(logical(), unlist(numbers, use.names = FALSE))),
    others = lapply(which(!numeric), function(j) {
      c(encode_labels(job, unname(columns[[j]])), list(position = j - 1L))
    })
  )
}

# The columns of a frame, with those that hold a matrix (as scale() returns) or a frame spread out.
flat_columns <- function(value) {
  columns <- unclass(value)
  attributes(columns) <- list(names = names(value))
  nested <- lengths(lapply(columns, dim)) == 2
  if (!any(nested)) {
    return(columns)
  }
  do.call(c, lapply(seq_along(columns), function(j) {
    if (!nested[j]) {
      return(columns[j])
    }
    column <- columns[[j]]
    parts <- flat_columns(as.data.frame(if (is.matrix(column)) unclass(column) else column))
    name <- names(columns)[j]
    stats::setNames(parts, if (length(parts) == 1) name else paste0(name, ".", names(parts)))
  }))
}

# A frame's row names if they are text, or else NULL.
text_row_names <- function(job, value) {
  row_names <- attr(value, "row.names")
  if (is.character(row_names)) json_names(job, row_names)
}

# Integer row names are identifiers (Entrez, say) or what subsetting left behind. The core decides.
row_numbers <- function(job, value) {
  row_names <- attr(value, "row.names")
  if (is.character(row_names)) {
    NULL
  } else if (identical(row_names, seq_along(row_names))) {
    list(first = 1L, length = length(row_names))
  } else {
    list(values = json_names(job, row_names))
  }
}

encode_labels <- function(job, value) {
  if (is_s4(value, "Rle")) {
    value <- rep(value@values, value@lengths)
  }
  content <- if (is.factor(value)) {
    # factor() drops unused levels, and makes a level NA missing again.
    used <- factor(value)
    list(
      type = "factor",
      levels = json_names(job, levels(used)),
      codes = put_numbers(job, as.integer(used) - 1L)
    )
  } else if (inherits(value, "difftime")) {
    unit <- as.double(as.difftime(1, units = units(value)), units = "days")
    list(
      type = "number", values = put_numbers(job, as.double(value)),
      days_per_unit = json_number(unit)
    )
  } else if (is.numeric(value)) {
    list(type = "number", values = put_numbers(job, as.double(value)))
  } else if (is.logical(value)) {
    list(type = "logical", values = I(as.vector(value)))
  } else if (inherits(value, c("Date", "POSIXt"))) {
    list(type = "date", values = I(unname(sub(" ", "T", format(value)))))
  } else if (is.atomic(value)) {
    # Each text goes once: a long table repeats a few by the million.
    texts <- as.character(value)
    levels <- unique(texts[!is.na(texts)])
    codes <- match(texts, levels, nomatch = 0L) - 1L
    list(type = "text", levels = I(encode_text(job, levels)), codes = put_numbers(job, codes))
  } else {
    cells <- vapply(as.list(value), function(cell) toString(format(cell)), "")
    list(type = "text", values = I(encode_text(job, cells)))
  }
  c(list(kind = "labels"), content, list(names = json_names(job, names(value))))
}
