/**
 * Source for a new process: an expression for its peak resident size, in MB. On Linux `maxRSS` won't
 * do, because a child's starts at the size of its parent.
 */
export const peakResidentMb =
  process.platform === "linux"
    ? `(parseInt((await import("node:fs")).readFileSync("/proc/self/status", "utf8").split("VmHWM:")[1]) / 1024)`
    : "(process.resourceUsage().maxRSS / 1024)";
