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

test_that("a gzipped file in another encoding is read up to its last line", {
  path <- withr::local_tempfile(fileext = ".csv.gz")
  file <- gzfile(path, "wb")
  text <- "id,\u0142\u00f3d\u017a\na,1\nb,2\nc,6\nd,50\n"
  writeBin(iconv(text, "UTF-8", "CP1250", toRaw = TRUE)[[1]], file)
  close(file)
  table <- table_of(path, encoding = "windows-1250", last_line = 4)
  expect_identical(enc2utf8(table$feature), "\u0142\u00f3d\u017a")
  expect_identical(table$estimate, 3.5)
})
