#!/usr/bin/env node
// A kernel's start is timed by whoever waits for it, so it skips loading the rest of the command.
const [command, connectionFile, ...rest] = process.argv.slice(2);

if (command === "kernel" && connectionFile && !connectionFile.startsWith("-") && !rest.length) {
  const { runKernel } = await import("./kernel.js");
  await runKernel(connectionFile);
} else {
  const { runProgram } = await import("./program.js");
  await runProgram(process.argv);
}
