#' Robust, tuning-free tests of shifts in many features at once
#'
#' Start with [hl_test()], or with `vignette("hlscan")`.
#'
#' @section Java:
#' The statistics run in Java 17 or later, which starts on first use and may take up to half of
#' the machine's memory. To choose the limit, run `options(java.parameters = "-Xmx8g")` before
#' any package starts Java. If another package has started it, hlscan shares that one.
#'
#' One call uses every core. Java cannot run in a process forked after it started, so use
#' [parallel::makeCluster()] rather than [parallel::mclapply()].
#'
#' @section Conditions:
#' Every error has the class `hlscan_error`, and one of these:
#'
#' | Class | Cause |
#' |---|---|
#' | `hlscan_value_error` | a bad value, option or file |
#' | `hlscan_type_error` | an argument of the wrong type, or an unknown argument |
#' | `hlscan_memory_error` | Java's heap is full |
#' | `hlscan_java_error` | Java is too old, cannot start, or was forked |
#' | `hlscan_package_error` | an optional package is missing |
#' | `hlscan_internal_error` | a fault in hlscan; the field `java_trace` says where |
#'
#' A note that needs your attention is a warning of class `hlscan_warning`.
#'
#' @references Fan, J., Lou, Z. and Yu, M. (2022). Robust high-dimensional tuning free multiple
#'   testing. arXiv:2211.11959.
#' @keywords internal
"_PACKAGE"
