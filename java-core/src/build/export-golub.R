# Exports the demo data from multtest (Debian: r-bioc-multtest). From the top of the repository:
#   Rscript java-core/src/build/export-golub.R

data("golub", package = "multtest")
values <- t(golub)
colnames(values) <- golub.gnames[, 3]
table <- data.frame(
  sample = sprintf("S%02d", seq_len(nrow(values))),
  group = c("ALL", "AML")[golub.cl + 1],
  values,
  check.names = FALSE
)
path <- "java-core/src/main/resources/org/hlscan/request/golub.csv.gz"
target <- gzfile(path, "w", compression = 9)
write.csv(table, target, row.names = FALSE, quote = FALSE)
close(target)
