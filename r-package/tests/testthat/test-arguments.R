x <- small_matrix()
group <- small_groups()

test_that("habits and slips are errors that name our argument", {
  ours <- c(
    conf.level = "conf_level", paired = "pair", mu = "null_value", grp = "group", ref = "reference",
    alt = "alternative", p.adjust.method = "adjust", assays = "assay"
  )
  for (habit in names(ours)) {
    expect_error(
      do.call(hl_test, c(list(x), setNames(list(1), habit))),
      paste0("\\b", ours[[habit]], "\\b"),
      class = "hlscan_type_error"
    )
  }
  expect_error(hl_test(x, conf.level = NULL), "conf_level", class = "hlscan_type_error")
  expect_error(hl_global_test(x, conf.level = 0.9), "conf_level", class = "hlscan_type_error")
  expect_error(hl_estimate(x, selfpairs = TRUE), "self_pairs", class = "hlscan_type_error")
  expect_error(hl_simulate(1, assay = 1), "assay", class = "hlscan_type_error")
  expect_error(hl_simulate(1, nx = 3), "n_x", class = "hlscan_type_error")
})

test_that("options are never taken by position, nor labels as y", {
  expect_error(hl_test(x, NULL, group), "by position", class = "hlscan_type_error")
  expect_error(hl_test(x, group), "group", class = "hlscan_error")
  expect_error(hl_test(x, factor(group)), "group", class = "hlscan_error")
})

test_that("arguments pass through another function's dots", {
  through <- function(...) hl_test(...)
  expect_identical(through(x, group = group, reference = "a"), small_result())
  expect_error(through(x, conf.level = 0.9), "conf_level")
})

test_that("a value of the wrong form is refused, never cut to fit", {
  wrong <- list(
    alpha = c(0.05, 0.01), alpha = NA, alpha = "0.05", method = c("rank", "mean"), method = mean,
    group = quote(arm), group = list(1, 2), exclude = TRUE, reference = NA_character_
  )
  for (i in seq_along(wrong)) {
    expect_error(do.call(hl_test, c(list(x), wrong[i]), quote = TRUE), names(wrong)[i],
                 class = "hlscan_type_error")
  }
  for (data in list(extra ~ group, array(1, c(2, 2, 2)), matrix("a", 2, 2), list(1, 2), 1i)) {
    expect_error(hl_test(data), class = "hlscan_type_error")
  }
  expect_error(hl_test(), "\\bx\\b", class = "hlscan_error")
  expect_error(hl_test(x, draws = 10.5, method = "paper"), "draws", class = "hlscan_error")
})

test_that("a bad value is an error with our class and the core's message", {
  error <- expect_error(hl_test(x, group = group, reference = "ctrl"), class = "hlscan_value_error")
  expect_s3_class(error, "hlscan_error")
  expect_match(conditionMessage(error), "ctrl.* is not a level")
  expect_no_match(conditionMessage(error), "java|Exception")
})

test_that("numbers cross with every digit, whatever R's options", {
  withr::local_options(OutDec = ",", digits = 3, scipen = -5)
  settings <- attr(small_result(null_value = 0.1 + 0.2, alpha = 1 / 3), "settings")
  expect_identical(settings$null_value, 0.1 + 0.2)
  expect_identical(settings$alpha, 1 / 3)
})

test_that("R's spelling of two-sided is accepted", {
  expect_identical(small_result(alternative = "two.sided"), small_result())
})

test_that("a note that needs attention is a warning of our class, and stays with the result", {
  call <- function() hl_test(x[4:9, ], group = group[4:9], reference = "a")
  warning <- tryCatch(call(), hlscan_warning = identity)
  expect_s3_class(warning, "warning")
  expect_true(conditionMessage(warning) %in% attr(quiet(call()), "notes"))
  printed <- paste(capture.output(print(quiet(call()))), collapse = " ")
  expect_match(printed, "The call gave 1 warning", fixed = TRUE)
  expect_false(grepl(substr(conditionMessage(warning), 1, 30), printed, fixed = TRUE))
})
