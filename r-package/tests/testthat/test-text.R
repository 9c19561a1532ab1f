awkward <- c("caf\u00e9", "\u03b2-actin", "\U0001f9ec", "a\"b\\c", "<script>", "=A1", "007", "NA")

test_that("names come back as they were given, repeats and missing ones too", {
  names <- c(awkward, "twice", "twice", NA, iconv("na\u00efve", "UTF-8", "latin1"), "a b", "1e3")
  x <- small_matrix()
  colnames(x) <- names
  expect_identical(table_of(x, group = small_groups())$feature, names)
})

test_that("in the C locale, unmarked UTF-8 survives in names, labels and messages", {
  seen <- in_new_r(env = c(LC_ALL = "C"), x = small_matrix(), function(x) {
    cafe <- rawToChar(as.raw(c(0x63, 0x61, 0x66, 0xc3, 0xa9)))
    colnames(x)[1] <- cafe
    group <- rep(c(cafe, "tea"), each = 6)
    result <- hlscan::hl_test(x, group = group, reference = cafe)
    error <- tryCatch(hlscan::hl_test(x, group = group, reference = "milk"), error = identity)
    list(
      matches = identical(result$feature, colnames(x)),
      comparison = result$comparison[1],
      message = conditionMessage(error)
    )
  })
  expect_true(seen$matches)
  expect_identical(seen$comparison, "tea vs caf\u00e9")
  expect_true(validUTF8(seen$message))
  expect_match(seen$message, "caf\u00e9")
})

test_that("a relative path follows setwd(), which Java's own directory does not", {
  expected <- table_of(small_matrix(), group = small_groups())
  withr::local_dir(withr::local_tempdir())
  write.csv(small_matrix(), "data.csv")
  write.csv(data.frame(sample = paste0("s", 1:12), group = small_groups()), "sheet.csv",
            row.names = FALSE)
  expect_identical(table_of("data.csv", samples = "sheet.csv"), expected)
  expect_error(hl_test("absent.csv"), "absent.csv", class = "hlscan_value_error")
})
