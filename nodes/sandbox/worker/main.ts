import { parentPort, workerData } from "node:worker_threads";
import type { Answer, Request } from "../messages.js";
import { Monitor } from "../monitor.js";
import { Session } from "./session.js";

const port = parentPort!;
const session = new Session(new Monitor(workerData));

port.on("message", async (request: Request) => {
  const reply = await (request.kind === "open" ? session.open(request) : session.run(request));
  const answer: Answer = { reply, memoryBytes: session.memoryBytes };
  port.postMessage(answer, reply.kind === "ran" ? [reply.bytes.buffer] : []);
});
