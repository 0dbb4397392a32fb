// From starting the executable on a terminal to its first rows.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "../../src/setup/checkout.mjs";
import { fzf, newestNeovim } from "../../src/setup/tools.mjs";
import { median, table } from "./measure.ts";

export async function executable(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "tsfzf-bench-"));
  // In control mode tmux is a real terminal to the program, and reports its output as it comes.
  const tmux = spawn("tmux", ["-C", "-f", "/dev/null", "-S", join(folder, "tmux"), "new-session", "sh"], {
    env: { ...process.env, TSFZF_NVIM: newestNeovim(), NVIM: "", FZF_DEFAULT_OPTS: "" },
  });
  let output = "";
  tmux.stdout.on("data", (chunk) => {
    output += chunk;
  });
  const time = async (command: string) => {
    await sleep(400);
    output = "";
    const start = performance.now();
    tmux.stdin.write(`send-keys "seq 7770 7799 | ${command}" Enter\n`);
    while (!output.includes("7771")) await once(tmux.stdout, "data");
    const elapsed = performance.now() - start;
    await sleep(200);
    tmux.stdin.write("send-keys C-c\n");
    return elapsed;
  };
  const commands = { tsfzf: join(root, "dist/cli.cjs"), fzf: fzf(), "Node alone": "node -p 7770+1" };
  const rows = [];
  for (const [name, command] of Object.entries(commands)) {
    const times = [];
    for (let run = 0; run < 11; run++) times.push(await time(command));
    rows.push([name, median(times)]);
  }
  tmux.stdin.end("kill-server\n");
  await once(tmux, "exit");
  rmSync(folder, { recursive: true });
  table("The executable on a terminal", ["Program", "To first rows, ms"], rows);
}
