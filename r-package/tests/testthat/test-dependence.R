set.seed(1)
shocks <- matrix(rnorm(120 * 30), 120)
series <- apply(shocks, 2, stats::filter, 0.6, "recursive")

test_that("dates, times, text and a ts object's own time give the same order", {
  expected <- table_of(series, time = 1:120)
  days <- as.Date("2020-01-01") + 0:119
  monthly <- ts(series, start = 2010, frequency = 12)
  for (time in list(days, as.POSIXct(days), format(days, "%d.%m.%Y"), stats::time(monthly))) {
    expect_identical(table_of(series, time = time), expected)
  }
  expect_true(all(expected$p_value >= table_of(series)$p_value))
  expect_identical(quiet(hl_global_test(series, time = days))$settings$calibration, "blocks")
  expect_warning(suppressMessages(hl_test(series)), "time")
})

test_that("few pairs get step-down and a bound, which the summary states", {
  changes <- sweep(shocks[1:12, ], 2, rep(c(5, 0), c(10, 20)), "+")
  result <- quiet(hl_test(changes, adjust = "step-down", false_bound = TRUE))
  expect_identical(result$significant, rep(c(TRUE, FALSE), c(10, 20)))
  expect_equal(max(result$false_at_most[1:10]), 0)
  expect_output(print(result), "confidence")
})
