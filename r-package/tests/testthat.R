library(testthat)
library(hlscan)

test_check("hlscan")
