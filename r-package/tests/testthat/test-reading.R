test_that("missing applies to a data frame", {
  frame <- data.frame(group = c(0, 0, 0, 1, 1), f = c(0, 1, 3, 10, -999))
  expect_equal(hl_estimate(frame, group = "group", missing = c(0, -999)), c(f = 8))
})

test_that("header_line says where the table starts", {
  path <- tempfile(fileext = ".csv")
  on.exit(unlink(path))
  writeLines(c("a \"title", "x,y", "group,f", "A,1", "B,4"), path)
  expect_equal(hl_estimate(path, group = "group", header_line = 3), c(f = 3))
})
