// --listen, from the outside.
import { existsSync, readFileSync, statSync } from "node:fs";
import { type RequestOptions, request } from "node:http";
import { expect } from "../support/fixtures.ts";
import type { Pty } from "../support/pty.ts";
import { test as base } from "../support/pty-fixture.ts";

type Ask = (body?: string, headers?: RequestOptions["headers"], path?: string) => Promise<[number, string]>;

const test = base.extend<{ serve: (program?: string, flags?: string) => Promise<{ shell: Pty; ask: Ask }> }>({
  serve: ({ pty, project }, use) =>
    use(async (program = "$TSFZF", flags = "--listen") => {
      const tell = "--bind 'load:execute-silent(echo $FZF_PORT$FZF_SOCK > address)+change-prompt(ready>)'";
      const shell = pty(`seq 20 | ${program} -m ${flags} ${tell}`);
      await shell.sees("ready>");
      const address = readFileSync(project.path("address"), "utf8").trim();
      const target = Number(address) ? { host: "127.0.0.1", port: address } : { socketPath: project.path(address) };
      const ask: Ask = (body, headers, path) =>
        new Promise((resolve, reject) => {
          request(
            { ...target, path, method: body === undefined ? "GET" : "POST", headers, agent: false },
            async (response) => resolve([response.statusCode!, `${Buffer.concat(await response.toArray())}`]),
          )
            .on("error", reject)
            .end(body);
        });
      return { shell, ask };
    }),
});

test("actions are run, and the state is told, as fzf does", async ({ serve }) => {
  const states = [];
  for (const program of ["$FZF", "$TSFZF"]) {
    const { shell, ask } = await serve(program);
    expect(await ask("up+select+change-query(2)")).toEqual([200, ""]);
    await shell.sees("3/20 (1)");
    expect(await ask("nope")).toEqual([400, "unknown action: nope\n"]);
    states.push(JSON.parse((await ask(undefined, {}, "/?limit=2"))[1]));
  }
  expect(states[1]).toEqual(states[0]);
});

test("a Unix socket is private, and goes with the picker", async ({ serve, project }) => {
  const { shell, ask } = await serve("$TSFZF", "--listen=picker.sock");
  expect(statSync(project.path("picker.sock")).mode & 0o777).toBe(0o600);
  await ask("accept");
  expect(await shell.status).toBe(0);
  expect(existsSync(project.path("picker.sock"))).toBe(false);
});

test("a file that has the socket's name is kept", async ({ pty, project }) => {
  project.write({ "notes.sock": "mine" });
  await pty("seq 3 | $TSFZF --listen=notes.sock; read -r _", { columns: 200 }).sees(
    /cannot listen on .*already in use/,
  );
  expect(readFileSync(project.path("notes.sock"), "utf8")).toBe("mine");
});

test("$FZF_API_KEY must be given", async ({ serve }) => {
  const { ask } = await serve("FZF_API_KEY=secret $TSFZF");
  const statuses = [
    await ask(),
    await ask("up", { "x-api-key": "secreT" }),
    await ask("up", { "x-api-key": "secret" }),
  ];
  expect(statuses.map(([status]) => status)).toEqual([401, 401, 200]);
});

test.for([{ origin: "https://example.com" }, { "sec-fetch-site": "cross-site" }, { host: "example.com" }])(
  "what a web page sends is refused: %o",
  async (headers, { serve }) => {
    expect((await (await serve()).ask("accept", headers))[0]).toBe(403);
  },
);

test("a body of over 1 MiB is refused", async ({ serve }) => {
  expect(await (await serve()).ask("up", { "content-length": 2 ** 20 + 1 })).toEqual([400, "invalid content length\n"]);
});

test.for(["--listen=0.0.0.0:0", "--listen-unsafe", "--nushell"])(
  "%s is refused with a reason",
  async (flag, { pty }) => {
    await pty(`$TSFZF ${flag}; echo status $?; read -r _`, { columns: 200 }).sees(
      /^tsfzf: --[\w-]+: \w+ .{30,}\nstatus 2/,
    );
  },
);
