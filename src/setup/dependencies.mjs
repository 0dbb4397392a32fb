// The packages that a build needs. The checkout's node_modules is a developer's: it is used if it fits, never changed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, linkSync, mkdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { filesBelow } from "./dist.mjs";

const OWN = ".build/packages";
/** What the programs of dist/ load and do not bundle: ripgrep, and esbuild for users' modules. */
const RUN_TIME = /^node_modules\/(@vscode\/ripgrep|@?esbuild)/;

/**
 * @param {string} path
 * @returns {Record<string, { version: string, dev?: boolean, os?: string[], cpu?: string[] }>}
 */
const readLock = (path) => JSON.parse(readFileSync(path, "utf8")).packages;

const needed = () =>
  Object.entries(readLock("package-lock.json")).filter(
    ([path, { dev, os = [process.platform], cpu = [process.arch] }]) =>
      path && !dev && os.includes(process.platform) && cpu.includes(process.arch),
  );

/** @param {string} folder */
function hasAll(folder) {
  try {
    // npm writes this file when an install has finished.
    const installed = readLock(join(folder, "node_modules/.package-lock.json"));
    return needed().every(
      ([path, { version }]) => installed[path]?.version === version && existsSync(join(folder, path)),
    );
  } catch {
    return false;
  }
}

/** The folder whose node_modules has the locked versions, if there is one. */
export const findDependencies = () => [resolve("."), resolve(OWN)].find(hasAll);

/** Fetches the locked versions, without the developers' tools. */
export async function installDependencies() {
  const folder = resolve(OWN);
  mkdirSync(folder, { recursive: true });
  for (const name of ["package.json", "package-lock.json"]) copyFileSync(name, join(folder, name));
  // The flags overrule the user's settings, and those of an npm that has started this build.
  const choice = ["--omit=dev", "--include=optional", "--global=false", "--prefix", folder, "--ignore-scripts"];
  // With its usual retries, npm takes over a minute to say that there is no network.
  const haste = [
    "--prefer-offline",
    "--no-audit",
    "--no-fund",
    "--no-update-notifier",
    "--fetch-retry-maxtimeout=2000",
  ];
  const npm = spawn("npm", ["ci", ...choice, ...haste, "--fetch-retry-mintimeout=500"], {
    cwd: folder,
    // The Node on PATH may be too old, and its npm with it.
    env: { ...process.env, PATH: dirname(process.execPath) + delimiter + process.env.PATH },
    stdio: ["ignore", "ignore", "pipe"],
  });
  let complaint = "";
  npm.stderr.on("data", (text) => {
    complaint += text;
    process.stderr.write(text);
  });
  const [status] = await once(npm, "close").catch(() => {
    throw new Error("npm is not on PATH; install it beside Node");
  });
  const code = / code (\S+)/.exec(complaint)?.[1] ?? `status ${status}`;
  if (status !== 0) throw new Error(`npm could not fetch the packages (${code})`);
  return folder;
}

/**
 * Gives a build its own hard links to the packages that it loads, since `npm ci` starts by deleting the originals.
 * @param {string} from
 * @param {string} to
 */
export function linkRunTimePackages(from, to) {
  for (const [folder] of needed().filter(([path]) => RUN_TIME.test(path) && existsSync(join(from, path)))) {
    for (const name of filesBelow(join(from, folder))) {
      const [original, link] = [join(from, folder, name), join(to, folder, name)];
      mkdirSync(dirname(link), { recursive: true });
      try {
        linkSync(original, link);
      } catch {
        copyFileSync(original, link);
      }
    }
  }
}
