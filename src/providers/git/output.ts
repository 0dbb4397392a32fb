// Shows what git prints, in the preview or in a buffer.
import type { Opener } from "../../contract/editor.ts";
import type { Context, Preview } from "../../contract/provider.ts";
import { encodeBytes, hasStrayBytes } from "../../system/bytes.ts";
import { decodeText } from "../../system/encodings.ts";
import { records } from "../../system/records.ts";
import { repositoryOf } from "./repository.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** Opens text in a read-only buffer. Without a file type, the name decides. */
    "providers.git.revisions.show"(message: {
      name: string;
      lines: string[];
      filetype?: string;
      line?: number;
      opener: Opener;
    }): void;
  }
}

const PREVIEW_MIB = 1;
export const BUFFER_MIB = 16;

/** A line of a file as `:edit` would show it. One patch can hold several encodings, so each line is judged alone. */
export function readable(line: string, { origin }: Context): string {
  return (hasStrayBytes(line) ? decodeText(encodeBytes(line), origin.fileencodings) : line).replace(/\r$/, "");
}

/** The output of the commands, one after the other, up to a limit. */
export async function outputOf(
  commands: string[][],
  context: Context,
  signal?: AbortSignal,
  mebibytes = PREVIEW_MIB,
): Promise<string[]> {
  const git = await repositoryOf(context);
  const lines: string[] = [];
  let room = mebibytes * 2 ** 20;
  async function* limited(args: string[]) {
    for await (const chunk of git.stream(args, { signal })) {
      yield chunk;
      room -= chunk.length;
      if (room < 0) return;
    }
  }
  for (const args of commands) {
    for await (const batch of records(limited(args), "\n"))
      for (const line of batch) lines.push(readable(line, context));
    if (room < 0) return [...lines, `… cut at ${mebibytes} MiB`];
  }
  return lines;
}

export async function previewOutput(
  title: string,
  commands: string[][],
  context: Context,
  signal: AbortSignal,
): Promise<Preview> {
  return { title, filetype: "git", lines: await outputOf(commands, context, signal) };
}

export async function openOutput(
  { name, filetype }: { name: string; filetype?: string },
  commands: string[][],
  context: Context,
  opener: Opener,
): Promise<void> {
  const lines = await outputOf(commands, context, undefined, BUFFER_MIB);
  await context.editor.call("providers.git.revisions.show", { name, lines, filetype, opener });
}
