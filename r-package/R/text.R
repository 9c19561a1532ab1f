# Text crosses as UTF-8, and names must come back as they were given, so that they still match
# the user's own tables.

encode_text <- function(job, text) {
  text <- as.vector(text)
  sent <- enc2utf8(text)
  # Where the locale cannot read a string, enc2utf8() has mangled it. In the C locale that is any
  # unmarked string beyond ASCII, which is then most likely UTF-8 already.
  unreadable <- which(Encoding(text) == "unknown" & !is.na(text) & is.na(iconv(text, "", "UTF-8")))
  if (length(unreadable) > 0) {
    sent[unreadable] <- iconv(text[unreadable], "UTF-8", "UTF-8", sub = "byte")
    remember_text(job, text[unreadable], sent[unreadable])
  }
  sent
}

# A JSON list of names, even when there is one. The core takes no missing name.
json_names <- function(job, names) {
  if (is.null(names)) {
    return(NULL)
  }
  sent <- encode_text(job, as.character(names))
  if (anyNA(sent)) {
    sent[is.na(sent)] <- "<NA>"
    remember_text(job, NA_character_, "<NA>")
  }
  I(sent)
}

remember_text <- function(job, given, sent) {
  job$given <- c(job$given, given)
  job$sent <- c(job$sent, sent)
}

decode_text <- function(job, text) {
  known <- match(text, job$sent)
  text[!is.na(known)] <- job$given[known[!is.na(known)]]
  as.character(text)
}

# Java's working directory stays where R was when Java started, and Java knows no "~".
absolute_path <- function(path) {
  path <- path.expand(path)
  if (grepl("^([/\\\\]|[A-Za-z]:)", path, useBytes = TRUE)) path else file.path(getwd(), path)
}
