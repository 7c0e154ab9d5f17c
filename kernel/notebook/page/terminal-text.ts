// Text that was meant for a terminal: colours become classes, and overwritten lines are overwritten.
import { stripVTControlCharacters } from "node:util";
import escape from "lodash/escape.js";

const colours = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
// eslint-disable-next-line no-control-regex
const changeOfLook = /\x1b\[([\d;]*)m/;

interface Look {
  colour?: string;
  weight?: "bold" | "dim";
}

export function terminalHtml(text: string): string {
  const shown = text.split("\n").map(overwritten).join("\n");
  let look: Look = {};
  const pieces = shown.split(changeOfLook).map((piece, index) => {
    if (index % 2 === 0) return styled(escape(stripVTControlCharacters(piece)), look);
    look = changed(look, piece);
    return "";
  });
  return pieces.join("");
}

/** A carriage return starts the line again, as progress bars use it. */
function overwritten(line: string): string {
  return line.split("\r").reduce((under, over) => over + under.slice(over.length));
}

function changed(look: Look, codes: string): Look {
  // Backgrounds and the 256 and 16 million colours have no class.
  const plainCodes = codes.replace(/\b[34]8;(5;\d+|2(;\d+){3})/g, "49");
  for (const code of plainCodes.split(";").map(Number)) {
    if (code === 0) look = {};
    else if (code === 1 || code === 2) look = { ...look, weight: code === 1 ? "bold" : "dim" };
    else if (code === 22) look = { colour: look.colour };
    else if (/^[39]\d$/.test(String(code))) look = { ...look, colour: colours[code % 10] };
  }
  return look;
}

function styled(html: string, { colour, weight }: Look): string {
  const classes = [colour, weight].filter(Boolean).map((name) => `nb-${name}`);
  return html && classes.length > 0 ? `<span class="${classes.join(" ")}">${html}</span>` : html;
}
