// The `loopbook` command.
import { join, resolve } from "node:path";
import { Command } from "commander";
import { packageVersion } from "../notebook/installation.js";
import { installKernelspec, userDataFolder } from "../notebook/kernelspec.js";

/** Runs the command line `argv`, given as `process.argv` gives it. */
export async function runProgram(argv: string[]): Promise<void> {
  const program = new Command("loopbook").version(packageVersion);
  program
    .command("install")
    .description("Register the kernel with Jupyter")
    .option("--prefix <dir>", "register in DIR/share/jupyter instead of for the user")
    .action(async ({ prefix }: { prefix?: string }) => {
      const dataFolder = prefix ? join(resolve(prefix), "share", "jupyter") : userDataFolder();
      console.log(`Registered the kernel "loopbook" in ${await installKernelspec(dataFolder)}`);
    });
  await program.parseAsync(argv);
}
