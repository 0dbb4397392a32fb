// A copy of the checkout with nothing installed, for the tests of each way to install.
import { execFile } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Editor } from "./editor.ts";
import { expect, type Project, root } from "./fixtures.ts";

export const SLOW = { timeout: 300_000 };
/** The real home holds npm's settings and its cache, which the checkout's own install has filled. */
export const NPM = {
  HOME: process.env.HOME!,
  npm_config_prefer_offline: "true",
  NODE_EXTRA_CA_CERTS: process.env.TSFZF_TEST_CA_CERTS ?? "",
};

export const run = async (cwd: string, program: string, ...args: string[]) =>
  (await promisify(execFile)(program, args, { cwd, env: { ...process.env, ...NPM } })).stdout;

export async function bareClone(project: Project): Promise<string> {
  const clone = join(project.scratch, "clone");
  const names = (await run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")).split("\0");
  for (const name of names) if (name && existsSync(join(root, name))) cpSync(join(root, name), join(clone, name));
  await run(
    clone,
    "sh",
    "-c",
    "git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm clone",
  );
  return clone;
}

export async function expectPickerWorks(editor: Editor, project: Project): Promise<void> {
  project.write({ "lib/zeta.txt": "" });
  await editor.type(":Tsfzf<CR>zeta<CR>");
  await expect.poll(editor.bufferName).toBe("lib/zeta.txt");
}
