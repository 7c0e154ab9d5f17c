// What running a notebook needs of a kernel, whether it is a child process or on a server.
import { KernelConnection, type Kernel, type ServerConnection } from "@jupyterlab/services";

/** Where kernels of one kind come from. */
export interface KernelSource {
  /** What a notebook's metadata says of the kernel. */
  spec: { name: string; display_name: string; language: string };
  /** Resolves once the kernel answers. If it rejects, no kernel is left running. */
  start(signal: AbortSignal): Promise<RunningKernel>;
}

export interface RunningKernel {
  connection: Kernel.IKernelConnection;
  /** Resolves, with a sentence on what happened, if the kernel dies or can't be reached any more. */
  lost: Promise<string>;
  /** Never rejects. */
  interrupt(): Promise<void>;
  /** Never rejects, and takes a few seconds at most. */
  shutDown(): Promise<void>;
}

export const START_SECONDS = 60;

export function connect(
  model: Kernel.IModel,
  serverSettings: ServerConnection.ISettings,
): Kernel.IKernelConnection {
  // The client logs to the console and has no switch for it. The command writes to the streams.
  console.debug = console.warn = console.error = () => {};
  // Its own first request is left to reject, unhandled, when a kernel goes before it has answered.
  if (!process.listeners("unhandledRejection").includes(ignoreCancelledRequest)) {
    process.on("unhandledRejection", ignoreCancelledRequest);
  }
  return new KernelConnection({ model, serverSettings, handleComms: false });
}

function ignoreCancelledRequest(reason: any): void {
  if (!/^Canceled future for /.test(reason?.message)) throw reason;
}
