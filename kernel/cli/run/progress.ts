// Shows a run in the terminal: a line for each cell on stderr, and the cells' text where it belongs.
import { stripVTControlCharacters } from "node:util";
import type { Observer } from "../../notebook/execute.js";
import type { CodeCell, DisplayOutput, Output } from "../../notebook/notebook.js";
import { oneLine } from "./summary.js";

export class Progress implements Observer {
  private readonly start = performance.now();
  private readonly shown = new WeakMap<Output, string>();
  private cells = 0;
  private failures = 0;
  /** The stream whose last line has no end yet. */
  private midLine?: NodeJS.WriteStream;

  cellStarted(cell: CodeCell, position: number, total: number): void {
    this.cells++;
    const heading = `[${position}/${total}] ${oneLine(cell.source.trim().split("\n")[0], 70)}`;
    this.line(process.stderr, `\x1b[2m${heading}\x1b[22m`);
  }

  output(output: Output): void {
    if (output.output_type === "stream") {
      this.write(output.name === "stderr" ? process.stderr : process.stdout, output.text);
    } else if (output.output_type === "error") {
      this.line(process.stderr, output.traceback.join("\n") || `${output.ename}: ${output.evalue}`);
    } else this.display(output);
  }

  cellEnded(cell: CodeCell): void {
    // A display that was updated is shown once more, as it ended up.
    for (const output of cell.outputs) if ("data" in output) this.display(output);
    if (cell.outputs.some((output) => output.output_type === "error")) this.failures++;
    this.endLine();
  }

  summary(): string {
    const seconds = ((performance.now() - this.start) / 1000).toFixed(1);
    const failures = this.failures > 0 ? `, ${this.failures} with an allowed error` : "";
    return `Ran ${this.cells} ${this.cells === 1 ? "cell" : "cells"} in ${seconds} s${failures}.`;
  }

  private display(output: DisplayOutput): void {
    const types = Object.keys(output.data);
    const text = output.data["text/plain"] ?? output.data["text/markdown"] ?? `[${types[0]}]`;
    if (types.length > 0 && this.shown.get(output) !== text) this.line(process.stdout, text);
    this.shown.set(output, text);
  }

  private line(stream: NodeJS.WriteStream, text: string): void {
    this.endLine();
    this.write(stream, text.endsWith("\n") ? text : `${text}\n`);
  }

  private endLine(): void {
    if (this.midLine) this.write(this.midLine, "\n");
  }

  private write(stream: NodeJS.WriteStream, text: string): void {
    stream.write(stream.isTTY && stream.hasColors() ? text : stripVTControlCharacters(text));
    if (text !== "") this.midLine = text.endsWith("\n") ? undefined : stream;
  }
}
