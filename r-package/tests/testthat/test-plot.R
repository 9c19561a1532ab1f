skip_if_not_installed("ggplot2")

kinds <- c("volcano", "forest", "pvalues")
result <- small_result()

layer_with <- function(figure, geom) {
  geoms <- vapply(figure$layers, function(layer) class(layer$geom)[1], "")
  ggplot2::layer_data(figure, match(geom, geoms))
}

test_that("the volcano has a point for each feature, at its estimate and evidence", {
  figure <- hl_plot(result)
  expect_s3_class(figure, "ggplot")
  points <- layer_with(figure, "GeomPoint")
  expect_equal(
    sort(paste(points$x, signif(points$y))),
    sort(paste(result$estimate, signif(-log10(result$p_value))))
  )
  expect_match(figure$labels$x, "shift")
  expect_match(figure$labels$y, "p-value")
})

test_that("the forest names each interval, strongest on top, even when names repeat", {
  x <- small_matrix()
  colnames(x)[5:6] <- "twice"
  repeated <- quiet(hl_test(x, group = small_groups()))
  figure <- hl_plot(repeated, "forest")
  points <- layer_with(figure, "GeomPoint")
  ticks <- ggplot2::ggplot_build(figure)$layout$panel_params[[1]]$y$get_labels()
  expect_setequal(paste(ticks[points$y], points$x), paste(repeated$feature, repeated$estimate))
  expect_true(all(rev(ticks)[1:4] %in% paste0("f", 1:4)))
  expect_setequal(layer_with(figure, "GeomSegment")$xend, repeated$conf_low)
})

test_that("the histogram counts every p-value", {
  bars <- layer_with(hl_plot(result, "pvalues"), "GeomRect")
  expect_equal(bars$ymax, hist(result$p_value, 0:20 / 20, plot = FALSE)$counts)
})

test_that("each comparison has a panel", {
  several <- quiet(hl_test(iris, group = "Species"))
  for (kind in kinds) {
    panels <- ggplot2::ggplot_build(hl_plot(several, kind))$layout$layout$panel
    expect_identical(as.character(panels), unique(several$comparison))
  }
})

test_that("every top feature is named at its point", {
  skip_if_not_installed("ggrepel")
  labels <- layer_with(hl_plot(result), "GeomTextRepel")
  expect_setequal(
    paste(labels$label, labels$x)[nzchar(labels$label)],
    paste(result$feature, result$estimate)[result$significant]
  )
})

test_that("odd results draw without a warning, and drawing uses no random numbers", {
  withr::local_pdf(NULL)
  withr::local_seed(1)
  seed <- .Random.seed
  odd <- list(
    result[0, ], small_result(alternative = "greater"), small_result(method = "paper"),
    quiet(hl_test(rep(0, 5))), quiet(hl_test(c(Inf, Inf, Inf, 1), c(1, 2))),
    quiet(hl_test(c(1:3, 4:6, 7), group = rep(c("a", "b", "lone"), c(3, 3, 1))))
  )
  for (table in odd) {
    for (kind in kinds) {
      expect_silent(plot(table, kind))
    }
  }
  expect_identical(.Random.seed, seed)
})

test_that("a filtered table's plot says so", {
  expect_no_match(hl_plot(result)$labels$caption, "filtered")
  expect_match(hl_plot(result[1:5, ])$labels$caption, "filtered")
})

test_that("a wrong kind, argument or table is an error", {
  expect_error(hl_plot(result, "violin"), "forest", class = "hlscan_value_error")
  expect_error(plot(result, main = "title"), "main", class = "hlscan_type_error")
  expect_error(hl_plot(as.data.frame(result)), "attributes", class = "hlscan_type_error")
  global <- quiet(hl_global_test(small_matrix(), group = small_groups()))
  expect_error(hl_plot(global), "hl_test", class = "hlscan_type_error")
})
