import { existsSync } from "node:fs";
import { expect } from "../support/fixtures.ts";
import { test } from "../support/repository.ts";

test.for(["files", "smart"])(
  "%s marks what git says has changed",
  async (provider, { git, project, editor, picker }) => {
    git.commit("Base", { "sub/edited": "a", "sub/same": "b", outside: "c" });
    project.write({ "sub/edited": "x", "sub/fresh/new": "", outside: "y" });
    await editor.command("cd sub");
    await picker.open(provider, "3/3");
    await expect.poll(async () => (await picker.rows()).toSorted()).toEqual(["edited M", "fresh/new ??", "same"]);
  },
);

test("among close matches a changed file comes first", async ({ git, project, picker }) => {
  git.commit("Base", { "a/host.c": "", "deep/down/host.c": "" });
  project.write({ "deep/down/host.c": "changed" });
  await picker.open("files --query=host", "2/2");
  await expect.poll(picker.rows).toEqual(["deep/down/host.c M", "a/host.c"]);
});

test("among close matches the file near the current one comes first", async ({ project, editor }) => {
  project.write({ "a/host.c": "", "deep/down/host.c": "", "deep/down/main.c": "" });
  await editor.type(":edit deep/down/main.c<CR>:Tsfzf files<CR>host<CR>");
  await expect.poll(editor.bufferName).toBe("deep/down/host.c");
});

test("marking runs no program that the repository's own config names", async ({ git, project, picker }) => {
  git.commit("Base", { a: "one", b: "", ".gitattributes": "* filter=own\n" });
  for (const setting of ["filter.own.clean", "core.fsmonitor"])
    project.run("git", "config", setting, "touch .ran; cat");
  project.run("git", "config", "filter.own.required", "true");
  project.write({ a: "two" });
  await picker.open("files", "2/2");
  await expect.poll(picker.rows).toEqual(["a M", "b"]);
  expect(existsSync(project.path(".ran"))).toBe(false);
});
