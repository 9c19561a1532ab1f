counts <- t(small_matrix())
sheet <- data.frame(arm = small_groups(), row.names = colnames(counts))
genes <- data.frame(symbol = LETTERS[1:14], size = 14:1, row.names = rownames(counts))

# What each object must give: the table of its plain parts.
expect_as_parts <- function(object, values = counts, ..., own = list()) {
  expected <- table_of(values, samples = sheet, group = "arm", annotations = genes, ...)
  arguments <- list(object, group = "arm", annotations = c("symbol", "size"))
  expect_equal(do.call(table_of, c(arguments, own)), expected, tolerance = 1e-12)
}

notes_of <- function(...) {
  paste(attr(quiet(hl_test(..., group = "arm")), "notes"), collapse = "\n")
}

test_that("a DGEList brings its tables, and its size factors for log-counts", {
  skip_if_not_installed("edgeR")
  list <- edgeR::calcNormFactors(edgeR::DGEList(counts, samples = sheet, genes = genes))
  sizes <- list$samples$lib.size * list$samples$norm.factors
  expect_as_parts(list)
  expect_as_parts(
    list,
    transform = "log-counts", size_factors = sizes / exp(mean(log(sizes))),
    own = list(transform = "log-counts")
  )
  expect_as_parts(
    list,
    transform = "log-counts", size_factors = 1:12 / 6,
    own = list(transform = "log-counts", size_factors = 1:12 / 6)
  )
  expect_match(notes_of(list), "used only by")
  expect_match(notes_of(list), "\"symbol\" and \"size\".*`annotations`")
  methods::setClass("OwnList", contains = "DGEList", where = environment())
  own <- methods::new("OwnList")
  for (part in names(list)) own[[part]] <- list[[part]]
  expect_as_parts(own)
})

test_that("an EList gives its values, and a note on its weights", {
  skip_if_not_installed("edgeR")
  voomed <- limma::voom(edgeR::DGEList(counts, samples = sheet, genes = genes))
  expect_as_parts(voomed, voomed$E)
  expect_match(notes_of(voomed), "not used: \"weights\"")
})

test_that("Bioconductor's containers give their feature data", {
  skip_if_not_installed("SummarizedExperiment")
  annotated <- Biobase::AnnotatedDataFrame
  expect_as_parts(Biobase::ExpressionSet(counts, annotated(sheet), annotated(genes)))
  expect_as_parts(
    SummarizedExperiment::SummarizedExperiment(list(counts), rowData = genes, colData = sheet)
  )
})

test_that("a DESeqDataSet's size factors are used only on request, as a note says", {
  skip_if_not_installed("DESeq2")
  set <- suppressMessages(DESeq2::DESeqDataSetFromMatrix(counts, sheet, ~1, rowData = genes))
  DESeq2::sizeFactors(set) <- 1:12 / 6
  expect_as_parts(set, transform = "log-counts", own = list(transform = "log-counts"))
  expect_match(notes_of(set, transform = "log-counts"), "size_factors=\"sizeFactor\"")
  expect_as_parts(
    set,
    transform = "log-counts", size_factors = 1:12 / 6,
    own = list(transform = "log-counts", size_factors = "sizeFactor")
  )
})

test_that("a Seurat object gives a layer of an assay, its cells' data and their identities", {
  skip_if_not_installed("SeuratObject")
  sparse <- Matrix::Matrix(counts, sparse = TRUE)
  cells <- SeuratObject::CreateSeuratObject(sparse, meta.data = sheet)
  cells[["RNA"]] <- SeuratObject::AddMetaData(cells[["RNA"]], genes)
  cells[["RNA"]] <- SeuratObject::SetAssayData(cells[["RNA"]], "data", new.data = 2 * sparse)
  cells[["ADT"]] <- SeuratObject::CreateAssayObject(data = sparse[1:3, ])
  SeuratObject::Idents(cells) <- "arm"
  expect_as_parts(cells)
  expect_as_parts(cells, 2 * counts, own = list(layer = "data"))
  expect_identical(
    table_of(cells, group = "ident", assay = "ADT"),
    table_of(counts[1:3, ], samples = sheet, group = "arm")
  )
  expect_match(notes_of(cells), "layer \"counts\" of the assay \"RNA\"")
  expect_error(hl_test(cells, layer = "tpm"), "counts, data", class = "hlscan_value_error")

  skip_if_not_installed("SeuratObject", "5.0.0")
  SeuratObject::LayerData(cells, "counts_soupx") <- 3 * sparse
  expect_as_parts(cells)
  cells[["RNA"]] <- suppressMessages(split(cells[["RNA"]], f = rep(c("p", "q"), 6)))
  expect_as_parts(cells)
  expect_as_parts(cells, 2 * counts, own = list(layer = "data"))
  expect_as_parts(cells, 3 * counts, own = list(layer = "counts_soupx"))
  cells <- SeuratObject::`LayerData<-`(cells, "counts.clean", value = 4 * sparse)
  expect_error(hl_test(cells, group = "arm"), "share cells", class = "hlscan_value_error")
  expect_as_parts(cells, 4 * counts, own = list(layer = "counts.clean"))
})

test_that("merged Seurat objects need not have the same genes", {
  skip_if_not_installed("SeuratObject", "5.0.0")
  part <- function(rows, cells) {
    values <- Matrix::Matrix(counts[rows, cells], sparse = TRUE)
    SeuratObject::CreateSeuratObject(values, meta.data = sheet[cells, , drop = FALSE])
  }
  merged <- merge(part(1:14, 1:8), part(14:2, 9:12))
  filled <- counts
  filled[1, 9:12] <- 0
  expect_equal(
    table_of(merged, group = "arm", transform = "none"),
    table_of(filled, samples = sheet, group = "arm", transform = "none")
  )
})

test_that("a long data frame gives the wide one's result", {
  long <- data.frame(
    who = rep(colnames(counts), each = 14), arm = rep(sheet$arm, each = 14),
    gene = factor(rownames(counts)), symbol = genes$symbol, size = genes$size, n = c(counts)
  )
  expect_as_parts(long, own = list(id = "who", names_from = "gene", values_from = "n"))
})

test_that("annotations may be a vector, a file or some columns, and label the plots", {
  symbols <- stats::setNames(genes$symbol, rownames(genes))
  expect_identical(small_result(annotations = rev(symbols))$annotation_1, genes$symbol)
  withr::local_dir(withr::local_tempdir())
  utils::write.csv(genes, "genes.csv")
  result <- small_result(annotations = c("genes.csv", "symbol"), summaries = TRUE)
  expect_identical(names(result)[1:3], c("feature", "symbol", "comparison"))
  expect_identical(small_result(annotations = list(genes, "size"))$size, genes$size)
  expect_equal(result$q3_x, unname(apply(counts[, 7:12], 1, stats::quantile, 0.75)))

  merged <- merge(result, data.frame(feature = rownames(genes), own = 1))
  labels <- run_core("plot", with_result(list(result = merged, kind = "forest")))$tables$marks$label
  expect_setequal(labels, genes$symbol)
})

test_that("an HDF5 file is refused with the way out", {
  jar <- system.file("java", "hlscan-core-all.jar", package = "hlscan")
  skip_if(any(grepl("/hdf5/", utils::unzip(jar, list = TRUE)$Name)), "this jar reads HDF5")
  path <- withr::local_tempfile(fileext = ".h5ad")
  writeBin(as.raw(c(0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a)), path)
  expect_error(hl_test(path), "HDF5 file.*pass the object", class = "hlscan_value_error")
})
