# One job in the core, from request to reply. The protocol is in docs/bridge.md.

bridge <- function(signature, method, job, ...) {
  java_call("org/hlscan/bridge/Bridge", signature, method, job$id, ...)
}

# Runs one of the core's functions on a named list of R values. Returns `meta`, `about`, and
# `tables` as data frames.
run_core <- function(name, arguments = list()) {
  force(arguments)
  ensure_jvm()
  job <- new_job()
  on.exit(bridge("Z", "release", job))

  request <- list(
    `function` = name,
    options = encode_options(job, name, arguments),
    wrapper_options = as.list(own_options(name))
  )
  reply <- await(job, jsonlite::toJSON(
    request,
    auto_unbox = TRUE, null = "null", na = "null", json_verbatim = TRUE
  ))
  if (reply$state == "failed") {
    if (reply$kind == "memory") {
      abort_heap_full(reply$message)
    }
    # The documented class for a file that cannot be read or written is that of a bad value.
    abort(if (reply$kind == "io") "value" else reply$kind, reply$message, trace = reply$trace)
  }
  reply$tables <- lapply(reply$tables, decode_table, job = job)
  reply
}

new_job <- function() {
  # A counter leaves R's random numbers alone.
  jvm$jobs <- sum(jvm$jobs, 1L)
  job <- new.env(parent = emptyenv())
  job$id <- paste0("r", jvm$jobs)
  job$arrays <- 0L
  job
}

# R sees Ctrl-C only between calls into Java, so each wait is short.
await <- function(job, request) {
  progress <- new_progress(delay = if (interactive()) 1 else Inf)
  on.exit(progress$close())
  reply <- jsonlite::parse_json(bridge("S", "start", job, as.vector(request)))
  while (reply$state == "running") {
    progress$show(reply$fraction, reply$stage)
    Sys.sleep(0.001)
    reply <- jsonlite::parse_json(bridge("S", "poll", job, 100L))
  }
  reply
}

# A bar on standard error that appears after `delay` seconds, and wipes itself when closed.
new_progress <- function(delay) {
  due <- proc.time()[["elapsed"]] + delay
  width <- min(getOption("width"), 80) - 1
  state <- new.env(parent = emptyenv())
  list(
    show = function(fraction, stage) {
      if (!is.null(fraction) && proc.time()[["elapsed"]] >= due) {
        state$shown <- TRUE
        done <- strrep("=", floor(30 * fraction))
        line <- sprintf("[%-30s] %3.0f%% %s", done, floor(100 * fraction), stage %||% "")
        cat("\r", formatC(substr(line, 1, width), width = -width), sep = "", file = stderr())
      }
    },
    close = function() {
      if (isTRUE(state$shown)) cat("\r", strrep(" ", width), "\r", sep = "", file = stderr())
    }
  )
}

# The core's account of its functions: their options, with types and defaults, and their columns.
core_functions <- function() {
  if (is.null(jvm$functions)) {
    jvm$functions <- run_core("describe")$meta$functions
  }
  jvm$functions
}

# Hands numbers to Java, and returns the buffer that names them in a request.
put_numbers <- function(job, values) {
  if (is.object(values)) {
    # A class may give the stored bits another meaning, as integer64 does.
    values <- as.double(values)
  } else if (is.logical(values)) {
    # rJava would turn a logical NA into false.
    values <- as.integer(values)
  }
  if (length(values) > .Machine$integer.max - 8) {
    abort("value", "The data have over 2^31 values, more than Java takes from R at once. ",
          "Pass a sparse matrix, or the path of a file.")
  }
  method <- if (is.integer(values)) "putInts" else "putDoubles"
  if (length(values) == 1) {
    # rJava would pass a scalar. Longer vectors go bare: a .jarray holds heap until R collects it.
    values <- rJava::.jarray(as.vector(values))
  }
  job$arrays <- job$arrays + 1L
  name <- paste0("input", job$arrays)
  guard_copy(bridge("Z", method, job, name, values))
  list(array = name)
}

# When an array does not fit in the heap, rJava stops with an error of its own and leaves Java's
# pending.
guard_copy <- function(copy) {
  tryCatch(copy, error = function(e) {
    rJava::.jclear()
    if (grepl("OutOfMemoryError|new[A-Za-z]+Array", conditionMessage(e), useBytes = TRUE)) {
      abort_heap_full("The data do not fit in Java's memory.")
    }
    stop(e)
  })
}
