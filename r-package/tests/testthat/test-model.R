model_sheet <- function() {
  data.frame(
    stage = factor(rep(c("low", "mid", "high"), 4), c("low", "mid", "high")),
    arm = small_groups(),
    row.names = paste0("s", 1:12)
  )
}

model_of <- function(...) {
  quiet(hl_model(small_matrix(), ..., samples = model_sheet()))
}

test_that("a formula object is its text, and a factor keeps its order", {
  result <- model_of(~ trend(stage) * arm, test = ~ trend(stage):arm)
  text <- model_of("~trend(stage) * arm", test = "stage:arm")
  expect_identical(as.data.frame(result), as.data.frame(text))
  expect_named(result, unlist(core_functions()$model$columns))
  expect_identical(attr(result, "settings")$reference, "stage=low, arm=a")
  chosen <- model_of(~ arm + stage, reference = c(arm = "b", stage = "mid"))
  expect_identical(attr(chosen, "settings")$reference, "arm=b, stage=mid")
  expect_true(all(chosen$estimate[1:4] < -20))
})

test_that("a formula is never evaluated", {
  expect_error(model_of(~ stop("run")), "the only functions are")
  expect_error(model_of(~arm, group = "arm"), "term of `formula`")
})

test_that("a model prints, tidies, plots and reports", {
  result <- model_of(~ stage + arm, test = c("stage", "arm"), contrast = "stage: high - low")
  expect_output(print(result), "effect of arm (12 samples;", fixed = TRUE)
  expect_identical(names(tidy(result))[1:4], c("term", "contrast", "n", "df"))
  expect_identical(glance(result)$n.comparisons, 3L)
  page <- hl_report(result[result$term != "arm", ], withr::local_tempfile(fileext = ".html"))
  expect_match(paste(readLines(page), collapse = ""), "linear model ~ stage + arm", fixed = TRUE)
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  expect_s3_class(hl_plot(result, "forest"), "ggplot")
  expect_s3_class(plot(model_of(~stage)), "ggplot")
  expect_error(hl_plot(model_of(~stage), "volcano"), "no estimate")
})

test_that("levels 1 and 2 of a term are not taken for the names of numbered samples", {
  x <- matrix(sin(1:24), 3, dimnames = list(1:3, 1:8))
  sheet <- data.frame(arm = gl(2, 1, 8), block = gl(2, 4))
  result <- quiet(hl_model(x, ~ arm + block, samples = sheet, features_in = "rows"))
  expect_equal(result$n, rep(8, 3))
})

test_that("slopes agree with a median regression on the differences of all pairs", {
  skip_if_not_installed("quantreg")
  withr::local_seed(2)
  n <- 60
  sheet <- data.frame(age = stats::runif(n, 20, 70), sex = rep(c("f", "m"), n / 2))
  columns <- cbind(sheet$age, sheet$sex == "m")
  x <- matrix(stats::rt(n * 40, 3), n) + drop(columns %*% c(0.1, 2))
  result <- quiet(hl_model(x, ~ age + sex, test = c("age", "sex"), samples = sheet))
  pairs <- utils::combn(n, 2)
  across <- columns[pairs[1, ], ] - columns[pairs[2, ], ]
  exact <- apply(x, 2, function(y) {
    quantreg::rq.fit(across, y[pairs[1, ]] - y[pairs[2, ]], method = "fn")$coefficients
  })
  # The loss is rounded within one spread, which moves a slope by a small part of its error.
  error <- (result$conf_high - result$conf_low) / 4
  gap <- abs(result$estimate - as.vector(t(exact))) / error
  expect_lt(mean(gap), 0.15)
  expect_lt(max(gap), 0.5)
})

test_that("dates and durations are numbers of days", {
  days <- c(0, 1, 3, 10, 11, 30, 31, 45, 70, 71, 90, 200)
  values <- small_matrix() + 0.5 * days
  slopes <- function(t) {
    quiet(hl_model(unname(values), ~t, samples = data.frame(g = "a", t = t)))$estimate
  }
  expect_equal(slopes(as.Date("2024-02-20") + days), slopes(days))
  expect_equal(slopes(as.POSIXct("2024-02-20 10:00", "UTC") + 86400 * days), slopes(days))
  expect_equal(slopes(as.difftime(24 * days, units = "hours")), slopes(days))
})

test_that("a logical column is an outcome", {
  data <- data.frame(won = c(TRUE, rep(FALSE, 4), NA, rep(TRUE, 6)), arm = small_groups())
  expect_equal(table_of(data, group = "arm", method = "mean")$estimate, 0.8)
})
