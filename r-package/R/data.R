#' Simulate one of the paper's cases
#'
#' @param case The case of Fan, Lou and Yu (2022): 1, 2, 3 and 7 have one sample; 4, 5, 6 and 8
#'   have two. By default, 1.
#' @param n_x,n_y The sizes of the groups; 300 and `n_x` by default.
#' @param n_features How many features; 400 by default.
#' @param shift How far the signals are shifted; 0.5 by default.
#' @param signals How many features are shifted; an eighth by default.
#' @param seed The seed, fixed by default. R's own random numbers are not used.
#' @inheritParams hl_test
#'
#' @return A list of two data frames: `data`, with samples in rows and, for two samples, a `group`
#'   column; and `truth`, with each feature's true shift.
#' @examples
#' simulated <- hl_simulate(1, n_x = 30, n_features = 100, signals = 10, shift = 1)
#' result <- hl_test(simulated$data, features_in = "columns")
#' table(found = result$significant, shifted = simulated$truth$shift != 0)
#' @export
hl_simulate <- function(case = NULL, ..., n_x = NULL, n_y = NULL, n_features = NULL, shift = NULL,
                        signals = NULL, seed = NULL) {
  arguments <- given_arguments()
  run_core("simulate", arguments)$tables[c("data", "truth")]
}

#' The Golub leukaemia data
#'
#' The expression of 3,051 genes in 27 acute lymphoblastic (`ALL`) and 11 acute myeloid (`AML`)
#' leukaemias.
#'
#' @return A data frame with a row for each sample: the column `group`, then one for each gene.
#' @source Golub et al. (1999), as preprocessed in the Bioconductor package multtest.
#' @examples
#' golub <- hl_example()
#' golub[c(1:2, 37:38), 1:4]
#' @export
hl_example <- function() {
  data <- run_core("example")$tables$data
  new_frame(as.list(data)[-1], nrow(data), data$sample)
}
