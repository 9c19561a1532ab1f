test_that("Java starts on first use, with a heap beyond rJava's default and R's seed untouched", {
  seen <- in_new_r(function() {
    library(hlscan)
    lazy <- !isNamespaceLoaded("rJava")
    loadNamespace("rJava") # as another package's import would; it sets a small java.parameters
    estimate <- hl_estimate(c(1, 2, 4, 8))
    bean <- rJava::J("java.lang.management.ManagementFactory")$getRuntimeMXBean()
    flags <- rJava::.jstrVal(rJava::.jcall(bean, "Ljava/util/List;", "getInputArguments"))
    list(lazy = lazy, estimate = estimate, flags = flags, seeded = exists(".Random.seed"))
  })
  expect_true(seen$lazy)
  expect_identical(seen$estimate, 3.75)
  expect_match(seen$flags, "MaxRAMPercentage=50")
  expect_no_match(seen$flags, "-Xmx")
  expect_false(seen$seeded)
})

test_that("the user's parameters are kept, and a heap is added only if they set none", {
  withr::local_envvar(JAVA_TOOL_OPTIONS = "", JDK_JAVA_OPTIONS = "", `_JAVA_OPTIONS` = "")
  withr::local_options(java.parameters = c("-Da=b", "-Xmx3g"))
  expect_identical(jvm_parameters(), c("-Da=b", "-Xmx3g"))
  options(java.parameters = "-Da=b")
  expect_identical(jvm_parameters(), c("-Da=b", "-XX:MaxRAMPercentage=50"))
  withr::local_envvar(JAVA_TOOL_OPTIONS = "-XX:MaxRAMPercentage=10")
  expect_identical(jvm_parameters(), "-Da=b")
  withr::local_envvar(JAVA_TOOL_OPTIONS = "", JDK_JAVA_OPTIONS = "-ea -Xmx2g")
  expect_identical(jvm_parameters(), c("-Xmx2g", "-Da=b"))
})

test_that("a heap that the user chose is kept, even if it is rJava's default", {
  heap <- in_new_r(function() {
    library(hlscan)
    options(java.parameters = "-Xmx512m")
    library(rJava)
    hl_estimate(1:9)
    rJava::J("java.lang.Runtime")$getRuntime()$maxMemory()
  })
  expect_lte(heap, 512 * 2^20)
})

test_that("a check that limits cores gets two, however many the machine has", {
  cores <- in_new_r(function() {
    hlscan::hl_estimate(1:3)
    rJava::J("java.lang.Runtime")$getRuntime()$availableProcessors()
  }, env = c(`_R_CHECK_LIMIT_CORES_` = "TRUE", JAVA_TOOL_OPTIONS = "-XX:ActiveProcessorCount=16"))
  expect_identical(cores, 2L)
})

test_that("another package's JVM is shared, and when its heap is full the error says what to do", {
  seen <- in_new_r(function() {
    rJava::.jinit(parameters = "-Xmx48m")
    attempt <- function(code) tryCatch(code, error = identity)
    list(
      copying = attempt(hlscan::hl_estimate(rep(0.5, 8e6))),
      computing = attempt(hlscan::hl_test(matrix(0.5, 4, 5e5), group = c(1, 1, 2, 2))),
      after = hlscan::hl_estimate(c(1, 2, 4, 8))
    )
  })
  for (error in seen[c("copying", "computing")]) {
    expect_s3_class(error, "hlscan_memory_error")
    expect_match(conditionMessage(error), "heap is 4\\d MB.*java.parameters")
  }
  expect_identical(seen$after, 3.75)
})

test_that("arrays leave Java's heap with their call, without waiting for R's collector", {
  last <- in_new_r(function() {
    options(java.parameters = "-Xmx96m")
    x <- matrix(0.5, 1000, 2000) # 16 MB
    for (i in 1:10) {
      last <- tryCatch(hlscan::hl_test(x, group = c("a", "b", "c")), error = identity)
    }
    last
  })
  expect_s3_class(last, "hlscan_value_error")
})

test_that("a bad flag and an old Java get errors that name the cure", {
  seen <- in_new_r(function() {
    options(java.parameters = "-Xmx8")
    error <- tryCatch(hlscan::hl_estimate(1:3), error = identity)
    options(java.parameters = "-Xmx80m")
    list(error = error, after = hlscan::hl_estimate(1:3))
  })
  expect_s3_class(seen$error, "hlscan_java_error")
  expect_match(conditionMessage(seen$error), "-Xmx8.*java.parameters")
  expect_identical(seen$after, 2)
  expect_error(check_java_version("1.8"), "using Java 8.*javareconf", class = "hlscan_java_error")
  expect_error(check_java_version("11"), "using Java 11")
  expect_silent(check_java_version("21"))
})

test_that("a forked child is refused rather than left to hang, whoever started Java", {
  skip_if_not(dir.exists("/proc/self/task"))
  seen <- in_new_r(function() {
    in_fork <- function() {
      child <- parallel::mcparallel(tryCatch(hlscan::hl_estimate(1:3), error = identity))
      parallel::mccollect(child)[[1]]
    }
    before <- in_fork()
    rJava::.jinit()
    theirs <- in_fork()
    hlscan::hl_estimate(1:3)
    list(before = before, theirs = theirs, ours = in_fork())
  })
  expect_identical(seen$before, 2)
  for (error in seen[c("theirs", "ours")]) {
    expect_s3_class(error, "hlscan_java_error")
    expect_match(conditionMessage(error), "makeCluster")
  }
})

test_that("Ctrl-C ends the call and the work in Java, and the package still works", {
  skip_on_os("windows")
  seen <- in_new_r(function() {
    x <- matrix(sin(1:2e6), 200)
    hlscan::hl_estimate(1:3)
    system(paste("(sleep 1; kill -INT", Sys.getpid(), ")"), wait = FALSE)
    outcome <- tryCatch(
      hlscan::hl_test(x, group = rep(1:2, 100), method = "paper", draws = 1e5, threads = 1),
      interrupt = function(condition) "interrupted"
    )
    working <- function() {
      stacks <- rJava::.jcall("java/lang/Thread", "Ljava/util/Map;", "getAllStackTraces")
      stacks <- rJava::.jcall(stacks, "Ljava/util/Collection;", "values")
      stacks <- rJava::.jcall(stacks, "[Ljava/lang/Object;", "toArray", evalArray = FALSE)
      grepl("org.hlscan", rJava::.jcall("java/util/Arrays", "S", "deepToString", stacks))
    }
    # The whole job takes minutes.
    for (i in 1:100) if (working()) Sys.sleep(0.1) else break
    list(outcome = outcome, working = working(), after = hlscan::hl_estimate(c(1, 2, 4, 8)))
  })
  expect_identical(seen, list(outcome = "interrupted", working = FALSE, after = 3.75))
})

test_that("an exception in Java is raised by the call that threw it, even a void one", {
  ensure_jvm()
  expect_error(
    java_call("java/lang/Thread", "V", "sleep", rJava::.jlong(-1)),
    "IllegalArgumentException",
    class = "hlscan_internal_error"
  )
  expect_identical(hl_estimate(c(1, 2, 4, 8)), 3.75)
})

test_that("the progress bar waits until it is due, and then wipes itself", {
  drawn <- function(delay) {
    text <- capture.output(type = "message", {
      progress <- new_progress(delay)
      progress$show(NULL, NULL)
      progress$show(0.5, "Testing")
      progress$close()
    })
    paste(text, collapse = "")
  }
  expect_identical(drawn(Inf), "")
  expect_match(drawn(0), "^\r\\[={15} {15}\\]  50% Testing +\r +\r$")
})
