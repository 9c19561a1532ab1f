x <- small_matrix()
group <- small_groups()

test_that("a factor's order sets the reference, and unused levels are ignored", {
  table <- table_of(x, group = factor(group, c("unused", "b", "a")))
  expect_identical(unique(table$comparison), "a vs b")
  expect_identical(table$estimate, -small_result()$estimate)
  framed <- table_of(data.frame(x, arm = factor(group, c("b", "a"))), group = "arm")
  expect_identical(framed, table)
})

test_that("labels may be numbers, logicals or dates, and so may the reference", {
  for (levels in list(c(0.1, 10), 2:1, c(TRUE, FALSE), as.Date(c("2024-03-01", "2023-01-01")))) {
    table <- table_of(x, group = rep(levels, each = 6), reference = levels[1])
    expect_identical(table$estimate, small_result()$estimate)
    expect_identical(table$comparison[1], paste(levels[2], "vs", levels[1]))
  }
})

test_that("a sample without a label is left out", {
  for (labels in list(replace(group, 1, NA), addNA(factor(replace(group, 1, NA))))) {
    expect_identical(table_of(x, group = labels), table_of(x[-1, ], group = group[-1]))
  }
})

test_that("two tables are matched by feature name", {
  table <- table_of(x[7:12, ], x[1:6, 14:1], features_in = "columns")
  expect_identical(table$estimate, small_result()$estimate)
})

test_that("pairs, in any order, are a one-sample test of the differences", {
  table <- table_of(x, group = group, pair = c(1:6, 6:1), reference = "a")
  expect_identical(table$estimate, unname(apply(x[12:7, ] - x[1:6, ], 2, median_average)))
})

test_that("a subject counts once in a group, by its median", {
  subject <- rep(letters[1:4], each = 3)
  table <- table_of(x, group = group, subject = subject, reference = "a")
  medians <- apply(x, 2, tapply, subject, median)
  expect_identical(table$estimate[1], median_difference(medians[3:4, 1], medians[1:2, 1]))
  expect_identical(unique(table$n_x), 2L)
})

test_that("several groups go against the rest, or against a reference", {
  rest <- table_of(iris, group = "Species")
  expect_identical(unique(rest$comparison), paste(levels(iris$Species), "vs rest"))
  expect_equal(rest$estimate[1], median_difference(iris[1:50, 1], iris[51:150, 1]))
  against <- table_of(iris, group = "Species", reference = "setosa")
  expect_identical(unique(against$comparison), c("versicolor vs setosa", "virginica vs setosa"))
})

test_that("covariates may be named or given, and remove a confounder's effect", {
  withr::local_seed(1)
  sheet <- data.frame(group = rep(c("a", "b"), each = 30), batch = c("u", "v"))
  sheet$age <- rnorm(60) + (sheet$group == "b")
  values <- 3 * sheet$age + 2 * (sheet$batch == "v") + matrix(rnorm(60 * 8, sd = 0.3), 60)
  run <- function(covariates) {
    table_of(values, samples = sheet, reference = "a", covariates = covariates)
  }
  named <- run(c("age", "batch"))
  expect_true(all(run(NULL)$estimate > 2))
  expect_true(all(abs(named$estimate) < 0.5))
  expect_identical(run(sheet[c("age", "batch")]), named)
  expect_identical(run(sheet$age), run("age"))
  expect_identical(run(cbind(age = sheet$age)), run("age"))
  expect_identical(run(sheet$batch), run("batch"))
  expect_equal(run(factor(sheet$batch)), run("batch"))
  expect_error(run(c("age", "height")), "height", class = "hlscan_value_error")
})

test_that("hidden factors come with each sample's scores", {
  withr::local_seed(1)
  hidden <- rnorm(40)
  values <- outer(hidden, runif(200, -2, 2)) + rnorm(40 * 200)
  rownames(values) <- paste0("s", 1:40)
  result <- quiet(hl_test(values, group = rep(c("a", "b"), 20), hidden_factors = "auto"))
  scores <- attr(result, "scores")
  expect_named(scores, c("sample", "factor_1"))
  expect_identical(scores$sample, rownames(values))
  expect_gt(abs(cor(scores$factor_1, hidden)), 0.95)
  expect_null(attr(small_result(), "scores"))
})

test_that("on Golub, rank agrees with wilcox.test on every gene without ties", {
  golub <- hl_example()
  aml <- golub$group == "AML"
  expect_identical(c(dim(golub), sum(aml)), c(38L, 3052L, 11L))
  table <- table_of(golub, group = "group", reference = "ALL", method = "rank")
  untied <- which(!vapply(golub[-1], anyDuplicated, 0L))
  expect_gt(length(untied), 2000)
  oracle <- vapply(golub[-1][untied], function(values) {
    test <- wilcox.test(values[aml], values[!aml], exact = TRUE, conf.int = TRUE)
    c(test$estimate, test$conf.int, test$p.value)
  }, numeric(4))
  ours <- t(table[untied, c("estimate", "conf_low", "conf_high", "p_value")])
  expect_lt(max(abs(ours[1:3, ] - oracle[1:3, ])), 1e-12)
  expect_lt(max(abs(ours[4, ] / oracle[4, ] - 1)), 1e-9)
})

test_that("an estimate is a number for a vector, and a named vector for a table", {
  expect_identical(hl_estimate(c(1, 2, 4, 8)), 3.75)
  expect_identical(hl_estimate(c(1, 2, 4, 8), self_pairs = TRUE), 3.5)
  expect_identical(hl_estimate(x, features_in = "columns"), apply(x, 2, median_average))
  several <- hl_estimate(iris, group = "Species", reference = "setosa")
  expect_equal(
    several["Sepal.Width", "virginica vs setosa"],
    median_difference(iris[101:150, 2], iris[1:50, 2])
  )
})
