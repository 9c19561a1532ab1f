# Notes have tests of their own; elsewhere they would be noise.
quiet <- function(code) {
  suppressWarnings(code, classes = "hlscan_warning")
}

table_of <- function(...) {
  as.data.frame(quiet(hl_test(...)))
}

# Twelve samples in rows by 14 whole-numbered features, of which the first four are 50 higher in b.
small_matrix <- function() {
  values <- withr::with_seed(1, sample(12 * 14) %% 41)
  x <- matrix(values, 12, 14, dimnames = list(paste0("s", 1:12), paste0("f", 1:14)))
  x[7:12, 1:4] <- x[7:12, 1:4] + 50
  x
}

small_groups <- function() {
  rep(c("a", "b"), each = 6)
}

small_result <- function(...) {
  quiet(hl_test(small_matrix(), group = small_groups(), reference = "a", ...))
}

median_difference <- function(x, y) {
  stats::median(outer(x, y, "-"), na.rm = TRUE)
}

median_average <- function(x) {
  stats::median(colMeans(utils::combn(x[!is.na(x)], 2)))
}

# Runs a function in a new R, since a JVM starts only once.
in_new_r <- function(code, ..., env = character()) {
  skip_if_not_installed("callr")
  callr::r(code, args = list(...), env = c(callr::rcmd_safe_env(), env), timeout = 200)
}

# A path under the folder that an environment variable names; the test is skipped without it.
path_under <- function(variable, ...) {
  skip_if(Sys.getenv(variable) == "", paste(variable, "is not set"))
  file.path(Sys.getenv(variable), ...)
}
