import { createRequire } from "node:module";

let found: string | undefined;

/** The bundled ripgrep, or the one on PATH where no package exists for this platform. */
export function ripgrep(): string {
  if (found) return found;
  try {
    // @vscode/ripgrep is an ES module that only names this file, and the host is CommonJS.
    const wrapper = createRequire(import.meta.url).resolve("@vscode/ripgrep");
    found = createRequire(wrapper).resolve(`@vscode/ripgrep-${process.platform}-${process.arch}/bin/rg`);
  } catch {
    found = "rg";
  }
  return found;
}

/** Status 1 means nothing found. Under --no-messages, a silent status 2 means only that some path was unreadable. */
export const ripgrepSucceeded = (status: number, stderr: string): boolean => status <= 1 || (status === 2 && !stderr);
