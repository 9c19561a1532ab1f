test_that("a table with nothing to test comes back with one warning", {
  x <- data.frame(group = rep(c("a", "b"), each = 3), flat = 1, half = c(2, 3, 5, NA, NA, NA))
  warnings <- capture_warnings(result <- hl_test(x, group = "group"))
  expect_length(warnings, 1)
  expect_match(warnings, "No feature could be tested")
  expect_equal(as.character(result$status), c("constant", "too_few"))
})
