/** A cell of a table in plain text. */
export interface TextCell {
  /** One line. */
  text: string;
  /** How many columns it covers. */
  span?: number;
  /** Set on numbers, whose digits then line up. */
  right?: boolean;
}

/** Cells, or a remark that runs across the table. */
export type TextRow = TextCell[] | string;

const gutter = 2;

/** Lines up `head` and `body` in columns, with a rule between them. */
export function textTable(head: TextCell[][], body: TextRow[]): string {
  const widths = columnWidths([...head, ...body].filter((row) => typeof row !== "string"));
  const rule = widths.map((width) => ({ text: "─".repeat(width) }));
  return [...head, ...(head.length > 0 ? [rule] : []), ...body]
    .map((row) => (typeof row === "string" ? row : line(row, widths)))
    .join("\n");
}

function columnWidths(rows: TextCell[][]): number[] {
  const placed = rows.flatMap(withColumns).sort((a, b) => a.span - b.span);
  const widths = new Array<number>(Math.max(...placed.map(({ at, span }) => at + span))).fill(0);
  for (const { text, at, span } of placed) {
    widths[at + span - 1] += Math.max(0, widthOf(text) - spanWidth(widths, at, span));
  }
  return widths;
}

function line(row: TextCell[], widths: number[]): string {
  const cells = withColumns(row).map(({ text, at, span, right }) => {
    const padding = " ".repeat(spanWidth(widths, at, span) - widthOf(text));
    return right ? padding + text : text + padding;
  });
  return cells.join(" ".repeat(gutter)).trimEnd();
}

function withColumns(row: TextCell[]): (TextCell & { at: number; span: number })[] {
  let next = 0;
  return row.map((cell) => {
    const placed = { ...cell, at: next, span: cell.span ?? 1 };
    next += placed.span;
    return placed;
  });
}

function spanWidth(widths: number[], at: number, span: number): number {
  return widths.slice(at, at + span).reduce((sum, width) => sum + gutter + width);
}

const wide =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/gu;

/** How many cells of a terminal the text fills. */
function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, "").replace(wide, "..")].length;
}
