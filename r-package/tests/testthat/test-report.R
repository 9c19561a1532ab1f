page_of <- function(result) {
  withr::local_dir(withr::local_tempdir())
  path <- expect_invisible(hl_report(result, "page.html"))
  expect_identical(path, file.path(getwd(), "page.html"))
  paste(readLines(path, encoding = "UTF-8", warn = FALSE), collapse = "\n")
}

test_that("the report is written where R is, and has the finding", {
  page <- page_of(small_result())
  expect_match(page, "^<!doctype html>", ignore.case = TRUE)
  expect_match(page, "of 14 features differ")
  expect_no_match(page, "was filtered")
})

test_that("a filtered, merged and renamed table is reported as a part", {
  symbols <- data.frame(feature = c("f1", "f9"), symbol = c("CST3", "ZYX"))
  part <- merge(small_result(), symbols)
  part$feature <- part$symbol
  page <- page_of(part)
  expect_match(page, "was filtered")
  expect_match(page, "CST3")
})

test_that("a path that cannot be written, or none, is an error of ours", {
  absent <- file.path(tempfile(), "page.html")
  expect_error(hl_report(small_result(), absent), "page.html", class = "hlscan_value_error")
  expect_error(hl_report(small_result()), "path", class = "hlscan_error")
})
