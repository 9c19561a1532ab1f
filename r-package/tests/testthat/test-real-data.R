# Published data sets, as their authors saved them, each in one call. What is checked is the
# reading and the design, so most calls use the quickest method.

data_path <- function(...) path_under("HLSCAN_DATA", ...)

read_matrix <- function(..., sep = "\t") {
  as.matrix(read.delim(data_path(...), sep = sep, row.names = 1, check.names = FALSE))
}

from_files <- function(folder, file, ..., samples = "samples.csv") {
  table_of(data_path(folder, file), samples = data_path(folder, samples), ...)
}

test_that("yeast-snf2: the deleted gene has the lowest estimate", {
  table <- from_files("yeast-snf2", "counts.tsv", reference = "WT", transform = "log-counts")
  expect_identical(table$feature[which.min(table$estimate)], "YOR290C")
})

test_that("tb-paired: estimates by pair equal brute force", {
  table <- from_files(
    "tb-paired", "counts.txt", pair = "pair", reference = "noninf", method = "bootstrap"
  )
  counts <- read_matrix("tb-paired", "counts.txt")[1:100, ]
  infected <- grep("-infect$", colnames(counts), value = TRUE)
  differences <- counts[, infected] - counts[, sub("-infect$", "-noninf", infected)]
  expect_identical(table$estimate[1:100], unname(apply(differences, 1, median_average)))
})

test_that("mtbls79: its SummarizedExperiment and its file both count 10 cows and 10 sheep", {
  skip_if_not_installed("SummarizedExperiment")
  table <- from_files("mtbls79", "intensities.csv.gz", subject = "animal", reference = "C")
  expect_identical(c(max(table$n_x), max(table$n_y)), c(10L, 10L))
  experiment <- get(load(data_path("mtbls79", "MTBLS79.rda")))
  animal <- ifelse(experiment$Class == "QC", NA, experiment$Class2)
  saved <- table_of(experiment, group = "Class", subject = animal, reference = "C")
  expect_equal(saved, table)
})

test_that("pbmc700: ten comparisons, the same from sparse and dense, with CD79A in B cells", {
  skip_if_not_installed("Matrix")
  dense <- read_matrix("pbmc700", "lognorm.tsv")
  dense <- dense[union("CD79A", rownames(dense)[1:100]), ]
  sheet <- data_path("pbmc700", "samples.csv")
  table <- table_of(Matrix::Matrix(dense, sparse = TRUE), samples = sheet)
  expect_identical(table, table_of(dense, samples = sheet))
  expect_length(unique(table$comparison), 10)
  b_cells <- table[table$comparison == "CD19+ B vs rest", ]
  expect_true("CD79A" %in% b_cells$feature[order(-b_cells$statistic)][1:3])
})

test_that("featurecounts-crypto: the sheet's 36 samples are used", {
  table <- from_files("featurecounts-crypto", "counts.txt", method = "mean")
  expect_identical(unique(table$n_x + table$n_y), 36L)
  expect_identical(nrow(table), 8194L)
})

test_that("alon-colon: the file equals what R reads from it", {
  file <- data_path("alon-colon", "colon.txt")
  expect_equal(
    table_of(file, group = "V1", method = "mean"),
    table_of(read.table(file), group = "V1", method = "mean")
  )
})

test_that("gct-leukemia: GCT with CLS equals what R reads from it", {
  file <- "Leukemia_hgu95av2.gct.gz"
  twin <- read.delim(data_path("gct-leukemia", file), skip = 2, row.names = 1)[-1]
  expect_equal(
    from_files("gct-leukemia", file, samples = "Leukemia.cls", method = "mean"),
    table_of(twin, group = rep(c("ALL", "AML"), each = 24), method = "mean")
  )
})

test_that("xlsx-gastric: the workbook gives 149 metabolites in three comparisons", {
  table <- table_of(
    data_path("xlsx-gastric", "GastricCancer_NMR.xlsx"),
    sheet = "Data", group = "Class", reference = "HE", id = "SampleID",
    exclude = c("Idx", "QC", "SampleType"), method = "mean"
  )
  expect_identical(table$feature, rep(paste0("M", 1:149), 3))
  expect_identical(unique(table$comparison), paste(c("BN", "GC", "QC"), "vs HE"))
})
