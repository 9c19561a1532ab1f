# A layer of labels. They are placed when the plot is drawn, since only then is its size known.
# ggrepel would allow overlaps in a crowd, and would move R's random number state.

# A layer that takes every point, and the places of its panel's guides, so that labels can keep
# clear of them. `size` is in points.
label_layer <- function(marks, panels, size) {
  marks$x_line <- panels$x_line[marks$panel]
  marks$y_line <- panels$y_line[marks$panel]
  mapping <- ggplot2::aes(
    .data$x, .data$y,
    label = .data$label, xintercept = .data$x_line, yintercept = .data$y_line
  )
  geom <- ggplot2::ggproto(
    "GeomSpacedLabel", ggplot2::Geom,
    required_aes = c("x", "y", "label"),
    optional_aes = c("xintercept", "yintercept"),
    draw_panel = function(data, panel_params, coord) {
      points <- coord$transform(data, panel_params)
      grid::gTree(points = points, gp = grid::gpar(fontsize = size), cl = "hl_labels")
    }
  )
  ggplot2::layer(
    geom, "identity", data = marks, mapping = mapping, position = "identity", show.legend = FALSE
  )
}

#' @importFrom grid makeContent
#' @export
makeContent.hl_labels <- function(x) {
  points_in_pixel <- 0.75
  across <- function(unit) grid::convertWidth(unit, "pt", valueOnly = TRUE) / points_in_pixel
  up <- function(unit) grid::convertHeight(unit, "pt", valueOnly = TRUE) / points_in_pixel
  width <- across(grid::unit(1, "npc"))
  height <- up(grid::unit(1, "npc"))
  points <- x$points
  points <- points[which(points$x >= 0 & points$x <= 1 & points$y >= 0 & points$y <= 1), ]
  named <- points[nzchar(points$label), ]
  if (nrow(named) == 0) {
    return(x)
  }
  named <- named[order(-named$y), ]
  sized <- cbind(
    named$x * width, named$y * height,
    across(grid::stringWidth(named$label)) + 4, up(grid::unit(1.15, "char"))
  )
  # Dots that share a spot count once, which bounds the work in a dense cloud.
  spots <- unique(complex(real = round(points$x * width), imaginary = round(points$y * height)))
  at <- c(named$xintercept[1] * width, named$yintercept[1] * height)
  guides <- rbind(c(at[1], 0, at[1], height), c(0, at[2], width, at[2]))[!is.na(at), , drop = FALSE]
  places <- place_labels(c(0, 0, width, height), cbind(Re(spots), Im(spots)), sized, guides)

  shown <- !is.na(places[, 1])
  if (!any(shown)) {
    return(x)
  }
  box <- places[shown, 1:4, drop = FALSE] * points_in_pixel
  leader <- places[shown, 5:8, drop = FALSE] * points_in_pixel
  line <- grid::gpar(col = "grey15", fill = NA, lwd = 0.7)
  grid::setChildren(x, grid::gList(
    grid::segmentsGrob(
      leader[, 1], leader[, 2], leader[, 3], leader[, 4],
      default.units = "pt", gp = line
    ),
    grid::circleGrob(leader[, 1], leader[, 2], 2.1, default.units = "pt", gp = line),
    grid::textGrob(
      named$label[shown], (box[, 1] + box[, 3]) / 2, (box[, 2] + box[, 4]) / 2,
      default.units = "pt", gp = grid::gpar(col = "grey15")
    )
  ))
}
