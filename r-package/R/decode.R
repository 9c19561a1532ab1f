# The core's reply to R values.

decode_table <- function(table, job) {
  columns <- lapply(table$columns, decode_column, job = job)
  names(columns) <- vapply(table$columns, function(column) column$name, "")
  if (!is.null(table$matrix)) {
    names <- as.character(table$matrix$column_names)
    values <- get_doubles(job, table$matrix$values)
    dim(values) <- c(table$rows, length(names))
    columns <- c(columns, lapply(stats::setNames(seq_along(names), names), function(j) values[, j]))
  }
  new_frame(columns, table$rows)
}

decode_column <- function(column, job) {
  switch(column$type,
    number = get_doubles(job, column$values),
    integer = get_integers(job, column$values),
    logical = as.logical(get_integers(job, column$values)),
    text = {
      codes <- get_integers(job, column$codes)
      codes[codes < 0] <- NA
      decode_text(job, as.character(unlist(column$levels)))[codes + 1L]
    }
  )
}

get_integers <- function(job, buffer) {
  bridge("[I", "ints", job, buffer$array)
}

get_doubles <- function(job, buffer) {
  values <- bridge("[D", "doubles", job, buffer$array)
  values[is.na(values)] <- NA_real_
  values
}

# JSON spells a missing number null, and an infinite one as text.
decode_number <- function(value) {
  if (is.null(value)) NA_real_ else as.double(value)
}

decode_settings <- function(settings) {
  lapply(settings, function(value) {
    # JSON does not tell 0 from 0L, and a setting's type must not depend on its value.
    if (is.list(value)) as.character(value) else if (is.numeric(value)) as.double(value) else value
  })
}

decode_counts <- function(counts) {
  field <- function(name) unlist(lapply(counts, function(count) count[[name]] %||% NA_integer_))
  fields <- names(counts[[1]])
  new_frame(lapply(stats::setNames(fields, fields), field), length(counts))
}

`%||%` <- function(value, otherwise) {
  if (is.null(value)) otherwise else value
}
