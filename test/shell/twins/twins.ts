// Runs one case under the executable and under the real fzf, and compares them after every key.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { quote } from "../../../src/options/placeholders.ts";
import { Pty } from "../../support/pty.ts";
import { type Case, INPUTS } from "./cases.ts";

const QUIET_MS = 25;

/** The cells with their styles. A blank shows only its background and its lines. */
function picture(pty: Pty): string[] {
  const rows = pty.cells().map((cells) => {
    let [text, last] = ["", ""];
    for (const cell of cells) {
      const isBare = cell.text === " " && !/reverse|underline|strike/.test(cell.style);
      const style = isBare ? (/bg=\S+/.exec(cell.style)?.[0] ?? "") : cell.style;
      text += (style === last ? "" : `‹${style}›`) + cell.text;
      last = style;
    }
    return text.trimEnd();
  });
  const { row, column, shown } = pty.cursor();
  return [...rows, shown ? `cursor at ${row},${column}` : "no cursor"];
}

export interface Difference {
  /** How many keys had been pressed. */
  after: number;
  fzf: string[];
  tsfzf: string[];
}

let runs = 0;

/** @param patience how long the two may differ before that counts */
export async function compare(given: Case, folder: string, patience: number): Promise<Difference | undefined> {
  const [text, ...flags] = INPUTS[given.input];
  const name = join(folder, `${++runs}`);
  writeFileSync(name, text);
  const args = [...flags, ...given.flags].map((flag) => quote(flag, "sh")).join(" ");
  const ptys = ["FZF", "TSFZF"].map((program) => {
    writeFileSync(`${name}.${program}`, "");
    const command = `echo before; $${program} ${args} < ${name} > ${name}.${program} 2> /dev/null; echo "status $?" >> ${name}.${program}; echo after; read -r _`;
    return new Pty(command, { ...given, cwd: folder });
  });
  const state = (i: number) => [
    ...picture(ptys[i]),
    JSON.stringify(readFileSync(`${name}.${["FZF", "TSFZF"][i]}`, "utf8")),
  ];
  const hasEnded = () => ptys[0].screen().includes("after");
  try {
    await Promise.all(ptys.map((pty) => pty.until(() => /after|\x1b\[\?2004h/.test(pty.written()))));
    for (let after = 0; ; after++) {
      for (let [deadline, seen, redrawn] = [performance.now() + patience, "", false]; ; ) {
        await sleep(QUIET_MS);
        const [fzf, tsfzf] = [state(0), state(1)];
        if (`${fzf}` === `${tsfzf}` && `${fzf}` === seen) break;
        if (`${fzf}` !== `${tsfzf}` && performance.now() > deadline) return { after, fzf, tsfzf };
        // fzf sometimes leaves a row as it was before a change. CTRL-L has both draw everything.
        if (!redrawn && performance.now() > deadline - patience / 2 && !hasEnded()) {
          redrawn = true;
          for (const pty of ptys) pty.send("\f");
        }
        seen = `${fzf}`;
      }
      if (after === given.keys.length || hasEnded()) return undefined;
      for (const pty of ptys) pty.send(given.keys[after]);
    }
  } finally {
    await Promise.all(ptys.map((pty) => pty.close()));
  }
}
