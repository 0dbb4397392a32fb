// The ordinary programs that the tests run against, by the Debian package that has each.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { isDebian, onPath } from "./tools.mjs";

/** A program on PATH, or a file. */
const PACKAGES = {
  "bash-completion": "/usr/share/bash-completion/bash_completion",
  clangd: "clangd",
  git: "git",
  imagemagick: "convert",
  lf: "lf",
  make: "make",
  "man-db": "apropos",
  mercurial: "hg",
  nnn: "nnn",
  procps: "ps",
  python3: "python3",
  "python3-pynvim": process.env.TSFZF_TEST_PYTHON ?? "/usr/lib/python3/dist-packages/pynvim",
  ranger: "ranger",
  ripgrep: "rg",
  tmux: "tmux",
  "trash-cli": "trash-restore",
  "universal-ctags": "ctags",
  vifm: "vifm",
  // Without vim beside it, apt would satisfy UltiSnips with Debian's own old Neovim.
  "vim vim-ultisnips": process.env.TSFZF_TEST_ULTISNIPS ?? "/usr/share/vim-ultisnips",
  "vim vim-fugitive": process.env.TSFZF_TEST_FUGITIVE ?? "/usr/share/vim-fugitive",
  zsh: "zsh",
  "zsh-autosuggestions": "/usr/share/zsh-autosuggestions",
};

/** Installs what is missing where that needs no password, as in a container. Otherwise says what to install. */
export function ensureTestPackages() {
  const isMissing = (/** @type {string} */ need) =>
    need.includes("/") ? !existsSync(need) : onPath(need).length === 0;
  const missing = Object.entries(PACKAGES).flatMap(([names, need]) => (isMissing(need) ? names.split(" ") : []));
  if (missing.length === 0) return;
  const install = ["apt-get", "install", "-y", "-qq", "--no-install-recommends", ...missing];
  const asRoot = process.getuid?.() === 0 ? [] : process.env.CI ? ["sudo", "-n"] : undefined;
  if (!isDebian()) throw new Error(`the tests need these, by their Debian names: ${missing.join(" ")}`);
  if (!asRoot) throw new Error(`the tests need more programs; run: sudo ${install.join(" ")}`);
  console.error(`tsfzf: installing ${missing.join(" ")}`);
  for (const command of [["apt-get", "update", "-qq"], install]) {
    const [program = "", ...args] = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", ...command];
    execFileSync(program, args, { stdio: ["ignore", "ignore", "inherit"] });
  }
}
