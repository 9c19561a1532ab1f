# `kind` is the core's (value, type, memory, internal), or "java" for a JVM that cannot be used.
# The call is left out: under do.call() it would hold the whole matrix.
abort <- function(kind, ..., trace = NULL) {
  stop(errorCondition(
    paste0(...),
    java_trace = trace,
    class = c(paste0("hlscan_", kind, "_error"), "hlscan_error")
  ))
}

# Warns of the notes that need attention, and returns the text of all.
raise_notes <- function(notes) {
  for (note in notes) {
    if (note$needs_attention) {
      warning(warningCondition(note$text, class = "hlscan_warning"))
    }
  }
  note_texts(notes)
}

warned <- function(notes) {
  note_texts(Filter(function(note) note$needs_attention, notes))
}

note_texts <- function(notes) {
  vapply(notes, function(note) note$text, "")
}

need_package <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort("package", purpose, " needs the package ", package, ". Install it and try again.")
  }
}
