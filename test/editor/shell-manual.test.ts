import { test } from "../support/fixtures.ts";
import { examples } from "../support/manual.ts";

test("the help's command shows the shell's manual", async ({ editor }) => {
  await editor.command("let $MANPAGER = 'head -n 3; read line </dev/tty'");
  await editor.type(`${examples("tsfzf-shell", "vim")[0]!.trim()}<CR>`);
  await editor.sees("TSFZF IN A SHELL");
});
