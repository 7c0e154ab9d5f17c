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
  const updates = new Map(
    ofType("update_display_data").map(({ transient, data }) => [transient.display_id, data]),
  );
  return {
    reply,
    outputs,
    result: ofType("execute_result")[0]?.data["text/plain"],
    displays: ofType("display_data").map(
      ({ transient, data }) => updates.get(transient?.display_id) ?? data,
    ),
    stdout: printed("stdout"),
    stderr: printed("stderr"),
    error: reply.traceback && stripVTControlCharacters(reply.traceback.join("\n")),
  };
}
