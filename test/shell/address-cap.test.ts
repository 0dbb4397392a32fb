import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, PickerView, root, test } from "../support/fixtures.ts";

const capped = (kibibytes: number, command: string) =>
  spawnSync("sh", ["-c", `ulimit -v ${kibibytes}; ${command}`], { encoding: "utf8", cwd: root });

function cappedNeovim(folder: string, kibibytes: number): string {
  const script = `#!/bin/sh\nulimit -v ${kibibytes}\nexec ${process.env.TSFZF_TEST_NVIM} "$@"\n`;
  writeFileSync(join(folder, "nvim"), script, { mode: 0o755 });
  return join(folder, "nvim");
}

test("the executable matches under a cap of 8 GB", () => {
  expect(capped(8_000_000, "seq 400000 | dist/cli.cjs --filter 399999").stdout).toBe("399999\n");
});

test("a picker works under a cap of 8 GB", async ({ launch, project }) => {
  project.write({ "a.txt": "", "b.txt": "" });
  const picker = new PickerView(await launch({ nvim: cappedNeovim(project.scratch, 8_000_000) }));
  await picker.open("files --query=b", "1/2");
  expect(await picker.rows()).toEqual(["b.txt"]);
});

test("input that outgrows the cap is refused with its size", () => {
  const { stderr, status } = capped(2_000_000, "seq 30000000 | dist/cli.cjs --filter 7");
  expect([stderr, status]).toEqual([expect.stringContaining("ulimit -v allows only 2000000 KiB"), 2]);
});

test("a cap too low for Node is named in the editor", async ({ launch, project }) => {
  const editor = await launch({ nvim: cappedNeovim(project.scratch, 500_000) });
  await editor.type(":Tsfzf files<CR>");
  await editor.sees("ulimit -v allows only 500000 KiB");
});
