# Labels that never overlap. They are placed when the plot is drawn, since only then is its size
# known. ggrepel would allow overlaps in a crowd, and would move R's random number state.

# A layer that takes every point, and the height of each one's dashed line, so that labels can keep
# clear of them. `size` is in points.
label_layer <- function(marks, y_line, size) {
  marks$y_line <- y_line
  mapping <- ggplot2::aes(.data$x, .data$y, label = .data$label, yintercept = .data$y_line)
  geom <- ggplot2::ggproto(
    "GeomSpacedLabel", ggplot2::Geom,
    required_aes = c("x", "y", "label"),
    optional_aes = "yintercept",
    draw_panel = function(data, panel_params, coord) {
      points <- coord$transform(data, panel_params)[c("x", "y", "label", "yintercept")]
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
  across <- function(unit) grid::convertWidth(unit, "mm", valueOnly = TRUE)
  up <- function(unit) grid::convertHeight(unit, "mm", valueOnly = TRUE)
  panel <- c(across(grid::unit(1, "npc")), up(grid::unit(1, "npc")))
  points <- x$points
  points$x <- points$x * panel[1]
  points$y <- points$y * panel[2]
  points$yintercept <- points$yintercept * panel[2]
  points <- points[which(points$x >= 0 & points$x <= panel[1] &
                           points$y >= 0 & points$y <= panel[2]), ]
  named <- points[nzchar(points$label), ]
  if (nrow(named) == 0) {
    return(x)
  }
  named <- named[order(-named$y), ]
  named$width <- across(grid::stringWidth(named$label)) + 1
  named$height <- up(grid::unit(1.15, "char"))

  boxes <- place_labels(named, points, panel)
  if (is.null(boxes)) {
    return(x)
  }
  leaders <- grid::segmentsGrob(
    boxes$from_x, boxes$from_y, boxes$to_x, boxes$to_y,
    default.units = "mm", gp = grid::gpar(col = "grey35", lwd = 0.7)
  )
  text <- grid::textGrob(
    boxes$label, (boxes$left + boxes$right) / 2, (boxes$bottom + boxes$top) / 2,
    default.units = "mm", gp = grid::gpar(col = "grey15")
  )
  rings <- grid::circleGrob(
    boxes$x, boxes$y, 0.75,
    default.units = "mm", gp = grid::gpar(col = "grey15", fill = NA, lwd = 0.7)
  )
  grid::setChildren(x, grid::gList(leaders, rings, text))
}

# Gives each label in turn its best free place, in millimetres. One with no free place is dropped.
place_labels <- function(named, points, panel) {
  placed <- NULL
  for (i in seq_len(nrow(named))) {
    boxes <- candidate_boxes(named[i, ])
    free <- boxes$left >= 0 & boxes$right <= panel[1] & boxes$bottom >= 0 & boxes$top <= panel[2] &
      points_covered(boxes, named) == 0
    for (j in seq_len(NROW(placed))) {
      other <- placed[j, ]
      free <- free & !overlaps(boxes, other) & !crosses(boxes, other) & !crosses(other, boxes)
    }
    boxes <- boxes[free, ]
    on_line <- (boxes$bottom < named$yintercept[i] & named$yintercept[i] < boxes$top) %in% TRUE
    # Faults are priced as millimetres of distance. Next to another named point, a label could be
    # taken for that one's.
    cost <- boxes$distance + 10 * points_covered(boxes, points) + 6 * on_line +
      4 * points_covered(boxes, named[-i, ], radius = 1.8)
    placed <- rbind(placed, boxes[which.min(cost), ])
  }
  if (NROW(placed) > 0) placed
}

# Boxes on rings around a point, each with the leader line that would join them.
candidate_boxes <- function(point) {
  ring <- expand.grid(turn = c(0, 8, 4, 12, 1:3, 5:7, 9:11, 13:15) / 8, distance = 1.5^(1:8))
  dx <- cospi(ring$turn)
  dy <- sinpi(ring$turn)
  to_x <- point$x + ring$distance * dx
  to_y <- point$y + ring$distance * dy
  # The leader ends on the edge of the box that faces the point.
  reach <- pmax(abs(dx), abs(dy))
  left <- to_x + (dx / reach - 1) * point$width / 2
  bottom <- to_y + (dy / reach - 1) * point$height / 2
  data.frame(
    label = point$label, x = point$x, y = point$y, distance = ring$distance,
    left = left, right = left + point$width, bottom = bottom, top = bottom + point$height,
    from_x = point$x + 0.8 * dx, from_y = point$y + 0.8 * dy, to_x = to_x, to_y = to_y
  )
}

points_covered <- function(boxes, points, radius = 0.6) {
  near <- points$y > min(boxes$bottom, Inf) - radius & points$y < max(boxes$top, -Inf) + radius
  x <- points$x[near]
  y <- points$y[near]
  vapply(seq_len(nrow(boxes)), function(i) {
    sum(x > boxes$left[i] - radius & x < boxes$right[i] + radius &
          y > boxes$bottom[i] - radius & y < boxes$top[i] + radius)
  }, 0)
}

overlaps <- function(a, b) {
  a$left < b$right & b$left < a$right & a$bottom < b$top & b$bottom < a$top
}

# Whether the leader of `line` runs through `box`: their bounds meet, and the box lies on both
# sides of the line.
crosses <- function(line, box) {
  bounds <- list(
    left = pmin(line$from_x, line$to_x), right = pmax(line$from_x, line$to_x),
    bottom = pmin(line$from_y, line$to_y), top = pmax(line$from_y, line$to_y)
  )
  dx <- line$to_x - line$from_x
  dy <- line$to_y - line$from_y
  centre <- dx * ((box$bottom + box$top) / 2 - line$from_y) -
    dy * ((box$left + box$right) / 2 - line$from_x)
  extent <- (abs(dx) * (box$top - box$bottom) + abs(dy) * (box$right - box$left)) / 2
  overlaps(bounds, box) & abs(centre) < extent
}
