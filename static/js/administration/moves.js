// Where a line would go, as [target line, "before" | "after" | "inside"], or null if nowhere.
// A fonds holds entries in its own chart, but nothing in the organisation chart.
const holds = (line) => line.dataset.kind !== "fonds";
const moves = (line) => line.dataset.kind !== "root";

export function step(lines, line, direction) {
  if (!moves(line)) return null;
  const siblings = lines.siblingsOf(line);
  const peers = siblings.filter((other) => other.dataset.kind === line.dataset.kind);
  const parent = lines.parentOf(line);
  const [target, where] = {
    up: [peers[peers.indexOf(line) - 1], "before"],
    down: [peers[peers.indexOf(line) + 1], "after"],
    in: [siblings.slice(0, siblings.indexOf(line)).findLast(holds), "inside"],
    out: [parent && moves(parent) && parent, "after"],
  }[direction];
  return target ? [target, where] : null;
}

export function dropOn(lines, line, target, clientY) {
  if (!line || !target || !moves(line)) return null;
  if (line === target || lines.above(target).includes(line)) return null;
  const { top, height } = target.getBoundingClientRect();
  const part = (clientY - top) / height;
  if (!moves(target) || (holds(target) && part > 0.25 && part < 0.75)) return [target, "inside"];
  return [target, part < 0.5 ? "before" : "after"];
}
