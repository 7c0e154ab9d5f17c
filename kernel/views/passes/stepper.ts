import { Html } from "../markup/html.js";

// It runs in the reader's browser, on the grids of its own output. It is text rather than a function
// so that its bytes don't depend on what compiled it, and it writes values only as text nodes.
const source = String.raw`
for (const root of (document.currentScript?.closest(".lb") ?? document).querySelectorAll(".lb-passes[data-steps]")) {
  const [names, groups, passes] = JSON.parse(root.dataset.steps);
  delete root.dataset.steps;
  const make = (tag, properties, ...children) => {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  };
  const box = root.firstChild, table = box.firstChild, [phases, titles] = table.tHead.rows;
  const all = [...table.tBodies[0].rows], rows = all.filter((row) => row.firstChild.tagName == "TH");

  // The cells of a row that lie in the columns of a frame's step.
  const under = (row, { group }) => {
    const from = groups.slice(0, group).reduce((sum, [, span]) => sum + span, 1);
    let at = 0;
    return [...row.cells].filter((cell) => (at += cell.colSpan) > from && at - cell.colSpan < from + groups[group][1]);
  };
  const frames = passes.flatMap((steps, pass) => steps.map(([group, ...changes]) => ({ row: rows[pass], group, changes })));
  const last = frames.length - 1;
  if (last < 0) continue;

  // A long grid starts with its middle folded away, so that its end is in sight.
  const folded = rows.length > 14 ? rows.slice(6, -2).filter((row) => !row.className) : [];
  const hidden = all.filter((row, at) => folded.includes(row.matches(".lb-inner") ? all[at - 1] : row));
  const fold = make("tr", { className: "lb-gap" }, make("td", { colSpan: titles.cells.length },
    make("button", { onclick: () => { unfold(); slider.focus(); } }, "Show " + folded.length + " more passes")));
  // While folded it needs no limit on its height, which would clip the end where rows wrap.
  const { maxHeight } = box.style;
  if (folded[0]) box.style.maxHeight = "none";
  const unfold = () => { fold.remove(); box.style.maxHeight = maxHeight; for (const row of hidden) row.hidden = false; };
  for (const row of hidden) row.hidden = true;
  folded[0]?.before(fold);

  const slider = make("input", { type: "range", max: last, ariaLabel: "Step", oninput: () => go(+slider.value) });
  const caption = make("div", { role: "status" }), variables = make("div");
  const button = (label, title, to) => make("button", { title, ariaLabel: title, onclick: () => go(to()) }, label);
  let now = last;
  const passAway = (by) => {
    const row = rows[rows.indexOf(frames[now].row) + by];
    const at = frames.findLastIndex((frame) => frame.row == row && frame.group <= frames[now].group);
    return at < 0 ? now : at;
  };
  const keys = {
    Home: () => 0, ArrowLeft: () => now - 1, ArrowRight: () => now + 1, End: () => last,
    ArrowUp: () => passAway(-1), ArrowDown: () => passAway(1),
  };
  root.prepend(make("div", { className: "lb-controls" },
    button("⇤", "First step", keys.Home), button("← Back", "Previous step", keys.ArrowLeft),
    button("Next →", "Next step", keys.ArrowRight), button("⇥", "Last step", keys.End), slider));
  root.append(make("div", { className: "lb-state" }, caption, variables));

  // JupyterLab has its own use for these keys, and for Enter and space, which press a button here.
  root.onkeydown = (event) => {
    if (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
    if (keys[event.key] || event.key == "Enter" || event.key == " ") event.stopPropagation();
    if (keys[event.key]) { event.preventDefault(); go(keys[event.key]()); }
  };
  table.onclick = ({ target }) => {
    const cell = target.closest("td,th"), row = cell?.parentNode;
    const at = frames.findIndex((frame) => frame.row == row && (cell == row.firstChild || under(row, frame).includes(cell)));
    if (at >= 0 && getSelection().isCollapsed) { go(at); slider.focus({ preventScroll: true }); }
  };

  let marked = [];
  function go(to, opening) {
    const frame = frames[slider.value = now = Math.max(0, Math.min(last, to))], { row } = frame;
    const cells = under(row, frame), heads = under(titles, frame), end = cells.at(-1) ?? row.firstChild;
    for (const node of marked) node.classList.remove("lb-now", "lb-past");
    marked = [row, end, ...cells, ...under(phases, frame)];
    for (const node of marked) node.classList.add("lb-now");
    if (now < last) for (const node of [row, end]) node.classList.add("lb-past");

    const values = [], fresh = [];
    for (const step of frames.slice(0, now + 1)) {
      for (let at = 0; at < step.changes.length; at += 2) {
        values[step.changes[at]] = step.changes[at + 1];
        fresh[step.changes[at]] = step == frame;
      }
    }
    variables.replaceChildren(...names.flatMap((name, at) => values[at]
      ? make("span", { className: fresh[at] ? "lb-fresh" : "" }, name + " = ", make(fresh[at] ? "b" : "span", {}, values[at])) : []));
    const place = "Pass " + row.firstChild.lastChild.data + " · " + groups[frame.group][0];
    const said = cells.flatMap((cell, at) => {
      const title = cells.length == heads.length && heads[at].firstChild?.textContent;
      return cell.textContent ? (title ? title + ": " : "") + cell.textContent : [];
    });
    caption.replaceChildren(make("b", {}, place), " " + said.join(", "));
    slider.ariaValueText = place;
    if (opening) return;

    if (row.hidden) unfold();
    const spot = end.getBoundingClientRect(), view = box.getBoundingClientRect();
    const top = view.top + table.tHead.offsetHeight, bottom = view.top + box.clientHeight - (table.tFoot?.offsetHeight ?? 0);
    box.scrollBy(Math.max(0, spot.right - view.right) + Math.min(0, spot.left - view.left), Math.max(0, spot.bottom - bottom) + Math.min(0, spot.top - top));
  }
  go(last, true);
}`;

const compact = source
  .replace(/^\s*\/\/.*$/gm, "")
  .replace(/("[^"]*")|\s*([^\w\s$"]|\n)\s*/g, (_all, text, mark) => text ?? mark.trim());

/** Adds the controls and the variables to each grid of an output. Without it, a grid is still whole. */
export const stepperScript = new Html(`<script>${compact.replaceAll('"', "'")}</script>`);
