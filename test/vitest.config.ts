import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { root } from "../src/setup/checkout.mjs";
import { fish, fromConda, fzf, just, newestNeovim, oldestNeovim } from "../src/setup/tools.mjs";

/**
 * `npm test` leaves to `npm run test:all` most editor tests on Neovim 0.10, the oldest and newest Node, the slow
 * files below, and the later seeds of random tests.
 */
const script = process.env.npm_lifecycle_event;
const quick = script === "test";

/** Real builds and installs, and the sweeps over all keys and actions. */
const SLOW = ["building", "install", "npm-package", "monkey", "actions"].map(
  (name) => `test/{editor,shell}/${name}.test.ts`,
);

/** These meet what differs between Neovim's versions: typeahead, modes, floats, questions, jobs and the LSP client. */
const TOUCH_DIFFERENCES = [
  "cmdline",
  "code-actions",
  "definitions",
  "filer",
  "lsp-servers",
  "prompt",
  "prompt-modes",
  "term",
  "typeahead",
  "view",
];

// Reading these certificates triples the time that Node takes to start, and only npm needs them.
process.env.TSFZF_TEST_CA_CERTS ??= process.env.NODE_EXTRA_CA_CERTS ?? "";
delete process.env.NODE_EXTRA_CA_CERTS;

const env = {
  TSFZF_TEST_FISH: fish(),
  TSFZF_TEST_FZF: fzf(),
  TSFZF_TEST_JUST: just(),
  TSFZF_TEST_NVIM: newestNeovim(),
  TSFZF_TEST_QUICK: quick ? "1" : "",
};

const project = (name: string, include: string[], own: { env?: object } = {}) => ({
  define: { __VERSION__: JSON.stringify("test") },
  test: {
    name,
    root,
    include,
    exclude: quick ? SLOW : [],
    env: { ...env, ...own.env },
    // Editor tests keep their state in other processes, so their files can share a worker and its imports.
    isolate: !name.startsWith("nvim"),
    // Only a failure waits this long. A busy machine must not cause one.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000, interval: 10 } },
  },
});

const inEditor = (names: string[]) => names.map((name) => `test/editor/${name}.test.ts`);
const onNode = (version: string) =>
  project(`node-${version}`, ["test/smoke/*.test.ts"], {
    env: { TSFZF_TEST_NODE: fromConda(`nodejs=${version}`, "node") },
  });

export default defineConfig({
  test: {
    root,
    // Tests often wait for another process, so it takes more workers than cores to keep the cores busy.
    maxWorkers: availableParallelism() + 2,
    reporters: ["dot"],
    silent: "passed-only",
    projects: [
      project("node", ["test/{unit,shell}/**/*.test.ts"]),
      project("nvim-0.10", inEditor(quick ? TOUCH_DIFFERENCES : ["**/*"]), {
        env: { TSFZF_TEST_NVIM: oldestNeovim() },
      }),
      project("nvim-0.12", inEditor(["**/*"])),
      ...(script === "test:all" ? [onNode("20.1"), onNode("26")] : []),
    ],
  },
});
