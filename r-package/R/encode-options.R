# R values to the options of a request. Only the form is settled here: a value of the wrong form
# goes as "other", and the core says what is wrong with it.

# The arguments of the calling function, as a named list. Unknown ones keep their names but are
# never evaluated, since the core refuses them anyway.
given_arguments <- function() {
  frame <- parent.frame()
  declared <- names(formals(sys.function(sys.parent())))
  arguments <- mget(setdiff(declared, "..."), envir = frame)
  # mget() gives the empty symbol for an argument that has neither value nor default.
  absent <- vapply(arguments, function(value) is.symbol(value) && !nzchar(value), NA)
  arguments[absent] <- list(NULL)
  count <- if ("..." %in% declared) eval(quote(...length()), frame) else 0
  unknown <- as.character(names(eval(quote(substitute(list(...))), frame))[-1])
  if (sum(nzchar(unknown)) < count) {
    positional <- paste(declared[seq_len(match("...", declared) - 1)], collapse = " and ")
    abort("type", "Only ", positional, " can be given by position. Name the other arguments.")
  }
  arguments[unknown] <- list(NULL)
  arguments
}

encode_options <- function(job, name, arguments) {
  if (length(arguments) == 0) {
    return(structure(list(), names = character()))
  }
  declared <- core_functions()[[name]]$options
  types <- stats::setNames(
    vapply(declared, function(option) option$type, ""),
    vapply(declared, function(option) option$name, "")
  )
  job$assay <- arguments[["assay"]]
  if (!is.null(job$assay) && !is_experiment(arguments[["x"]])) {
    abort(
      "type",
      "`assay` applies only when `x` is a SummarizedExperiment, ExpressionSet or Seurat object."
    )
  }
  if (is_seurat(arguments[["x"]])) {
    job$layer <- arguments[["layer"]]
    arguments$layer <- NULL
  }
  if (!is.null(arguments[["names_from"]]) && is.data.frame(arguments[["x"]])) {
    # A long table's row names name nothing, and may be many.
    rownames(arguments[["x"]]) <- NULL
  }
  job$describes_features <- !is.null(arguments[["annotations"]] %||% arguments[["feature_type"]])
  arguments[own_options(name)] <- NULL
  Map(encode_option, arguments, types[names(arguments)], list(job))
}

# Arguments that only R has.
own_options <- function(name) {
  if (name %in% c("test", "model", "global_test", "estimate")) "assay" else character()
}

encode_option <- function(value, type, job) {
  if (is.null(value)) {
    return(NULL)
  }
  switch(type,
    data = encode_data(job, value),
    labels = encode_column_or_labels(job, value),
    covariates = encode_covariates(job, value),
    annotations = encode_annotations(job, value),
    texts = ,
    names = encode_names(job, value),
    encode_scalar(job, value)
  )
}

encode_scalar <- function(job, value) {
  if (!is.atomic(value) || length(value) != 1 || is.na(value) || is.complex(value)) {
    unconvertible(value)
  } else if (is.numeric(value)) {
    json_number(as.double(value))
  } else if (is.logical(value)) {
    as.vector(value)
  } else {
    encode_text(job, as.character(value))
  }
}

# jsonlite would round to 15 digits.
json_number <- function(number) {
  if (is.finite(number)) structure(sprintf("%.17g", number), class = "json") else format(number)
}

encode_names <- function(job, value) {
  if (is.numeric(value)) {
    lapply(as.double(value), json_number)
  } else if (is.character(value) || is.factor(value)) {
    json_names(job, value)
  } else {
    unconvertible(value)
  }
}

encode_column_or_labels <- function(job, value) {
  if (is_string(value)) {
    encode_text(job, value)
  } else if (is.data.frame(value) && ncol(value) == 1) {
    labels <- encode_labels(job, value[[1]])
    labels$name <- encode_text(job, names(value))
    labels$names <- text_row_names(job, value)
    labels$row_numbers <- row_numbers(job, value)
    labels
  } else if (is_labels(value)) {
    encode_labels(job, value)
  } else {
    unconvertible(value)
  }
}

encode_covariates <- function(job, value) {
  # Names of columns never repeat; the labels of a usable covariate always do.
  if (is.character(value) && is.null(dim(value)) && !anyDuplicated(value)) {
    json_names(job, value)
  } else if (is_labels(value)) {
    encode_labels(job, value)
  } else {
    encode_data(job, value)
  }
}

encode_annotations <- function(job, value) {
  if (is.list(value) && !is.object(value)) {
    return(unname(do.call(c, lapply(value, encode_annotations, job = job))))
  }
  if (is.character(value) && is.null(dim(value)) && is.null(names(value))) {
    return(lapply(value, function(text) {
      if (is_file(text)) encode_data(job, text) else encode_text(job, text)
    }))
  }
  list(encode_data(job, if (is.matrix(value)) as.data.frame(value) else value))
}

# A bare word is a column's name, whatever lies in the folder.
is_file <- function(text) {
  grepl("[./\\\\]", text) && utils::file_test("-f", text)
}

is_string <- function(value) {
  is.character(value) && length(value) == 1 && !is.na(value)
}

unconvertible <- function(value) {
  type <- if (is.object(value) || !is.atomic(value)) {
    class(value)[1]
  } else if (is.array(value)) {
    paste(mode(value), class(value)[1], "of", paste(dim(value), collapse = " x "))
  } else if (length(value) == 1 && is.na(value)) {
    "NA"
  } else {
    paste(mode(value), "vector of length", length(value))
  }
  list(kind = "other", type = type)
}
