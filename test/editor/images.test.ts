import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { descendants, expect, isRunning, type Project, root } from "../support/fixtures.ts";
import type { Pty } from "../support/pty.ts";
import { test as base } from "../support/pty-fixture.ts";

const PLACEHOLDER = "\u{10eeee}";
const [ESC, ALT_P, F1] = ["\x1b", "\x1bp", "\x1bOP"];

/** What a terminal holds after the graphics commands so far, by the images' ids. */
function held(pty: Pty) {
  const images = new Map<string, { png: Buffer; placement?: Record<string, string> }>();
  let loading: { id: string; data: string } | undefined;
  for (const part of pty.written().split(`${ESC}_G`).slice(1)) {
    if (!part.includes(`${ESC}\\`)) break;
    const [control = "", payload = ""] = part.split(ESC)[0]!.split(";");
    const keys = Object.fromEntries(control.split(",").map((pair) => pair.split("=")));
    if (payload.length > 4096 || keys.q !== "2" || (loading && keys.a)) throw new Error(`bad command ${control}`);
    if (keys.a === "t") loading = { id: keys.i, data: "" };
    if (loading) loading.data += payload;
    if (keys.m === "0") {
      images.set(loading!.id, { png: Buffer.from(loading!.data, "base64") });
      loading = undefined;
    }
    if (keys.d === "I") images.delete(keys.i);
    else if (keys.a === "p" || keys.d === "i") images.get(keys.i)!.placement = keys.a === "p" ? keys : undefined;
  }
  return images;
}

const shown = (pty: Pty) => [...held(pty).values()].find(({ placement }) => placement);
const placeholders = (pty: Pty) => pty.cells().flatMap((row) => row.filter(({ text }) => text.startsWith(PLACEHOLDER)));

async function picture(pty: Pty) {
  await pty.until(() => shown(pty));
  return shown(pty)!;
}

function draw(project: Project, name: string, size = "90x36", format = name.split(".").at(-1)) {
  project.run("convert", "-size", size, "xc:red", `${format}:../drawn`);
  project.write({ [name]: readFileSync(project.path("../drawn")) });
}

type Start = (options?: { name?: string; tmux?: string; setup?: string; env?: Record<string, string> }) => Pty;

/** `files` opens `:Tsfzf files` in a terminal that gives this name when asked. */
const test = base.extend<{ files: Start }>({
  files: ({ pty, project }, use) =>
    use(({ name = "kitty(0.41.1)", tmux, setup = "", env } = {}) => {
      const [init, conf] = [join(project.home, "init.vim"), join(project.home, "tmux.conf")];
      writeFileSync(init, `set rtp^=${root} notermguicolors\n${setup}\nau VimEnter * call feedkeys(":Tsfzf files\\r")`);
      writeFileSync(conf, `set -g destroy-unattached on\nset -s escape-time 0\n${tmux}`);
      const nvim = `"$TSFZF_NVIM" -i NONE -u ${init}`;
      const command = tmux === undefined ? nvim : `tmux -S ${project.home}/tmux -f ${conf} new ${nvim}`;
      const terminal = pty(command, {
        rows: 30,
        columns: 120,
        env: { TSFZF_NVIM: process.env.TSFZF_TEST_NVIM, ...env },
      });
      terminal.terminal.parser.registerCsiHandler({ prefix: ">", final: "q" }, () => {
        terminal.send(`${ESC}P>|${name}${ESC}\\`);
        return true;
      });
      return terminal;
    }),
});

/** The command that leaves on PATH only Node, and this script as ImageMagick. */
function withMagick(project: Project, magick?: string): string {
  const bin = join(project.home, "bin");
  mkdirSync(bin);
  symlinkSync(process.execPath, join(bin, "node"));
  for (const name of ["sh", "rm", "sleep"]) symlinkSync(`/bin/${name}`, join(bin, name));
  if (magick) writeFileSync(join(bin, "magick"), `#!/bin/sh\n${magick}`, { mode: 0o755 });
  return `let $PATH = "${bin}"`;
}

test("without a terminal that shows pictures, the preview gives type and size", async ({ editor, project, picker }) => {
  const formats = { png: "PNG", jpg: "JPEG", gif: "GIF", webp: "WebP" };
  for (const extension of Object.keys(formats)) draw(project, `a.${extension}`);
  project.write({ "broken.png": Buffer.from("\x89PNG\r\n\x1a\n\0\0", "latin1") });
  await editor.command("edit a.png");
  await editor.typed(":Tsfzf buffers+files<CR>");
  for (const [extension, format] of Object.entries(formats)) {
    await editor.type(`<C-u>'a.${extension}`);
    await expect.poll(picker.preview).toEqual([expect.stringMatching(`^${format} image, 90 × 36, \\d+ bytes$`)]);
  }
  await editor.type("<C-u>broken");
  await expect.poll(picker.preview).toEqual(["Broken PNG image, 10 bytes"]);
});

test("a PNG is sent as it is, drawn by placeholders of its colour, and goes with the picker", async ({
  files,
  project,
}) => {
  draw(project, "a.png");
  const pty = files({ setup: withMagick(project) });
  const { png, placement } = await picture(pty);
  expect(png).toEqual(readFileSync(project.path("a.png")));
  expect(placement).toMatchObject({ U: "1", c: "10", r: "2" });
  await pty.until(() => placeholders(pty).length === 20);
  expect(placeholders(pty)[11]).toMatchObject({ text: `${PLACEHOLDER}\u030d\u030d`, style: `fg=${placement!.i}` });
  pty.send("\x03");
  await pty.until(() => held(pty).size === 0 && placeholders(pty).length === 0);
});

test.for(["PNG", "JPEG", "GIF", "WebP"])(
  "a %s is shrunk to a PNG, whatever its name",
  async (format, { files, project }) => {
    draw(project, "-x:%d[1]@|\udce9.txt", "4200x100", format);
    const { png } = await picture(files());
    expect(png.toString("latin1", 1, 4)).toBe("PNG");
    expect(png.readUInt32BE(16)).toBeLessThan(500);
  },
);

test("a picture follows the preview as it is hidden, shown and resized", async ({ files, project }) => {
  draw(project, "a.png", "1000x200");
  const pty = files();
  const columns = Number((await picture(pty)).placement!.c);
  pty.send(ALT_P);
  await pty.until(() => held(pty).size === 0);
  pty.send(ALT_P);
  await picture(pty);
  pty.resize(30, 160);
  await pty.until(() => Number(shown(pty)?.placement?.c) > columns);
});

test("images that the cursor passes over are not sent", async ({ files, project }) => {
  draw(project, "z.png");
  project.write({ a: "text" });
  for (let i = 10; i < 40; i++) project.write({ [`m${i}.png`]: readFileSync(project.path("z.png")) });
  const pty = files();
  await pty.sees("32/32");
  pty.send("\x0e".repeat(25));
  await picture(pty);
  expect(pty.written().split("a=t,").length).toBeLessThan(6);
});

test("without placeholders a picture is placed, and gives way to the key help", async ({ files, project }) => {
  draw(project, "a.png");
  const pty = files({ name: "WezTerm 20240203" });
  expect((await picture(pty)).placement).toMatchObject({ C: "1", c: "10", r: "2" });
  const row = pty.lines().findIndex((line) => line.includes("PNG image"));
  expect(pty.written()).toContain(`[${row + 3};${pty.lines()[row]!.indexOf("PNG image") + 1}H${ESC}_Ga=p`);
  pty.send(F1);
  await pty.until(() => !shown(pty));
  pty.send("q");
  await picture(pty);
});

test("a picture goes with its picker when the host is frozen", async ({ files, project }) => {
  draw(project, "a.png");
  const note = `au User TsfzfOpen call writefile([jobpid(luaeval("require('tsfzf.host').get().channel"))], $HOME . "/pid")`;
  const pty = files({ setup: note });
  await picture(pty);
  const host = Number(project.read("../home/pid"));
  process.kill(host, "SIGSTOP");
  pty.send("\x03");
  await pty.until(() => held(pty).size === 0).finally(() => process.kill(host, "SIGKILL"));
});

test("tmux passes a picture on, under the id that its 256 colours leave", async ({ files, project }) => {
  draw(project, "a.png");
  const pty = files({ tmux: "set -g allow-passthrough on", setup: "set termguicolors" });
  const { placement } = await picture(pty);
  await pty.until(() => placeholders(pty).length > 0);
  expect(placeholders(pty)[0]!.style.split(" ")[0]).toBe(`fg=${placement!.i}`);
});

test("a tmux that passes nothing on is named as the cause", async ({ files, project }) => {
  draw(project, "a.png");
  const pty = files({ tmux: "set -g allow-passthrough off" });
  await pty.sees("For pictures, run: tmux");
  expect(placeholders(pty)).toEqual([]);
});

test("an image that cannot be shown says why", async ({ files, project }) => {
  draw(project, "photo.jpg");
  draw(project, "cut.png");
  const png = readFileSync(project.path("cut.png"));
  const bomb = Buffer.from(png).fill(Buffer.of(0, 0, 0x30, 0), 16, 24);
  project.write({ "cut.png": png.subarray(0, 60), "bomb.png": bomb });
  const pty = files({ setup: withMagick(project) });
  await pty.sees("3/3");
  for (const [name, cause] of Object.entries({ photo: "Install ImageMagick", cut: "cut short", bomb: "Too large" })) {
    pty.send(`\x15${name}`);
    await pty.sees(cause);
  }
  expect(pty.written()).not.toContain(`${ESC}_G`);
});

test("an image that ImageMagick refuses says so", async ({ files, project }) => {
  draw(project, "a.webp");
  project.write({ "a.webp": readFileSync(project.path("a.webp")).subarray(0, 40) });
  await files().sees("ImageMagick cannot read it");
});

test("a slow decoder ends when the cursor moves on, and leaves no file", async ({ files, project }) => {
  draw(project, "a.jpg");
  mkdirSync(join(project.home, "tmp"));
  const env = { TMPDIR: join(project.home, "tmp") };
  const spooled = () => readdirSync(env.TMPDIR, { recursive: true }).some((name) => `${name}`.endsWith("spool"));
  const decoder = () => descendants(process.pid).find(({ command }) => command === "sleep 59")?.pid;
  const pty = files({ env, setup: withMagick(project, "echo > spool; sleep 59") });
  await expect.poll(decoder).toBeDefined();
  const pid = decoder()!;
  expect(spooled()).toBe(true);
  pty.send("nothing");
  await expect.poll(() => isRunning(pid) || spooled()).toBe(false);
});
