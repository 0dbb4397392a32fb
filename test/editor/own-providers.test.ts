import { expect, test } from "../support/fixtures.ts";
import { examples } from "../support/manual.ts";

test("the manual's Lua providers work", async ({ editor, project, picker }) => {
  project.write({ "tracked.txt": "" });
  project.run(
    "sh",
    "-c",
    "git init -q; git add .; git -c user.name=t -c user.email=t@example.com commit -qm x; git tag v1.0",
  );
  for (const example of examples("tsfzf-sources", "lua")) await editor.lua(example);

  await editor.type(":Tsfzf my_tags<CR><CR>");
  await expect.poll(editor.messages).toBe("v1.0");
  await editor.type(":Tsfzf my_files<CR><CR>:Tsfzf shout<CR>hey<CR>");
  await expect.poll(() => editor.eval("[bufname(), getline(1)]")).toEqual(["tracked.txt", "HEY"]);
  await picker.open("slowly", "2/2");
  await editor.type("<Down>");
  await expect.poll(picker.preview).toEqual(["return 2"]);
  await editor.type("<C-y>");
  await expect.poll(picker.isOpen).toBe(false);
  expect(await editor.eval("@a")).toBe("later");
});

test("the manual's module works, and a faulty one harms nothing else", async ({ editor, project, picker }) => {
  project.write({
    "good.ts": examples("tsfzf-modules", "typescript")[0],
    "noisy.js": `export default { name: "noisy", items() { process.stdout.write("stray output\\n"); throw new Error("no luck"); } };`,
    "broken.ts": "export const = ;",
  });
  await editor.lua(`require("tsfzf").setup({ modules = { "good.ts", "noisy.js" } })`);
  await editor.type(":Tsfzf noisy<CR>");
  await editor.sees("no luck");
  await editor.type("<Esc>:Tsfzf environment<CR>^LC_ALL$");
  await expect.poll(picker.preview).toEqual(["C.UTF-8"]);
  await editor.type("<CR>");
  await expect.poll(editor.messages).toBe("LC_ALL");
  await editor.type(":Tsfzf log<CR>");
  await editor.sees("stray output");

  await editor.lua(`require("tsfzf").setup({ modules = { "broken.ts" } })`);
  await picker.open("files", "3/3");
  await editor.lua(`vim.notify = function(text) vim.g.said = text end; require("tsfzf").open("mine")`);
  expect(await editor.eval("g:said")).toMatch(/module .*broken\.ts: .*Expected identifier/s);
});

test("in a combined picker each row keeps its preview and its action", async ({ editor, project, picker }) => {
  project.write({ "file.txt": "from disk\n" });
  await editor.lua(`require("tsfzf").register("mine", { source = { { text = "own row", secret = 7 } },
    preview = function(item) return "secret " .. item.secret end, sink = function(item) vim.g.got = item.secret end })`);
  await picker.open("mine+files+grep", "2/2");
  expect(await picker.rows()).toEqual(["mine  own row", "files file.txt"]);
  await expect.poll(picker.preview).toEqual(["secret 7"]);
  await editor.type("<Tab>");
  await expect.poll(picker.preview).toEqual(["from disk"]);
  await editor.type("<Tab><CR>");
  await expect.poll(() => editor.eval("[get(g:, 'got'), bufname()]")).toEqual([7, "file.txt"]);
});

test("hooks are called in order, a live source is cancelled, and a query stays text", async ({
  editor,
  project,
  picker,
}) => {
  await editor.lua(`_G.log = {}
    local function note(name) return function(value) table.insert(log, name .. " " .. tostring(type(value) == "table" and value.text or value)) end end
    require("tsfzf").open({ source = { "a", "b" }, on_enter = note("enter"), on_move = note("move"), sink = note("sink"), on_exit = note("exit") })`);
  await picker.counts("2/2");
  await editor.type("<Down><CR>");
  await expect.poll(() => editor.lua("return log")).toEqual(["enter nil", "move a", "move b", "sink b", "exit false"]);

  await editor.lua(`_G.log = {}; require("tsfzf").open({ live = true, source = function(emit, request)
    emit({ "for " .. request.query })
    return function() table.insert(log, request.query) end
  end })`);
  await editor.sees("▌ for");
  await editor.type("x");
  await editor.sees("▌ for x");
  await editor.type("<Esc>");
  await expect.poll(() => editor.lua("return log")).toEqual(["", "x"]);

  await editor.lua(`require("tsfzf").open({ live = true, source = "echo got {q}" })`);
  await editor.type("';touch ran;'$(touch ran)");
  await editor.sees("▌ got ';touch ran;'$(touch ran)");
  expect(project.run("ls")).toBe("");
});

test(`100,000 Lua items load, "word matches whole words, and a lone match takes the keys typed ahead`, async ({
  editor,
  picker,
}) => {
  await editor.lua(`_G.many = {}; for i = 1, 100000 do many[i] = { text = "item " .. i } end
    require("tsfzf").open({ source = many, sink = function(item) vim.g.same = item == many[777] end })`);
  await editor.type('"777');
  await picker.counts("1/100000");
  await editor.type("<CR>");
  await expect.poll(() => editor.eval("get(g:, 'same')")).toBe(true);

  await editor.lua(
    `require("tsfzf").register("alone", { source = "sleep 0.1; echo only", sink = "edit", select_one = true })`,
  );
  await editor.type(":Tsfzf alone<CR>ihello<Esc>");
  await expect.poll(() => editor.eval("[bufname(), getline(1)]")).toEqual(["only", "hello"]);
});

test("a module's picker survives its child's output, a crash and a restart", async ({ editor, project, picker }) => {
  project.write({
    "m.js": `export default { name: "m", items() {
      require("node:child_process").execSync("echo stray output; cat", { stdio: "inherit" });
      return [{ text: "row" }]; } };`,
  });
  await picker.open("buffers", "1/1");
  await editor.lua(`require("tsfzf").setup({ modules = { "m.js" } })`);
  await editor.type("<Esc>");
  await picker.open("m", "1/1");
  process.kill(await picker.hostPid(), "SIGKILL");
  await editor.type("x");
  await picker.counts("0/1");
  await editor.type("<BS><Esc>:Tsfzf restart<CR>");
  await picker.open("resume", "1/1");
  await editor.type("<Esc>:Tsfzf log<CR>");
  await editor.sees("stray output");
});

test("a Lua result that cannot be sent is an error, not a wait", async ({ editor }) => {
  await editor.lua(
    `require("tsfzf").open({ source = { "a" }, preview = function() return { "x", filetype = "c" } end })`,
  );
  await editor.sees("the result cannot leave Lua");
});
