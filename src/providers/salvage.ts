// What an action is about to destroy goes to the trash first. Where there is none, the question says so.
import { writeFile } from "node:fs/promises";
import { basename } from "node:path";
import type { Context } from "../contract/provider.ts";
import { encodeBytes } from "../system/bytes.ts";
import { failing } from "../system/errors.ts";
import { confirm, inform, listed } from "./editing.ts";
import { copy, move, remove } from "./files/transfer.ts";
import { putInTrash, type Trash, trashFor } from "./files/trash.ts";

/** Leave, given by the user, to destroy some paths. Each method returns once the contents are safe. */
export class Salvage {
  readonly #saved: string[] = [];

  private constructor(
    readonly context: Context,
    readonly trashes: Map<string, Trash | undefined>,
  ) {}

  /**
   * Nothing if the user says no.
   * @param paths absolute
   * @param forGood the question to ask if some path has no trash
   */
  static async ask(
    context: Context,
    paths: string[],
    question: string,
    forGood = question,
  ): Promise<Salvage | undefined> {
    const trashes = new Map<string, Trash | undefined>();
    for (const path of paths) trashes.set(path, await trashFor(path));
    const lost = paths.filter((path) => !trashes.get(path)).map((path) => basename(path));
    const which = lost.length < paths.length ? ` for ${listed(lost)}` : "";
    const asked = lost.length > 0 ? `${forGood} There is no usable trash${which}, so it is for good.` : question;
    return (await confirm(context, asked)) ? new Salvage(context, trashes) : undefined;
  }

  /** Takes away what was at `path`, and is now at `from`. */
  async take(path: string, from = path): Promise<void> {
    if (this.trashes.get(path)) await this.#save(path, path, (to) => move(from, to));
    else await remove(from).catch(failing(`delete ${basename(path)}`));
  }

  /** For a file that another program is about to rewrite. */
  copy(path: string): Promise<void> {
    return this.#save(path, path, (to) => copy(path, to));
  }

  /** For a version of the file that is not on disk. `label` ends its name. */
  version(path: string, label: string, bytes: Uint8Array): Promise<void> {
    return this.#save(path, `${path}.${label}`, (to) => writeFile(encodeBytes(to), bytes, { flag: "wx", mode: 0o600 }));
  }

  /** Runs the destructive work, and says what is in the trash even if that fails halfway. */
  async during(work: () => Promise<unknown>): Promise<true> {
    try {
      await work();
      return true;
    } finally {
      if (this.#saved.length > 0) inform(this.context, `in the trash: ${listed(this.#saved)}`);
    }
  }

  async #save(path: string, name: string, fill: (to: string) => Promise<unknown>): Promise<void> {
    const trash = this.trashes.get(path);
    if (!trash) return;
    await putInTrash(trash, name, fill).catch(failing(`put ${basename(name)} in the trash`));
    this.#saved.push(basename(name));
  }
}
