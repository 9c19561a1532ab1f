test_that("a table with nothing to test comes back with one warning", {
  x <- data.frame(group = rep(c("a", "b"), each = 3), flat = 1, half = c(2, 3, 5, NA, NA, NA))
  warnings <- capture_warnings(result <- hl_test(x, group = "group"))
  expect_length(warnings, 1)
  expect_match(warnings, "No feature could be tested")
  expect_equal(as.character(result$status), c("constant", "too_few"))
})

test_that("numbered batches are categories unless numeric", {
  x <- data.frame(g = rep(c("a", "b"), 12), batch = rep(1:3, 8), u = sin(1:24), v = cos((1:24)^2))
  estimates <- function(formula) suppressWarnings(hl_model(x, formula))$estimate
  expect_equal(estimates(~ g + batch), estimates(~ g + factor(batch)))
  expect_false(identical(estimates(~ g + batch), estimates(~ g + numeric(batch))))
})

test_that("a measurement is a group only as a factor", {
  x <- data.frame(age = c(31, 31, 31, 45, 45, 52, 60, 60, 67, 70), u = sin(1:10))
  expect_error(hl_test(x, group = "age"), "hl_model")
  x$age <- factor(x$age)
  expect_equal(nrow(suppressWarnings(hl_test(x, group = "age"))), 6)
})
