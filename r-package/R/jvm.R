# The JVM's life cycle. NAMESPACE imports nothing from rJava, because merely loading rJava sets
# a small heap in an unset `java.parameters`, which could then not be told from the user's choice.

jvm <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) {
  if (is.null(getOption("java.parameters"))) {
    # No longer unset, so whatever it holds later is the user's.
    options(java.parameters = character())
  } else if (isNamespaceLoaded("rJava")) {
    older <- utils::packageVersion("rJava") < "1.0.13"
    defaults <- if (older) "-Xmx512m" else c("-Xmx1g", "-Xmx1024m")
    jvm$rjava_default <- intersect(getOption("java.parameters"), defaults)
  }
}

ensure_jvm <- function() {
  if (is_forked_from_jvm()) {
    abort(
      "java",
      "Java cannot run in a process that was forked after it started (by mclapply(), say). ",
      "Use a PSOCK cluster, from parallel::makeCluster(). One call already uses every core."
    )
  }
  if (!is.null(jvm$pid)) {
    return(invisible())
  }
  jar <- system.file("java", "hlscan-core-all.jar", package = "hlscan")
  if (!nzchar(jar)) {
    abort("java", "This copy of hlscan lacks its Java core. Install the package again.")
  }
  parameters <- c(core_limit(), jvm_parameters())
  if (!is_jvm_running()) {
    check_parameters(parameters)
  }
  tryCatch(rJava::.jinit(parameters = parameters), error = function(e) {
    abort(
      "java",
      "Java did not start: ", conditionMessage(e), "\nInstall Java 17 or later, run ",
      "'R CMD javareconf' and restart R."
    )
  })
  check_java_version(java_call(
    "java/lang/System", "S", "getProperty", "java.specification.version"
  ))
  rJava::.jaddClassPath(jar)
  jvm$pid <- Sys.getpid()
  invisible()
}

# A forked child has the JVM's memory but none of its threads, so it would hang.
is_forked_from_jvm <- function() {
  if (!is.null(jvm$pid)) {
    return(jvm$pid != Sys.getpid())
  }
  # Another package may have started the JVM. On Linux, the lack of threads gives the fork away.
  is_jvm_running() && length(dir("/proc/self/task")) == 1
}

is_jvm_running <- function() {
  isNamespaceLoaded("rJava") && isTRUE(asNamespace("rJava")$.jniInitialized)
}

jvm_parameters <- function() {
  given <- as.character(getOption("java.parameters"))
  # Only the java command reads this variable, and rJava does not use that command.
  words <- strsplit(Sys.getenv("JDK_JAVA_OPTIONS"), "[[:space:]\"']+")[[1]]
  limits <- grep("^-(Xmx|XX:MaxHeapSize|XX:MaxRAM)", words, value = TRUE)
  given <- c(limits, given[!given %in% jvm$rjava_default])
  flags <- c(given, Sys.getenv(c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")))
  # A ceiling, not a reservation. R's own copy of the data needs the other half.
  if (any(grepl("-Xmx|MaxHeapSize|MaxRAM", flags))) given else c(given, "-XX:MaxRAMPercentage=50")
}

# CRAN allows a check two cores. The flag also holds back Java's compiler and garbage collector.
core_limit <- function() {
  if (!tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")) {
    "-XX:ActiveProcessorCount=2"
  }
}

# Inside R, a flag that Java rejects hangs or ends the session. So another process tries them first.
check_parameters <- function(parameters) {
  # An agent may wait for a debugger.
  flags <- grep("^-(agent|javaagent|Xrun)", parameters, value = TRUE, invert = TRUE)
  java <- Sys.which(c(file.path(Sys.getenv("JAVA_HOME"), "bin", "java"), "java"))
  complaint <- function(flags) {
    said <- suppressWarnings(
      system2(java[nzchar(java)][1], c(shQuote(flags), "-version"), stdout = TRUE, stderr = TRUE)
    )
    if (!is.null(attr(said, "status"))) paste(said, collapse = "\n")
  }
  said <- if (any(nzchar(java))) complaint(flags)
  # This java may not be R's, so the flags are blamed only if it runs without them.
  if (!is.null(said) && is.null(complaint(character()))) {
    abort(
      "java",
      "Java does not start with the parameters ", paste(flags, collapse = " "), ". It said:\n",
      said, "\nCorrect options(\"java.parameters\") and call again."
    )
  }
}

check_java_version <- function(version) {
  major <- as.integer(sub("^1[.]", "", version))
  if (major < 17) {
    abort(
      "java",
      "hlscan needs Java 17 or later, but R is using Java ", major, ". Install a newer one, set ",
      "JAVA_HOME to it, run 'R CMD javareconf' and restart R."
    )
  }
}

# Every call into Java goes through here, so that no exception stays pending for a later call.
java_call <- function(object, signature, method, ...) {
  value <- rJava::.jcall(object, signature, method, ..., check = FALSE)
  thrown <- rJava::.jgetEx(clear = TRUE)
  if (!is.null(thrown)) {
    # Read from the object: rJava's own message can be invalid UTF-8.
    abort("internal", "Java failed: ", rJava::.jcall(thrown, "S", "toString"))
  }
  value
}

abort_heap_full <- function(cause) {
  runtime <- java_call("java/lang/Runtime", "Ljava/lang/Runtime;", "getRuntime")
  heap <- java_call(runtime, "J", "maxMemory")
  abort(
    "memory",
    cause, " Java's heap is ", round(heap / 2^20), " MB, fixed when Java started. Restart R and ",
    "run options(java.parameters = \"-Xmx", ceiling(4 * heap / 2^30), "g\"), or more, before any ",
    "package that uses Java is loaded."
  )
}
