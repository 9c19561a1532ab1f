// Places names on a plot so that none can be taken for another dot's.
// ci/fixtures/labels.json holds the cases that it must pass.
// The y axis points up. A box is [left, bottom, right, top], a leader is [x0, y0, x1, y1], and a
// name is [x, y, width, height].

const LABEL_DISTANCES = [7, 12, 18, 26, 36, 48, 64, 84, 110];
// Steps outwards and upwards to the edge of a square, in the order of preference.
const LABEL_OUT = [1, 1, 1, 0.5, 0, 1, 1, -0.5, -1, -1, -1, 0.5, -1, -1, 0, -0.5];
const LABEL_UP = [0, 0.5, 1, 1, 1, -0.5, -1, 1, 1, 0.5, 0, -1, -0.5, -1, -1, -1];
// No other dot comes this near a name. It is more than the first distance.
const CLEARANCE = 7.5;
// Half the side of the square that a dot takes up. Dots within it lie on one spot.
const DOT = 2.5;
const GUIDE_COST = 20;
// Later rounds keep names this far from their dots, which leaves room for more names between.
const LABEL_GAPS = [0, 0, 10, 20];

function boxesOverlap(a, b) {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

/** On which side of a leader's line a point lies, as a signed area. */
function sideOf([x0, y0, x1, y1], x, y) {
  return (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
}

function leaderPierces(leader, box) {
  const [x0, y0, x1, y1] = leader;
  const bounds = [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)];
  const reach = Math.abs(x1 - x0) * (box[3] - box[1]) + Math.abs(y1 - y0) * (box[2] - box[0]);
  const centre = sideOf(leader, (box[0] + box[2]) / 2, (box[1] + box[3]) / 2);
  return boxesOverlap(bounds, box) && Math.abs(centre) < reach / 2;
}

function leadersCross(a, b) {
  const straddles = (line, other) =>
    sideOf(line, other[0], other[1]) * sideOf(line, other[2], other[3]) < 0;
  return straddles(a, b) && straddles(b, a);
}

/** The places that a name could have if it were the only one, the best first. */
function placesFor([x, y, width, height], { frame, dots, names, guides }) {
  const isOther = (dot) => Math.abs(dot[0] - x) > DOT || Math.abs(dot[1] - y) > DOT;
  const reach = LABEL_DISTANCES.at(-1) + height + CLEARANCE;
  const others = dots.filter((dot) => Math.abs(dot[1] - y) < reach && isOther(dot));
  const rivals = names.filter(isOther).map(([a, b]) => [a - DOT, b - DOT, a + DOT, b + DOT]);
  const outwards = x < (frame[0] + frame[2]) / 2 ? -1 : 1;
  const places = LABEL_DISTANCES.flatMap((distance) =>
    LABEL_UP.map((up, i) => {
      const across = outwards * LABEL_OUT[i];
      const step = distance / Math.sqrt(across * across + up * up);
      const leader = [x, y, x + step * across, y + step * up];
      // The box hangs from the leader's end by the side or corner that faces the dot.
      const left = leader[2] + ((across - 1) * width) / 2;
      const bottom = leader[3] + ((up - 1) * height) / 2;
      const box = [left, bottom, left + width, bottom + height];
      const crossed = guides.filter((guide) => boxesOverlap(box, guide)).length;
      return { box, leader, cost: distance + GUIDE_COST * crossed };
    }),
  );
  const isClear = ({ box, leader }) => {
    const [left, bottom] = [box[0] - CLEARANCE, box[1] - CLEARANCE];
    const [right, top] = [box[2] + CLEARANCE, box[3] + CLEARANCE];
    return (
      frame[0] <= box[0] &&
      frame[1] <= box[1] &&
      box[2] <= frame[2] &&
      box[3] <= frame[3] &&
      !rivals.some((rival) => leaderPierces(leader, rival)) &&
      !others.some((dot) => left < dot[0] && dot[0] < right && bottom < dot[1] && dot[1] < top)
    );
  };
  return places.filter(isClear).sort((a, b) => a.cost - b.cost);
}

function placesClash(a, b) {
  return (
    boxesOverlap(a.box, b.box) ||
    leaderPierces(a.leader, b.box) ||
    leaderPierces(b.leader, a.box) ||
    leadersCross(a.leader, b.leader)
  );
}

/**
 * Gives each of a plot's `names` its box and leader, or null if it fits nowhere. The plot also has
 * a `frame`, all its `dots` as [x, y], and the boxes of its `guides`.
 */
function placeLabels(plot) {
  const choices = plot.names.map((name) => placesFor(name, plot));
  const placed = (chosen) => chosen.filter(Boolean).length;
  let order = [...choices.keys()];
  let best = choices.map(() => null);
  for (const gap of LABEL_GAPS) {
    const isFar = ({ leader: [x0, y0, x1, y1] }) =>
      Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)) > gap;
    const chosen = choices.map(() => null);
    for (const name of order) {
      const isFree = (place) => !chosen.some((other) => other && placesClash(place, other));
      chosen[name] = choices[name].filter(isFar).find(isFree) ?? null;
    }
    if (placed(chosen) > placed(best)) best = chosen;
    // Names that were boxed in choose first in the next round.
    order = [...order.filter((name) => !chosen[name]), ...order.filter((name) => chosen[name])];
  }
  return best;
}
