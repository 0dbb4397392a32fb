// A host that is killed, as a frozen one is, runs no exit handler. What must follow its end is left to a shell
// that waits on a pipe, which the system closes however the host ends.
import { spawn } from "node:child_process";
import type { Socket } from "node:net";

/** Runs `script` once this process has ended. `$last` is the last line given to the function returned. */
export function afterDeath(
  script: string,
  args: string[] = [],
  output: number | "ignore" = "ignore",
): (line: string) => void {
  const program = `while read -r line; do last=$line; done; ${script}`;
  const child = spawn("/bin/sh", ["-c", program, "tsfzf-undertaker", ...args], {
    cwd: "/",
    detached: true,
    stdio: ["pipe", output, "ignore"],
  });
  child.on("error", console.error).unref();
  const pipe = child.stdin as Socket | undefined;
  pipe?.on("error", () => {}).unref();
  let last = "";
  return (line) => {
    if (line !== last) pipe?.write(`${line}\n`);
    last = line;
  };
}
