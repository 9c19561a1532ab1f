# Times one R tool in a process of its own: Rscript worker.R TOOL FOLDER STEP OPTIONS_JSON.
# Each tool returns the call to time, which gives a table of answers under hlscan's column names.

given <- commandArgs(trailingOnly = TRUE)
folder <- given[2]
limits <- jsonlite::fromJSON(given[4])

sheet <- read.csv(file.path(folder, "samples.csv"), row.names = 1)
group <- sheet$group
in_x <- group == "x"
source_file <- file.path(folder, "values.f64")
features <- ceiling(file.size(source_file) / 8 / length(group) / as.integer(given[3]))
values <- matrix(readBin(source_file, "double", features * length(group)), features, byrow = TRUE)

wilcox_loop <- function(intervals) {
  function() {
    tests <- apply(values, 1, function(v) {
      test <- wilcox.test(v[in_x], v[!in_x], conf.int = intervals)
      c(auc = test$statistic[[1]] / (sum(in_x) * sum(!in_x)), p_value = test$p.value)
    })
    as.data.frame(t(tests))
  }
}

tools <- list(
  wilcox_with_intervals = function() wilcox_loop(TRUE),
  wilcox_loop = function() wilcox_loop(FALSE),
  limma = function() {
    loadNamespace("limma")
    function() {
      fit <- limma::eBayes(limma::lmFit(values, cbind(1, in_x)))
      top <- limma::topTable(fit, 2, number = Inf, sort.by = "none", confint = TRUE)
      data.frame(mean_shift = top$logFC, p_value = top$P.Value)
    }
  },
  limma_model = function() {
    loadNamespace("limma")
    design <- model.matrix(~., sheet)
    function() {
      fit <- limma::eBayes(limma::lmFit(values, design))
      data.frame(significant = p.adjust(fit$p.value[, 2], "BH") <= 0.05)
    }
  },
  mt_maxt = function() {
    suppressMessages(loadNamespace("multtest"))
    function() {
      top <- multtest::mt.maxT(values, as.integer(in_x), B = 1000)
      data.frame(significant = top$adjp[order(top$index)] <= 0.05)
    }
  },
  hl_test = function() {
    loadNamespace("hlscan")
    function() hlscan::hl_test(values, group = group, reference = "y", features_in = "rows")
  }
)

call <- tools[[given[1]]]()
cold <- system.time(answers <- call())[["elapsed"]]
status <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
warm <- numeric()
cpu <- 0
while (!length(warm) || (sum(warm) < limits$warm_seconds && length(warm) < limits$warm_runs)) {
  spent <- system.time(call())
  warm <- c(warm, spent[["elapsed"]])
  cpu <- cpu + spent[["user.self"]] + spent[["sys.self"]]
}

write.csv(as.data.frame(answers), file.path(folder, "answers.csv"), row.names = FALSE)
record <- list(
  cold = cold, warm = median(warm), busy = cpu / max(sum(warm), 0.001),
  peak = 1024 * as.numeric(gsub("\\D", "", status))
)
jsonlite::write_json(record, file.path(folder, "record.json"), auto_unbox = TRUE, digits = NA)
