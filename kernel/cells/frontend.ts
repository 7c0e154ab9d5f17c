// What cells need from whatever carries their messages.

/** A value in several formats, by MIME type. */
export type MimeData = Record<string, unknown>;

/** An error as a front end shows it: its class, its message, and the lines to print. */
export type Failure = { ename: string; evalue: string; traceback: string[] };

/** Something to show under the running cell, or under the last one. */
export type Output =
  | { type: "stream"; content: { name: "stdout" | "stderr"; text: string } }
  | { type: "execute_result"; content: { data: MimeData; metadata: object } }
  | { type: "error"; content: Failure }
  | { type: "clear_output"; content: { wait: boolean } }
  | {
      type: "display_data" | "update_display_data";
      content: { data: MimeData; metadata: object; transient: { display_id?: string } };
    };

export interface Frontend {
  /** Shows an output at once, even while a cell is busy. */
  show(output: Output): void;
  /** Asks the user for a line of text. */
  ask(prompt: string, password: boolean): Promise<string>;
  /** Runs the kernel's own work, which an interrupt must not stop half-way. */
  shielded<Result>(work: () => Result): Result;
}

let attached: Frontend | undefined;

/** The front end, if this process is a kernel. */
export function attachedFrontend(): Frontend | undefined {
  return attached;
}

export function attachFrontend(frontend: Frontend): void {
  attached = frontend;
}
