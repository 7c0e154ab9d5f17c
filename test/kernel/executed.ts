import { stripVTControlCharacters } from "node:util";

/** An IOPub message's content, with its type. */
export type Output = { type: string; [field: string]: any };

/** What became of one `execute_request`. */
export interface Executed {
  /** The content of the `execute_reply`. */
  reply: any;
  /** Everything published for it up to `idle`, except `status` and `execute_input`. */
  outputs: Output[];
  /** The `text/plain` of its result, if it had one. */
  result: string | undefined;
  /** The data of each display, as its last update left it. */
  displays: Record<string, any>[];
  stdout: string;
  stderr: string;
  /** The traceback without colours, if it failed. */
  error: string | undefined;
}

export function summarize(reply: any, outputs: Output[]): Executed {
  const ofType = (type: string) => outputs.filter((output) => output.type === type);
  const printed = (name: string) =>
    ofType("stream")
      .flatMap((output) => (output.name === name ? output.text : []))
      .join("");
  const latest = (display: Output) => {
    const id = display.transient?.display_id;
    return ((id && outputs.findLast(({ transient }) => transient?.display_id === id)) || display)
      .data;
  };
  return {
    reply,
    outputs,
    result: ofType("execute_result")[0]?.data["text/plain"],
    displays: ofType("display_data").map(latest),
    stdout: printed("stdout"),
    stderr: printed("stderr"),
    error: reply.traceback && stripVTControlCharacters(reply.traceback.join("\n")),
  };
}
