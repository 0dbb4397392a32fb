import { defineConfig } from "vitest/config";
import { root } from "../src/setup/checkout.mjs";
import { fish, fromConda, fzf, just, newestNeovim, oldestNeovim } from "../src/setup/tools.mjs";

const tools = {
  TSFZF_TEST_FISH: fish(),
  TSFZF_TEST_FZF: fzf(),
  TSFZF_TEST_JUST: just(),
  TSFZF_TEST_NVIM: newestNeovim(),
};
/** `npm run test:all` adds the projects whose names start with "more". */
const all = process.env.npm_lifecycle_event === "test:all";
const onNode = (version: string) =>
  project(`more-node-${version}`, ["test/smoke/*.test.ts"], {
    TSFZF_TEST_NODE: fromConda(`nodejs=${version}`, "node"),
  });

const project = (name: string, include: string[], env = {}) => ({
  define: { __VERSION__: JSON.stringify("test") },
  test: {
    name,
    root,
    include,
    env: { ...tools, ...env },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 10_000, interval: 10 } },
  },
});

export default defineConfig({
  test: {
    root,
    // Editor tests mostly wait for other processes, so even two cores keep two workers busy.
    maxWorkers: "100%",
    projects: [
      project("node", ["test/{unit,shell}/**/*.test.ts"]),
      project("nvim-0.10", ["test/editor/**/*.test.ts"], { TSFZF_TEST_NVIM: oldestNeovim() }),
      project("nvim-0.12", ["test/editor/**/*.test.ts"]),
      ...(all ? [onNode("20.1"), onNode("26")] : []),
    ],
  },
});
