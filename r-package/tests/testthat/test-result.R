result <- small_result()
printed <- function(x) paste(capture.output(print(x)), collapse = "\n")
finding <- strsplit(printed(result), "\n")[[1]][1]

test_that("a result is a data frame of plain columns that carries its run", {
  expect_s3_class(result, c("hl_result", "data.frame"), exact = TRUE)
  types <- c("character", "integer", "numeric", "logical", rep(c("numeric", "character"), 2))
  expect_identical(unname(vapply(result, class, "")), rep(types, c(2, 2, 6, 1, 1, 1, 2, 1)))
  expect_identical(attr(result, "counts"), data.frame(
    comparison = "b vs a", n_x = 6L, n_y = 6L, features = 14L, tested = 14L,
    significant = sum(result$significant)
  ))
  expect_identical(attr(result, "version"), as.character(packageVersion("hlscan")))
  expect_identical(attr(result, "settings")$method, "auto")
  expect_setequal(names(attributes(as.data.frame(result))), c("names", "class", "row.names"))
})

test_that("it prints a summary and the top ten", {
  text <- printed(result)
  expect_match(text, "of 14 features differ")
  expect_match(text, "Top 10 of 14 rows")
  listed <- regmatches(text, gregexpr("\\bf\\d+\\b", text))[[1]]
  strongest <- order(-abs(result$statistic), -abs(result$estimate))
  expect_identical(listed, result$feature[strongest][1:10])
})

test_that("the top of a one-sided test is on the side that was asked for", {
  expect_no_match(printed(small_result(alternative = "less")), "\\bf[1-4]\\b")
})

test_that("a part never prints as the whole", {
  parts <- list(result[1:3, ], head(result, 3), subset(result, feature %in% c("f1", "f5", "f9")),
                merge(result, data.frame(feature = c("f1", "f2", "f9"), symbol = "s")))
  for (part in parts) {
    expect_match(printed(part), "^# 3 of the 14 rows")
    expect_no_match(printed(part), finding, fixed = TRUE)
    expect_identical(attr(part, "settings"), attr(result, "settings"))
    expect_error(glance(part), "3 of its 14 rows", class = "hlscan_value_error")
  }
})

test_that("a sorted, widened or narrowed table prints its own rows, in its own order", {
  widened <- result
  widened$fold <- 2^widened$estimate
  for (table in list(result[14:1, ], widened, result[c("feature", "auc")])) {
    expect_identical(printed(table), printed(as.data.frame(table)))
  }
  expect_identical(glance(widened[14:1, ]), glance(result))
  expect_identical(result[, "auc"], result$auc)
})

test_that("a table with rows or verdicts that the run did not give is just a data frame", {
  other <- small_result(method = "mean")
  rejudged <- result
  rejudged$significant <- rejudged$p_value < 0.9
  tables <- list(rbind(result, other), rbind(result[1:7, ], other[8:14, ]), result[rep(9, 14), ],
                 rejudged)
  for (table in tables) {
    expect_identical(printed(table), printed(as.data.frame(table)))
    expect_error(glance(table), "no longer matches", class = "hlscan_value_error")
    expect_error(hl_report(table, tempfile()), "no longer matches")
  }
})

test_that("dplyr's verbs work, and their results never print as the whole", {
  skip_if_not_installed("dplyr")
  kept <- dplyr::filter(result, feature %in% c("f1", "f7"))
  expect_identical(kept$estimate, result$estimate[c(1, 7)])
  expect_match(printed(kept), "^# 2 of the 14 rows")
  tables <- list(
    dplyr::arrange(result, estimate), dplyr::mutate(result, estimate = -estimate),
    dplyr::select(result, feature, p_value), dplyr::bind_rows(result, result),
    dplyr::inner_join(result, data.frame(feature = "f2", symbol = "s"), by = "feature"),
    dplyr::count(result, significant), dplyr::rename(result, gene = feature)
  )
  for (table in tables) {
    expect_no_match(printed(table), finding, fixed = TRUE)
  }
})

test_that("a saved result comes back whole, and prints without Java", {
  file <- withr::local_tempfile()
  saveRDS(result, file)
  expect_identical(readRDS(file), result)
  seen <- in_new_r(file = file, function(file) {
    loadNamespace("hlscan")
    list(text = utils::capture.output(readRDS(file)), java = isNamespaceLoaded("rJava"))
  })
  expect_identical(paste(seen$text, collapse = "\n"), printed(result))
  expect_false(seen$java)
})

test_that("tidy() and glance() use broom's names", {
  tidied <- tidy(result)
  expect_s3_class(tidied, "tbl_df")
  expect_identical(
    unname(as.list(tidied[c("term", "conf.low", "conf.high", "p.value", "adj.p.value")])),
    unname(as.list(result)[c("feature", "conf_low", "conf_high", "p_value", "p_adjusted")])
  )
  expect_identical(tidied$std.error, result$std_error)
  expect_identical(as.list(glance(result)), list(
    n.comparisons = 1L, n.tested = 14L, n.significant = sum(result$significant),
    method = "auto", alternative = "two-sided", conf.level = 0.95, adjust = "bh", alpha = 0.05
  ))
})

test_that("the global test prints like an htest, and tidies", {
  global <- quiet(hl_global_test(small_matrix(), group = small_groups(), method = "paper"))
  expect_identical(global$statistic, max(abs(result$estimate)))
  expect_identical(global$p.value, global$p_value)
  expect_match(printed(global), "data:  b vs a, 14 features\nstatistic = .*critical value = ")
  expect_match(printed(global), "alternative hypothesis: at least one shift is not equal to 0")
  expect_identical(glance(global)$critical.value, global$critical_value)
  expect_identical(tidy(global)$conf.low, global$intervals$conf_low)
  global$p_value <- 0
  expect_match(printed(global), "p-value = 0\n")
})
