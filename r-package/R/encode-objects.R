# Objects that hold a matrix together with tables of its samples and features.

is_experiment <- function(value) {
  is_s4(value, "SummarizedExperiment") || is_s4(value, "ExpressionSet") || is_seurat(value)
}

is_seurat <- function(value) {
  is_s4(value, "Seurat")
}

# limma's and edgeR's lists are read as lists, so neither package is needed.
is_gene_list <- function(value) {
  inherits(value, c("DGEList", "EList", "EListRaw"))
}

encode_object <- function(job, value) {
  parts <- if (is_gene_list(value)) {
    gene_list_parts(value)
  } else if (is_seurat(value)) {
    seurat_parts(value, job$assay, job$layer)
  } else if (is_s4(value, "ExpressionSet")) {
    expression_set_parts(value, job$assay)
  } else {
    experiment_parts(value, job$assay)
  }
  encode_table <- function(table) {
    if (length(table) > 0) encode_frame(job, if (isS4(table)) plain_frame(table) else table)
  }
  c(encode_data(job, parts$values), list(
    features_in = "rows",
    samples = encode_table(parts$samples),
    features = if (job$describes_features) encode_table(parts$features),
    library_sizes = if (!is.null(parts$library_sizes)) put_numbers(job, parts$library_sizes),
    assay = parts$assay,
    layer = parts$layer,
    unused = as.list(parts$unused),
    unused_annotations = if (is_gene_list(value) && !job$describes_features) {
      json_names(job, names(parts$features))
    }
  ))
}

gene_list_parts <- function(value) {
  is_counts <- inherits(value, "DGEList")
  parts <- unclass(value)
  matrix_name <- if (is_counts) "counts" else "E"
  if (is.null(parts[[matrix_name]])) {
    abort("value", "x has no part named ", matrix_name, ". Pass its matrix instead.")
  }
  samples <- parts[[if (is_counts) "samples" else "targets"]]
  list(
    values = parts[[matrix_name]],
    samples = if (!is.null(samples)) as.data.frame(samples),
    features = if (!is.null(parts[["genes"]])) as.data.frame(parts[["genes"]]),
    library_sizes = if (is_counts) as.double(samples$lib.size * samples$norm.factors),
    unused = intersect(c("weights", "offset", "design"), names(parts))
  )
}

expression_set_parts <- function(value, assay) {
  assays <- Biobase::assayDataElementNames(value)
  assays <- union(intersect("exprs", assays), assays)
  list(
    values = Biobase::assayData(value)[[assays[choose_assay(assay, assays)]]],
    samples = Biobase::pData(value),
    features = Biobase::fData(value)
  )
}

experiment_parts <- function(value, assay) {
  assays <- SummarizedExperiment::assayNames(value)
  count <- length(SummarizedExperiment::assays(value, withDimnames = FALSE))
  # Chosen first: S4 dispatch would strip the class from an error in an argument.
  chosen <- choose_assay(assay, assays, count)
  list(
    values = SummarizedExperiment::assay(value, chosen),
    samples = SummarizedExperiment::colData(value),
    features = SummarizedExperiment::rowData(value),
    # DESeq2 keeps these in place of size factors after tximport.
    unused = intersect("normalizationFactors", assays[-chosen])
  )
}

seurat_parts <- function(value, assay, layer) {
  need_package("SeuratObject", "A Seurat object")
  assays <- names(value@assays)
  name <- assays[choose_assay(assay %||% SeuratObject::DefaultAssay(value), assays)]
  chosen <- value@assays[[name]]
  layers <- seurat_layers(chosen)
  layer <- layer %||% layers[1]
  if (!is_string(layer) || !(layer %in% layers || length(split_parts(chosen, layer)) > 0)) {
    abort(
      "value", "`layer` ", deparse1(layer), " is not in the assay ", name, ". Its layers are ",
      toString(layers), "."
    )
  }
  values <- seurat_matrix(chosen, layer)
  samples <- value@meta.data
  samples[["ident"]] <- samples[["ident"]] %||% unname(SeuratObject::Idents(value))
  list(
    values = values,
    samples = samples[match(colnames(values), rownames(samples)), , drop = FALSE],
    features = chosen[[]][match(rownames(values), rownames(chosen)), , drop = FALSE],
    assay = name,
    layer = layer
  )
}

# The layers that hold something, counts first. Version 5 may split one, as counts.1 and counts.2.
seurat_layers <- function(assay) {
  usual <- c("counts", "data", "scale.data")
  if (!is_s4(assay, "StdAssay")) {
    return(Filter(function(layer) all(dim(methods::slot(assay, layer)) > 0), usual))
  }
  stored <- names(assay@layers)
  union(Filter(function(layer) layer %in% stored || length(split_parts(assay, layer)) > 0, usual),
        stored)
}

split_parts <- function(assay, layer) {
  stored <- if (is_s4(assay, "StdAssay")) names(assay@layers)
  stored[startsWith(as.character(stored), paste0(layer, "."))]
}

seurat_matrix <- function(assay, layer) {
  if (!is_s4(assay, "StdAssay")) {
    return(methods::slot(assay, layer))
  }
  if (layer %in% names(assay@layers)) {
    return(stored_layer(layer, assay))
  }
  # Seurat's own JoinLayers takes the name for a pattern, so "counts" finds counts_soupx too.
  names <- split_parts(assay, layer)
  parts <- lapply(names, stored_layer, assay = assay)
  if (anyDuplicated(unlist(lapply(parts, colnames)))) {
    abort("value", "The layers ", toString(names), " share cells, so they are not the parts of ",
          "one layer ", layer, ". Name one of them in `layer`, or remove those that are not.")
  }
  genes <- intersect(rownames(assay), unlist(lapply(parts, rownames)))
  joined <- do.call(cbind, lapply(parts, function(part) {
    # As in Seurat, a gene that a part lacks is 0 there.
    place <- Matrix::sparseMatrix(
      match(rownames(part), genes), seq_len(nrow(part)), x = 1, dims = c(length(genes), nrow(part))
    )
    `dimnames<-`(place %*% methods::as(part, "CsparseMatrix"), list(genes, colnames(part)))
  }))
  joined[, intersect(colnames(assay), colnames(joined)), drop = FALSE]
}

stored_layer <- function(layer, assay) {
  `dimnames<-`(assay@layers[[layer]], list(assay@features[[layer]], assay@cells[[layer]]))
}

# The position of the chosen assay. Like SummarizedExperiment::assay(), takes the first by default.
choose_assay <- function(assay, names, count = length(names)) {
  if (count == 0) {
    abort("value", "x has no assay.")
  }
  if (is.null(assay)) {
    return(1L)
  }
  position <- match(assay, if (is.numeric(assay)) seq_len(count) else names)
  if (length(position) != 1 || is.na(position)) {
    choices <- paste(if (is.null(names)) seq_len(count) else names, collapse = ", ")
    abort("value", "`assay` ", deparse1(assay), " is not in x. Its assays are ", choices, ".")
  }
  position
}
