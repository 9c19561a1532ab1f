# What the R package adds to the core's own time. With hlscan installed:
#   Rscript benchmarks/r-overhead.R [FEATURES [SAMPLES [RUNS]]]
# Times hl_test() beside the Java API, in the same JVM, on data that are already in its heap.
# The defaults are 20000 100 7; 20000 2000 1 shows that 320 MB need no change of settings.

library(hlscan)

size <- c(20000L, 100L, 7L)
given <- as.integer(commandArgs(trailingOnly = TRUE))
size[seq_along(given)] <- given
features <- size[1]
samples <- size[2]
runs <- size[3]

set.seed(1)
x <- matrix(rt(features * samples, df = 3), features,
            dimnames = list(paste0("f", seq_len(features)), paste0("s", seq_len(samples))))
group <- rep(c("a", "b"), length.out = samples)
shifted <- seq_len(features / 20)
x[shifted, group == "b"] <- x[shifted, group == "b"] + 1

seconds <- function(code) system.time(code)[["elapsed"]]
from_r <- function(data) hl_test(data, group = group, reference = "a", features_in = "rows")
first <- seconds(result <- from_r(x))

java <- function(name) rJava::J(paste0("org.hlscan.", name))
held <- rJava::.jcall("org/hlscan/Features", "Lorg/hlscan/Features;", "inRows",
                      as.vector(t(x)), features, samples)
design <- java("Design")$groups(rJava::.jarray(group))$withReference("a")
test <- java("FeatureTest")$withDefaults()
from_java <- function() rJava::.jcall(test, "Lorg/hlscan/TestResult;", "test", held, design)
stopifnot(identical(from_java()$rows()$get(0L)$pValue(), result$p_value[1]))

frame <- as.data.frame(x)
times <- replicate(runs, c(
  core = seconds(from_java()), matrix = seconds(from_r(x)), frame = seconds(from_r(frame))
))
typical <- apply(times, 1, median)

cat(sprintf("%d features x %d samples, median of %d runs\n", features, samples, runs))
cat(sprintf("first call, with Java's start  %6.2f s\n", first))
cat(sprintf("Java API                       %6.2f s\n", typical[["core"]]))
for (input in c("matrix", "frame")) {
  cat(sprintf("hl_test() on a %-15s %6.2f s, adding %.2f s\n",
              input, typical[[input]], median(times[input, ] - times["core", ])))
}
