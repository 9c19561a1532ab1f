skip_if_not_installed("ggplot2")

kinds <- c("volcano", "forest", "pvalues")
result <- small_result()

layer_with <- function(figure, geom) {
  geoms <- vapply(figure$layers, function(layer) class(layer$geom)[1], "")
  ggplot2::layer_data(figure, match(geom, geoms))
}

# The boxes, in points, of the labels that a volcano gets on a page of this size in inches.
drawn_labels <- function(figure, width, height) {
  withr::local_pdf(NULL, width = width, height = height)
  print(figure)
  grid::grid.force()
  text <- grid::grid.get(grid::gPath("hl_labels", "text"), grep = TRUE)
  half <- grid::convertWidth(grid::stringWidth(text$label), "pt", valueOnly = TRUE) * 8 / 12 / 2
  x <- as.numeric(text$x)
  y <- as.numeric(text$y)
  structure(cbind(x - half, y - 4, x + half, y + 4), dimnames = list(text$label, NULL))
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

test_that("where there is room, every top feature is named", {
  expect_setequal(rownames(drawn_labels(hl_plot(result), 7, 5)), result$feature[result$significant])
})

test_that("labels never overlap, even when their points coincide on a small page", {
  x <- matrix(c(1:6, 11:16), 12, 8, dimnames = list(NULL, paste("a rather long name", 1:8)))
  figure <- hl_plot(quiet(hl_test(cbind(x, -x), group = small_groups())))
  for (size in list(c(8, 6), c(4, 3), c(3, 2.5))) {
    boxes <- drawn_labels(figure, size[1], size[2])
    expect_gte(nrow(boxes), 2)
    pairs <- combn(nrow(boxes), 2)
    either <- lapply(1:2, function(side) boxes[pairs[side, ], , drop = FALSE])
    expect_false(any(overlaps(either[[1]], either[[2]])))
  }
})

test_that("labels go where the cases shared with Python and the report say", {
  as_rows <- function(rows, columns) matrix(as.numeric(unlist(rows)), ncol = columns, byrow = TRUE)
  for (case in jsonlite::read_json(path_under("HLSCAN_FIXTURES", "labels.json"))) {
    places <- place_labels(
      unlist(case$frame), as_rows(case$dots, 2), as_rows(case$names, 4), as_rows(case$guides, 4)
    )
    expected <- as_rows(lapply(case$boxes, function(box) if (is.null(box)) rep(NA, 4) else box), 4)
    expect_identical(is.na(places[, 1]), is.na(expected[, 1]), info = case$about)
    expect_lt(max(0, abs(places[, 1:4] - expected), na.rm = TRUE), 0.01, label = case$about)
  }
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
