# The cases that every front end shares. The command line on this machine is the oracle.

read_fixture <- function(name) {
  if (!is.null(name)) {
    read.csv(path_under("HLSCAN_FIXTURES", "data", name), row.names = 1, check.names = FALSE,
             encoding = "UTF-8")
  }
}

run_case <- function(case) {
  run <- switch(case$command,
    test = hl_test, model = hl_model, global = hl_global_test, estimate = hl_estimate,
    simulate = hl_simulate
  )
  data <- list(x = read_fixture(case$data), samples = read_fixture(case$samples))
  quiet(do.call(run, c(Filter(Negate(is.null), data), lapply(case$options, unlist))))
}

# read.csv() can be a bit off in the last place; jsonlite's parser is exact.
read_expected <- function(file, like) {
  table <- read.csv(file, colClasses = "character", check.names = FALSE, encoding = "UTF-8")
  for (column in intersect(names(table), names(like))) {
    text <- table[[column]]
    values <- as.vector(text, typeof(like[[column]]))
    if (is.double(values)) {
      finite <- is.finite(values)
      values[finite] <- unlist(jsonlite::parse_json(paste0("[", toString(text[finite]), "]")))
    }
    table[[column]] <- values
  }
  table
}

test_that("the shared fixtures give exactly the command line's numbers", {
  cases <- jsonlite::read_json(path_under("HLSCAN_FIXTURES", "cases.json"))
  expect_gt(length(cases), 0)
  outputs <- withr::local_tempdir()
  words <- c(path_under("HLSCAN_FIXTURES", "regenerate"), "--into", outputs)
  expect_identical(system2("python3", shQuote(words)), 0L)
  for (case in cases) {
    result <- run_case(case)
    table <- switch(case$command,
      test = ,
      model = as.data.frame(result),
      global = result$intervals,
      estimate = data.frame(feature = names(result), estimate = unname(result)),
      simulate = result$data
    )
    expected <- read_expected(file.path(outputs, paste0(case$name, ".csv")), table)
    if (case$command == "estimate") {
      expected <- expected[c("feature", "estimate")]
    }
    expect_identical(table, expected, label = case$name)
    if (case$command == "global") {
      file <- file.path(outputs, paste0(case$name, ".json"))
      numbers <- c("statistic", "critical_value", "p_value")
      expected <- lapply(jsonlite::read_json(file)[numbers], decode_number)
      expect_identical(unclass(result)[numbers], expected, label = case$name)
    }
  }
})
