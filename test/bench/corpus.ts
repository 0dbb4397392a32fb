// The benchmark's trees and lists, made once in the cache folder.
import { execFileSync } from "node:child_process";
import { appendFileSync, existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../src/setup/checkout.mjs";
import { cacheFolder } from "../../src/setup/tools.mjs";
import { ripgrep } from "../../src/system/ripgrep.ts";
import { seeded } from "./measure.ts";

const folder = join(cacheFolder, "corpus");
const TOPS = "v4.4 v4.9 v4.14 v4.19 v5.4 v5.10 v5.15 v6.1 v6.6 v6.12 v6.18 vnext vrt".split(" ");
const FOREIGN = "données Übersicht año São_Paulo документы отчёт αρχείο 文档 資料 テスト 사진 tiếng_Việt 📁".split(" ");

export function tree(name: "linux" | "go"): string {
  if (!existsSync(join(folder, name)))
    execFileSync("bash", [join(root, "test/bench/download"), folder], { stdio: "inherit" });
  return join(folder, name);
}

const rg = (cwd: string, ...args: string[]) =>
  execFileSync(ripgrep(), args, { cwd, encoding: "utf8", maxBuffer: 2 ** 29, stdio: ["ignore", "pipe", "inherit"] })
    .split("\n")
    .slice(0, -1);

export const filesOf = (cwd: string, ...flags: string[]) => rg(cwd, "--files", ...flags).sort();

function million(): string[] {
  const paths = filesOf(tree("linux"));
  return TOPS.flatMap((top) => paths.map((path) => `${top}/${path}`)).slice(0, 1_000_000);
}

const LISTS = {
  /** The Linux paths under 13 top folders. */
  *"1m"() {
    yield million();
  },
  /** The same ten times over, with a digit for the first letter, so that lines keep their lengths. */
  *"10m"() {
    const paths = million();
    for (let copy = 0; copy < 10; copy++) yield paths.map((path) => copy + path.slice(1));
  },
  /** A third of the million has a foreign word put into a folder or the name. */
  *mixed() {
    const random = seeded(1);
    yield million().map((path, i) => {
      if (i % 3) return path;
      const parts = path.split("/");
      const at = random(parts.length);
      return parts.with(at, `${FOREIGN[random(FOREIGN.length)]}-${parts[at]}`).join("/");
    });
  },
  /** Linux's source lines of 80 characters or more, without the generated register tables. */
  *source() {
    yield rg(tree("linux"), "--no-filename", "--sort=path", "--glob=!asic_reg", "^.{80,}$").slice(0, 1_000_000);
  },
};

export function list(name: keyof typeof LISTS): string {
  const path = join(folder, `${name}.txt`);
  if (existsSync(path)) return path;
  rmSync(`${path}.part`, { force: true });
  for (const lines of LISTS[name]()) appendFileSync(`${path}.part`, `${lines.join("\n")}\n`);
  renameSync(`${path}.part`, path);
  return path;
}
