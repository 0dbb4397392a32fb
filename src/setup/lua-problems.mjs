// Asks lua-language-server what is wrong in a folder.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { luaLanguageServer, newestNeovim } from "./tools.mjs";

/** @typedef {{ code: string, message: string, range: { start: { line: number } } }} Diagnostic */

/**
 * The server's settings for code that runs in Neovim.
 * @param {string[]} libraries folders of Lua modules, beside Neovim's own
 */
export function serverSettings(libraries) {
  const ask = ["--clean", "--headless", "-c", "lua io.write(vim.env.VIMRUNTIME)", "+qall"];
  const runtime = execFileSync(newestNeovim(), ask, { encoding: "utf8" });
  return {
    runtime: { version: "LuaJIT", path: ["?.lua", "?/init.lua", "lua/?.lua", "lua/?/init.lua"], pathStrict: true },
    workspace: {
      library: [join(runtime, "lua"), ...libraries],
      checkThirdParty: false,
      ignoreDir: ["/node_modules", "/test"],
    },
  };
}

/**
 * Every warning and error.
 * @param {string} folder
 * @param {string[]} [libraries]
 */
export function luaProblems(folder, libraries = []) {
  const scratch = mkdtempSync(join(tmpdir(), "tsfzf-lua-"));
  const [settings, report] = [join(scratch, "settings.json"), join(scratch, "report.json")];
  try {
    writeFileSync(settings, JSON.stringify(serverSettings(libraries)));
    const flags = {
      check: folder,
      check_format: "json",
      check_out_path: report,
      configpath: settings,
      logpath: scratch,
    };
    const args = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
    const { stderr, error } = spawnSync(luaLanguageServer(), args, {
      encoding: "utf8",
      stdio: ["ignore", "ignore", "pipe"],
    });
    if (!existsSync(report)) throw new Error(`lua-language-server made no report: ${error?.message ?? stderr}`);
    /** @type {Record<string, Diagnostic[]>} */
    const byFile = JSON.parse(readFileSync(report, "utf8"));
    return Object.entries(byFile).flatMap(([url, diagnostics]) =>
      diagnostics.map(({ code, message, range }) => ({
        file: relative(folder, fileURLToPath(url)),
        line: range.start.line + 1,
        code,
        message: message.split("\n")[0],
      })),
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
