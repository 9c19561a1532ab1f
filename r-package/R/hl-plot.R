#' Plot a result
#'
#' Draws a panel for each comparison, in colours that colour-blind readers can tell apart. Where
#' the figure is too small for all labels, some are left out. Needs ggplot2, and shows more labels
#' with ggrepel.
#'
#' @param result,x A result of [hl_test()]. If it has been filtered, the caption says so.
#' @param kind `"volcano"` (the default): each feature's shift against its evidence. `"forest"`:
#'   the top features with their intervals. `"pvalues"`: the histogram of p-values.
#' @inheritParams hl_test
#'
#' @return A ggplot object, to print, add to or pass to [ggplot2::ggsave()]. `plot()` also draws it.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' result <- hl_test(hl_example()[1:301], group = "group", reference = "ALL")
#' hl_plot(result, "forest") + ggplot2::ggtitle("The strongest shifts")
#' \donttest{
#' plot(result)
#' hl_plot(result, "pvalues")
#' }
#' @export
hl_plot <- function(result, kind = NULL, ...) {
  arguments <- given_arguments()
  need_package("ggplot2", "A plot")
  reply <- run_core("plot", with_result(arguments))
  panels <- reply$tables$panels
  marks <- reply$tables$marks
  panels$panel <- factor(panels$title, panels$title)
  marks$panel <- factor(marks$panel, panels$title)
  palette <- unlist(reply$meta$palette)
  layers <- switch(reply$meta$kind,
    volcano = volcano_layers(panels, marks, palette),
    forest = forest_layers(panels, marks, palette),
    pvalues = histogram_layers(panels, palette)
  )
  ggplot2::ggplot(marks) + frame_layers(panels, reply$meta) + layers
}

#' @rdname hl_plot
#' @export
plot.hl_result <- function(x, kind = NULL, ...) {
  figure <- hl_plot(x, kind, ...)
  print(figure)
  invisible(figure)
}

# ggplot2 supplies this pronoun where it evaluates a mapping.
utils::globalVariables(".data")

# What all kinds share: panels, titles and the theme.
frame_layers <- function(panels, meta) {
  across <- ggplot2::wrap_dims(nrow(panels))[2]
  list(
    ggplot2::facet_wrap(
      "panel",
      scales = "free", drop = FALSE, labeller = ggplot2::label_wrap_gen(max(22, 60 / across))
    ),
    ggplot2::labs(
      x = meta$x_title,
      # The PDF device has no minus sign.
      y = if (nzchar(meta$y_title)) gsub("\u2212", "-", meta$y_title),
      caption = paste(strwrap(meta$caption, 80), collapse = "\n")
    ),
    ggplot2::theme_bw(base_size = if (across > 2) 9 else 11),
    ggplot2::theme(
      legend.position = "bottom",
      legend.margin = ggplot2::margin(),
      legend.box.spacing = grid::unit(1, "mm"),
      panel.border = ggplot2::element_rect(colour = "grey75"),
      panel.grid.major = ggplot2::element_line(colour = "grey94"),
      panel.grid.minor = ggplot2::element_blank(),
      panel.spacing = grid::unit(3, "mm"),
      axis.ticks = ggplot2::element_line(colour = "grey75"),
      strip.background = ggplot2::element_blank(),
      strip.text = ggplot2::element_text(
        face = "bold", size = ggplot2::rel(0.95), hjust = 0, vjust = 0,
        margin = ggplot2::margin(4, 0, 4, 0)
      ),
      plot.margin = ggplot2::margin(6, 12, 6, 6),
      plot.caption.position = "plot",
      plot.caption = ggplot2::element_text(
        hjust = 0, size = 8, colour = "grey35", lineheight = 1.1, margin = ggplot2::margin(t = 8)
      )
    )
  )
}

# Holds each panel to the limits that the core chose.
limit_layers <- function(panels, y_too = TRUE) {
  corners <- data.frame(
    panel = rep(panels$panel, 2),
    x = c(panels$x_min, panels$x_max),
    y = c(panels$y_min, panels$y_max)
  )
  mapping <- if (y_too) ggplot2::aes(.data$x, .data$y) else ggplot2::aes(.data$x)
  list(
    ggplot2::geom_blank(mapping, corners),
    # Marks beyond the scale sit on its ends, and must not be cut in half.
    ggplot2::scale_x_continuous(expand = c(0.012, 0), guide = spaced_axis())
  )
}

spaced_axis <- function() {
  ggplot2::guide_axis(check.overlap = TRUE)
}

guide_layers <- function(panels) {
  vertical <- panels[!is.na(panels$x_line), ]
  horizontal <- panels[!is.na(panels$y_line), ]
  list(
    if (nrow(vertical) > 0) {
      ggplot2::geom_vline(
        ggplot2::aes(xintercept = .data$x_line), vertical, colour = "grey55", linewidth = 0.35
      )
    },
    if (nrow(horizontal) > 0) {
      ggplot2::geom_hline(
        ggplot2::aes(yintercept = .data$y_line), horizontal,
        colour = "grey30", linewidth = 0.35, linetype = "dashed"
      )
    }
  )
}

colour_layers <- function(marks, palette) {
  list(
    ggplot2::scale_colour_manual(
      NULL, values = palette, breaks = intersect(names(palette), marks$category)
    ),
    ggplot2::guides(colour = ggplot2::guide_legend(override.aes = list(size = 2.5, alpha = 1)))
  )
}

volcano_layers <- function(panels, marks, palette) {
  points <- ggplot2::aes(
    .data$x, .data$y,
    colour = .data$category, shape = .data$low_open | .data$high_open
  )
  list(
    limit_layers(panels),
    guide_layers(panels),
    ggplot2::geom_point(points, size = if (nrow(marks) > 200) 1.2 else 2, alpha = 0.75),
    label_layer(marks, size = if (nrow(panels) > 2) 7 else 8),
    ggplot2::scale_shape_manual(values = c(`FALSE` = 16, `TRUE` = 17), guide = "none"),
    ggplot2::scale_y_continuous(expand = ggplot2::expansion(c(0.02, 0)), guide = spaced_axis()),
    colour_layers(marks, palette)
  )
}

# `size` is in points.
label_layer <- function(marks, size) {
  mapping <- ggplot2::aes(.data$x, .data$y, label = .data$label)
  named <- marks[nzchar(marks$label), ]
  named <- named[order(-named$y), ]
  if (!requireNamespace("ggrepel", quietly = TRUE)) {
    return(ggplot2::geom_text(
      mapping, named,
      size = size / ggplot2::.pt, hjust = "inward", vjust = -0.5, check_overlap = TRUE
    ))
  }
  # Points without a name, as high as those with one, are there to be kept clear of.
  near <- marks[!nzchar(marks$label) & marks$y >= 0.85 * min(named$y, Inf), ]
  list(
    ggplot2::geom_point(ggplot2::aes(.data$x, .data$y), named, shape = 1, colour = "grey15"),
    ggrepel::geom_text_repel(
      mapping, rbind(named, utils::head(near, 200)),
      size = size / ggplot2::.pt, colour = "grey15", segment.size = 0.25, min.segment.length = 0,
      box.padding = 0.35, max.overlaps = 20, seed = 7
    )
  )
}

forest_layers <- function(panels, marks, palette) {
  # Names can repeat, so each row gets a level of its own and the axis shows its name.
  marks$row <- factor(seq_len(nrow(marks)), order(marks$y))
  # A discrete axis cannot be empty, so a panel without features gets the unnamed row 0.
  empty <- panels[!panels$panel %in% marks$panel, ]
  arm <- function(end, open) {
    rows <- marks[marks[[paste0(end, "_open")]] == open, ]
    mapping <- ggplot2::aes(
      .data$x, .data$row,
      xend = .data[[end]], yend = .data$row, colour = .data$category
    )
    head <- if (open) grid::arrow(length = grid::unit(1.6, "mm"), type = "closed")
    if (nrow(rows) > 0) {
      ggplot2::geom_segment(mapping, rows, arrow = head, linewidth = 0.6, show.legend = FALSE)
    }
  }
  list(
    # The points come first, since the first layer sets the order of the rows.
    ggplot2::geom_point(ggplot2::aes(.data$x, .data$row, colour = .data$category), marks, size = 2),
    if (nrow(empty) > 0) ggplot2::geom_blank(ggplot2::aes(y = "0"), empty),
    limit_layers(panels, y_too = FALSE),
    guide_layers(panels),
    Map(arm, c("low", "low", "high", "high"), c(FALSE, TRUE)),
    ggplot2::scale_y_discrete(
      labels = function(row) c("", marks$label)[as.integer(row) + 1], guide = spaced_axis()
    ),
    colour_layers(marks, palette),
    ggplot2::theme(axis.ticks.y = ggplot2::element_blank())
  )
}

histogram_layers <- function(panels, palette) {
  bars <- ggplot2::aes(xmin = .data$low, xmax = .data$high, ymin = 0, ymax = .data$y)
  whole_numbers <- function(limits) unique(floor(pretty(limits)))
  list(
    limit_layers(panels),
    ggplot2::geom_rect(bars, fill = palette[[1]], colour = "white", linewidth = 0.25),
    guide_layers(panels),
    ggplot2::scale_y_continuous(expand = c(0, 0), breaks = whole_numbers, guide = spaced_axis()),
    ggplot2::theme(panel.spacing.x = grid::unit(5, "mm"))
  )
}
