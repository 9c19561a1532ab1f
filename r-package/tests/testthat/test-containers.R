x <- small_matrix()
group <- small_groups()
expected <- table_of(x, group = group, reference = "a")

expect_usual_table <- function(...) {
  testthat::expect_identical(table_of(..., reference = "a"), expected)
}

test_that("a matrix gives each column's median difference", {
  brute <- apply(x, 2, function(values) median_difference(values[7:12], values[1:6]))
  expect_identical(expected$estimate, unname(brute))
  expect_identical(expected$feature, colnames(x))
  expect_identical(unique(expected$comparison), "b vs a")
})

test_that("integer and transposed matrices, frames and tibbles give the same table", {
  expect_usual_table(`storage.mode<-`(x, "integer"), group = group)
  expect_usual_table(t(x), group = group)
  expect_usual_table(data.frame(x, arm = group), group = "arm")
  expect_usual_table(data.frame(gene = colnames(x), t(x), row.names = NULL), group = group)
  expect_usual_table(x, group = data.frame(arm = group))
  skip_if_not_installed("tibble")
  expect_usual_table(tibble::tibble(arm = group, tibble::as_tibble(x)), group = "arm")
})

test_that("a sheet, and labels with names, are matched by name", {
  sheet <- data.frame(sample = rownames(x), group = group)[c(7:12, 6:1), ]
  expect_usual_table(x, samples = sheet)
  expect_usual_table(x, samples = setNames(sheet, c("name", "arm")), group = "arm")
  expect_usual_table(x, samples = data.frame(group = sheet$group, row.names = sheet$sample))
  expect_usual_table(x, group = setNames(sheet$group, sheet$sample))
})

test_that("row numbers left by subsetting do not displace a column of names", {
  genes <- data.frame(gene = colnames(x), t(x), row.names = NULL)
  expect_identical(table_of(genes[c(9, 2), ], group = group)$feature, c("f9", "f2"))
  entrez <- data.frame(t(x), row.names = 101:114)
  expect_identical(table_of(entrez, group = group)$feature, as.character(101:114))
})

test_that("missing values of every type are missing, and come back as NA, never NaN", {
  expect_identical(hl_estimate(c(1, 2, NA, 4, NaN, 8)), 3.75)
  expect_identical(hl_estimate(c(1L, 2L, NA, 4L, 8L)), 3.75)
  expect_identical(table_of(c(TRUE, TRUE, FALSE, NA, NA, NA))$n_x, 3L)
  table <- table_of(data.frame(x[, 1:2], empty = NA), group = group)
  expect_identical(table$status, c("ok", "ok", "too_few"))
  expect_true(is.na(table$p_value[3]))
  expect_false(any(vapply(table[3, ], function(cell) is.double(cell) && is.nan(cell), NA)))
})

test_that("one value, one column and one name stay lists on the way to Java", {
  expect_identical(table_of(5)$status, "too_few")
  expect_identical(table_of(x[, 2, drop = FALSE], group = group)$estimate, expected$estimate[2])
  expect_identical(table_of(x, group = group, exclude = "f1")$feature, colnames(x)[-1])
})

test_that("empty data get an error of ours", {
  for (empty in list(x[0, ], x[, 0], data.frame())) {
    expect_error(hl_test(empty, group = group), class = "hlscan_value_error")
  }
})

test_that("infinite values cross both ways", {
  table <- table_of(c(1, 2, Inf), c(0, 0.5))
  expect_identical(table$estimate, median_difference(c(1, 2, Inf), c(0, 0.5)))
  expect_identical(c(table$conf_low, table$conf_high), c(-Inf, Inf))
})

test_that("a column that holds a matrix is spread out", {
  frame <- data.frame(f1 = x[, 1])
  frame$f2 <- x[, 2, drop = FALSE]
  frame$more <- I(x[, 3:4])
  table <- table_of(frame, group = group)
  expect_identical(table$feature, c("f1", "f2", "more.f3", "more.f4"))
  expect_identical(table$estimate, expected$estimate[1:4])
})

test_that("every form of sparse matrix equals its dense twin", {
  skip_if_not_installed("Matrix")
  dense <- x * (x > 20)
  dense[1, 1] <- NA
  sparse <- Matrix::Matrix(dense, sparse = TRUE)
  twin <- table_of(dense, group = group)
  expect_s4_class(sparse, "dgCMatrix")
  forms <- list(
    sparse, Matrix::t(sparse), as(sparse, "TsparseMatrix"), as(sparse, "RsparseMatrix"),
    as(sparse, "denseMatrix")
  )
  for (form in forms) {
    expect_identical(table_of(form, group = group), twin)
  }
  for (form in list(Matrix::forceSymmetric(sparse[, 1:12]), sparse[, 1:12] > 30)) {
    expect_identical(
      table_of(form, group = group, features_in = "columns"),
      table_of(as.matrix(form), group = group, features_in = "columns")
    )
  }
})

test_that("a sparse matrix is never made dense", {
  skip_if_not_installed("Matrix")
  # Dense, this would take 32 GB.
  huge <- Matrix::sparseMatrix(i = 1:3, j = 1:3, x = 2, dims = c(2e6, 2000))
  result <- quiet(hl_test(huge, group = gl(2, 1e6), features_in = "columns"))
  expect_identical(result$estimate, rep(0, 2000))
})

test_that("an ExpressionSet has features in rows and its own sample data", {
  skip_if_not_installed("Biobase")
  sheet <- Biobase::AnnotatedDataFrame(data.frame(arm = group, row.names = rownames(x)))
  set <- Biobase::ExpressionSet(t(x), sheet)
  expect_usual_table(set, group = "arm")
  Biobase::assayDataElement(set, "doubled") <- 2 * t(x)
  expect_usual_table(set, group = "arm")
  expect_identical(table_of(set, group = "arm", assay = "doubled")$estimate, 2 * expected$estimate)
})

test_that("a SummarizedExperiment gives its first assay, or the one chosen", {
  skip_if_not_installed("SummarizedExperiment")
  experiment <- SummarizedExperiment::SummarizedExperiment(
    list(counts = t(x), doubled = Matrix::Matrix(2 * t(x), sparse = TRUE)),
    colData = data.frame(`study arm` = group, check.names = FALSE)
  )
  experiment$runs <- S4Vectors::Rle(group)
  experiment$extra <- as.list(1:12)
  expect_usual_table(experiment, group = "study arm")
  expect_usual_table(experiment, group = "runs")
  expect_usual_table(experiment, group = experiment$runs)
  expect_usual_table(t(x), samples = SummarizedExperiment::colData(experiment), group = "runs")
  for (assay in list("doubled", 2)) {
    table <- table_of(experiment, group = "runs", assay = assay)
    expect_identical(table$estimate, 2 * expected$estimate)
  }
  square <- experiment[1:12, ]
  expect_identical(table_of(square, group = group)$estimate, expected$estimate[1:12])
  expect_error(hl_test(experiment, assay = "tpm"), "counts, doubled", class = "hlscan_value_error")
  expect_error(hl_test(x, assay = "counts"), "applies only", class = "hlscan_type_error")
})

test_that("the caller's data and random numbers are left alone", {
  withr::local_seed(1)
  seed <- .Random.seed
  own <- x + 0
  quiet(hl_test(own, group = group, method = "paper", transform = "log-counts"))
  hl_simulate(1, n_x = 5, n_features = 20, signals = 2)
  expect_identical(own, x)
  expect_identical(.Random.seed, seed)
})

test_that("row numbers out of order, beside a sheet without names, are refused", {
  data <- data.frame(f = c(1:4, 11:14))
  sheet <- data.frame(group = rep(c("a", "b"), each = 4))
  reversed <- function(table) table[8:1, , drop = FALSE]
  expect_error(hl_test(reversed(data), samples = sheet), "by number or by position")
  expect_error(hl_test(data, group = reversed(sheet)), "by number or by position")
  d <- reversed(data)
  sorted_back <- d[order(as.integer(rownames(d))), , drop = FALSE]
  expect_identical(table_of(sorted_back, samples = sheet)$estimate, 10)
  expect_identical(table_of(d, samples = sheet[c(2:8, 1), , drop = FALSE])$estimate, 10)
  expect_identical(table_of(d[-1, , drop = FALSE], samples = sheet)$estimate, 9.5)
  rownames(d) <- NULL
  expect_identical(table_of(d, samples = sheet)$estimate, -10)
})

test_that("integer row names of a sheet are names where the samples have them", {
  sheet <- data.frame(group = group, row.names = 101:112)[c(7:12, 1:6), , drop = FALSE]
  expect_usual_table(`rownames<-`(x, 101:112), samples = sheet)
  expect_usual_table(t(`rownames<-`(x, 101:112)), samples = sheet)
})

test_that("print() puts the larger shift first among features with the same statistic", {
  shifted <- outer(rep(0:1, each = 6), 1:12) + 1:12 / 100
  colnames(shifted) <- paste0("f", 1:12)
  result <- quiet(hl_test(shifted, group = rep(1:2, each = 6), features_in = "columns"))
  rows <- grep("^ *f[0-9]+ ", capture.output(print(result)), value = TRUE)
  expect_identical(sub(" .*", "", trimws(rows)), paste0("f", 12:3))
})
