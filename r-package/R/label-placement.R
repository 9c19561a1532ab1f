# Places names on a plot so that none can be taken for another dot's. The report's script and the
# Python package follow the same steps, and ci/fixtures/labels.json holds the cases that all three
# must pass. Lengths are in pixels of 1/96 inch, and the y axis points up. Each row of a matrix is a
# box (left, bottom, right, top), a leader (x0, y0, x1, y1), a name (x, y, width, height), or a
# place, which is a box and then a leader.

label_distances <- c(7, 12, 18, 26, 36, 48, 64, 84, 110)
# Steps outwards and upwards to the edge of a square, in the order of preference.
label_out <- c(1, 1, 1, 0.5, 0, 1, 1, -0.5, -1, -1, -1, 0.5, -1, -1, 0, -0.5)
label_up <- c(0, 0.5, 1, 1, 1, -0.5, -1, 1, 1, 0.5, 0, -1, -0.5, -1, -1, -1)
# No other dot comes this near a name. It is more than the first distance.
label_clearance <- 7.5
# Half the side of the square that a dot takes up. Dots within it lie on one spot.
label_dot <- 2.5
label_guide_cost <- 20
# Later rounds keep names this far from their dots, which leaves room for more names between.
label_gaps <- c(0, 0, 10, 20)

# Gives each name its place, or NA if it fits nowhere. The guides are boxes with no area.
place_labels <- function(frame, dots, names, guides) {
  turns <- seq_len(nrow(names))
  choices <- lapply(turns, function(i) places_for(names[i, ], frame, dots, names, guides))
  none <- matrix(NA_real_, nrow(names), 8)
  best <- none
  for (gap in label_gaps) {
    chosen <- none
    for (i in turns) {
      taken <- chosen[!is.na(chosen[, 1]), , drop = FALSE]
      own <- choices[[i]]
      far <- pmax(abs(own[, 7] - own[, 5]), abs(own[, 8] - own[, 6])) > gap
      chosen[i, ] <- own[match(TRUE, far & count_meetings(own, taken, places_clash) == 0), ]
    }
    if (sum(is.na(chosen)) < sum(is.na(best))) {
      best <- chosen
    }
    # Names that were boxed in choose first in the next round.
    turns <- turns[order(!is.na(chosen[turns, 1]))]
  }
  best
}

# The places that a name could have if it were the only one, the best first.
places_for <- function(name, frame, dots, names, guides) {
  outwards <- if (name[1] < (frame[1] + frame[3]) / 2) -1 else 1
  distance <- rep(label_distances, each = length(label_up))
  across <- outwards * label_out
  step <- distance / sqrt(across * across + label_up * label_up)
  leader <- cbind(name[1], name[2], name[1] + step * across, name[2] + step * label_up)
  # A box hangs from its leader's end by the side or corner that faces the dot.
  left <- leader[, 3] + (across - 1) * name[3] / 2
  bottom <- leader[, 4] + (label_up - 1) * name[4] / 2
  box <- unname(cbind(left, bottom, left + name[3], bottom + name[4]))

  others <- function(at) {
    apart <- pmax(abs(at[, 1] - name[1]), abs(at[, 2] - name[2]))
    at[apart > label_dot, c(1, 2, 1, 2), drop = FALSE]
  }
  grown <- function(box, by) box + rep(c(-by, -by, by, by), each = nrow(box))
  clear <- frame[1] <= left & frame[2] <= bottom & box[, 3] <= frame[3] & box[, 4] <= frame[4] &
    count_meetings(leader, grown(others(names), label_dot), pierces) == 0
  margins <- grown(box[clear, , drop = FALSE], label_clearance)
  clear[clear] <- count_meetings(margins, others(dots), overlaps) == 0
  cost <- distance + label_guide_cost * count_meetings(box, guides, overlaps)
  cbind(box, leader)[which(clear)[order(cost[clear])], , drop = FALSE]
}

# For each row of `a`, the number of rows of `b` that it meets.
count_meetings <- function(a, b, meets) {
  vapply(seq_len(nrow(a)), function(i) sum(meets(a[i, , drop = FALSE], b)), 0)
}

places_clash <- function(a, b) {
  leader_a <- a[, 5:8, drop = FALSE]
  leader_b <- b[, 5:8, drop = FALSE]
  overlaps(a, b) | pierces(leader_a, b) | pierces(leader_b, a) |
    (straddles(leader_a, leader_b) & straddles(leader_b, leader_a))
}

overlaps <- function(a, b) {
  a[, 1] < b[, 3] & b[, 1] < a[, 3] & a[, 2] < b[, 4] & b[, 2] < a[, 4]
}

# On which side of a leader's line a point lies, as a signed area.
side_of <- function(leader, x, y) {
  (leader[, 3] - leader[, 1]) * (y - leader[, 2]) - (leader[, 4] - leader[, 2]) * (x - leader[, 1])
}

pierces <- function(leader, box) {
  start <- leader[, 1:2, drop = FALSE]
  end <- leader[, 3:4, drop = FALSE]
  span <- abs(end - start)
  reach <- span[, 1] * (box[, 4] - box[, 2]) + span[, 2] * (box[, 3] - box[, 1])
  centre <- side_of(leader, (box[, 1] + box[, 3]) / 2, (box[, 2] + box[, 4]) / 2)
  overlaps(cbind(pmin(start, end), pmax(start, end)), box) & abs(centre) < reach / 2
}

straddles <- function(leader, other) {
  side_of(leader, other[, 1], other[, 2]) * side_of(leader, other[, 3], other[, 4]) < 0
}
