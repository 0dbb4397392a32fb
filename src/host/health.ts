import { LineList } from "../match/list.ts";
import { messageOf } from "../system/errors.ts";
import { run } from "../system/processes.ts";
import { ripgrep } from "../system/ripgrep.ts";
import { describeIndexes } from "./indexes.ts";

type Check = { ok: boolean; text: string };

declare module "../contract/editor.ts" {
  interface LuaCalls {
    "health.report"(checks: { matcher: Check; ripgrep: Check; indexes: string[] }): void;
  }
}

const attempt = (check: () => Promise<string>): Promise<Check> =>
  check().then(
    (text) => ({ ok: true, text }),
    (error) => ({ ok: false, text: messageOf(error) }),
  );

/** The part of :checkhealth that only the host can see. */
export async function checkHealth(cache: string) {
  return {
    indexes: describeIndexes(cache),
    matcher: await attempt(async () => {
      const list = new LineList();
      for (const line of ["lua/health.lua", "README.md"]) list.push(line);
      const { total } = await list.search("hlth");
      list.dispose();
      if (total !== 1) throw new Error(`a test search found ${total} lines instead of 1`);
      return "the WebAssembly SIMD kernel runs";
    }),
    ripgrep: await attempt(async () => {
      const version = await run([ripgrep(), "--version"], { cwd: "/" });
      return `${version.toString().split("\n")[0]} (${ripgrep()})`;
    }),
  };
}
