test_that("the public surface is the recorded one", {
  exports <- sort(getNamespaceExports("hlscan"), method = "radix")
  signatures <- vapply(exports, function(name) {
    paste0(name, "(", toString(names(formals(getExportedValue("hlscan", name)))), ")")
  }, "")
  methods <- getNamespaceInfo("hlscan", "S3methods")
  methods <- sort(paste0(methods[, 1], ".", methods[, 2]), method = "radix")
  result <- small_result()
  global <- quiet(hl_global_test(small_matrix(), group = small_groups()))
  simulated <- hl_simulate(1, n_x = 5, n_features = 20, signals = 2)
  fields <- list(
    result = names(result),
    attributes = grep("^[.]", sort(names(attributes(result))), value = TRUE, invert = TRUE),
    counts = names(attr(result, "counts")),
    `tidy(result)` = names(tidy(result)),
    `glance(result)` = names(glance(result)),
    global = names(global),
    `tidy(global)` = names(tidy(global)),
    `glance(global)` = names(glance(global)),
    simulated = names(simulated),
    truth = names(simulated$truth)
  )
  surface <- unname(c(signatures, methods, paste0(names(fields), ": ", lapply(fields, toString))))
  # The file is a snapshot. A deliberate change edits it, and a break goes in CHANGELOG.md.
  expect_identical(surface, readLines(test_path("surface.txt")))
})

test_that("each function has the core's options, and no others but assay", {
  ensure_jvm()
  for (name in setdiff(names(core_functions()), "describe")) {
    core <- vapply(core_functions()[[name]]$options, function(option) option$name, "")
    ours <- names(formals(getExportedValue("hlscan", paste0("hl_", name))))
    expect_setequal(setdiff(as.character(ours), c("...", "assay")), setdiff(core, "about"))
  }
  expect_named(small_result(), unlist(core_functions()$test$columns))
})

test_that("no default is written a second time in R", {
  for (name in grep("^hl_", getNamespaceExports("hlscan"), value = TRUE)) {
    defaults <- vapply(formals(getExportedValue("hlscan", name)), deparse1, "")
    expect_true(all(defaults %in% c("NULL", "")), label = name)
  }
})
