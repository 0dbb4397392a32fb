// Finds the programs that `npm start`, the tests and the benchmark need: on PATH, else from Debian.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { root } from "./checkout.mjs";

export const cacheFolder = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "tsfzf");

const SUITES = { trixie: ["neovim", "just"], forky: ["neovim", "fzf", "fish"] };

export const isDebian = () => existsSync("/usr/share/keyrings/debian-archive-keyring.gpg");

/** @param {string} name */
export const onPath = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .filter(existsSync);

/**
 * @param {string} program
 * @returns {number} the minor version of a 0.x program; Infinity from 1.0 on; NaN if it does not run
 */
function minorVersion(program) {
  const [, major, minor] =
    /(\d+)\.(\d+)/.exec(spawnSync(program, ["--version"], { encoding: "utf8" }).stdout ?? "") ?? [];
  return Number(major) > 0 ? Number.POSITIVE_INFINITY : Number(minor);
}

/**
 * @param {string} name
 * @param {(minor: number) => boolean} fits
 * @param {keyof typeof SUITES} suite the Debian suite that has a fitting version
 * @param {string} wanted what to install elsewhere
 */
function locate(name, fits, suite, wanted) {
  const found = onPath(name).find((path) => fits(minorVersion(path)));
  if (found) return found;
  if (!isDebian()) {
    throw new Error(`${wanted} is not on PATH; install it, then try again`);
  }
  const folder = join(cacheFolder, "tools", suite);
  if (!existsSync(join(folder, "done")))
    console.error(`tsfzf: unpacking ${wanted} from Debian ${suite} into ${folder}`);
  execFileSync("bash", [join(root, "src/setup/debian-tools"), suite, folder, ...SUITES[suite]], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  return join(folder, "bin", name);
}

export const anyNeovim = () => locate("nvim", (minor) => minor >= 10, "forky", "Neovim 0.10 or later");
export const oldestNeovim = () => locate("nvim", (minor) => minor === 10, "trixie", "Neovim 0.10");
export const newestNeovim = () => locate("nvim", (minor) => minor >= 12, "forky", "Neovim 0.12 or later");
export const fish = () => locate("fish", (minor) => minor >= 0, "forky", "fish");
export const just = () => locate("just", (minor) => minor >= 0, "trixie", "just");

/**
 * A program from conda-forge, for what Debian does not have.
 * @param {string} spec such as `nodejs=20.1`
 * @param {string} program
 */
export function fromConda(spec, program) {
  const folder = join(cacheFolder, "tools", spec.replace(/[^\w.]+/g, "-"));
  const path = join(folder, "bin", program);
  if (existsSync(path)) return path;
  if (onPath("micromamba").length === 0) throw new Error(`micromamba is not on PATH; it is needed to install ${spec}`);
  console.error(`tsfzf: installing ${spec} from conda-forge into ${folder}`);
  execFileSync("micromamba", ["create", "-q", "-y", "-p", folder, "-c", "conda-forge", "--override-channels", spec]);
  return path;
}

/** One version, because each finds other faults. */
export const luaLanguageServer = () => fromConda("lua-language-server=3.17.1", "lua-language-server");

export const fzf = () => locate("fzf", (minor) => minor >= 74, "forky", "fzf 0.74 or later");
