import { afterAll } from "vitest";
import { startKernel } from "./client.js";

/** One kernel for all the tests of a file. Await it at the top level. */
export async function sharedKernel(options?: Parameters<typeof startKernel>[0]) {
  const kernel = await startKernel(options);
  afterAll(() => kernel.stop());
  return kernel;
}
