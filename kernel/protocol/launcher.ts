const pollMs = 500;

/** Calls `onDeath` once the kernel's parent process, or the Jupyter that asked for it, has died. */
export function watchLauncher(parent: number, onDeath: () => void): void {
  // On Windows JPY_PARENT_PID is a handle. In a container it may name a process that can't be seen.
  const jupyter = process.platform === "win32" ? NaN : Number(process.env.JPY_PARENT_PID);
  const watched = [parent, jupyter].filter((pid) => pid > 0 && isAlive(pid));
  const timer = setInterval(() => {
    if (process.ppid === parent && watched.every(isAlive)) return;
    clearInterval(timer);
    onDeath();
  }, pollMs);
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
