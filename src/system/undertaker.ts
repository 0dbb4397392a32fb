// A host that is killed, as a frozen one is, runs no exit handler. What must follow its end is left to a shell
// that waits on a pipe, which the system closes however the host ends.
import { spawn } from "node:child_process";
import type { Socket } from "node:net";

/** Runs `script` once this process has ended. `$last` is the last line given to the function returned. */
export function afterDeath(script: string, ...args: string[]): (line: string) => void {
  const program = `while read -r line; do last=$line; done; ${script}`;
  const child = spawn("/bin/sh", ["-c", program, "tsfzf-undertaker", ...args], {
    cwd: "/",
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  child.on("error", console.error).unref();
  const pipe = child.stdin as Socket | undefined;
  pipe?.on("error", () => {}).unref();
  return (line) => pipe?.write(`${line}\n`);
}
