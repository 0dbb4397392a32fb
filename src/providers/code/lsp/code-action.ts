// The preview of a code action. It applies no edit and runs no command.
import type { Context, Preview } from "../../../contract/provider.ts";
import { messageOf } from "../../../system/errors.ts";
import type { Encoding } from "../columns.ts";
import { Sources } from "../sources.ts";
import { patchOf, type WorkspaceEdit } from "./workspace-edit.ts";

/** An action, and who offers it. */
export interface Offer {
  /** JSON. */
  action: string;
  server: number;
  bufnr: number;
  encoding: Encoding;
  /** The server may leave the edit out until it is asked. */
  resolves: boolean;
}

interface Command {
  command: string;
  arguments?: (WorkspaceEdit | null)[] | null;
}

/** With a string for `command`, it is itself a command. */
interface CodeAction {
  edit?: WorkspaceEdit | null;
  command?: Command | string | null;
  disabled?: { reason: string } | null;
}

/** Some servers wrap an edit in a command that only sends it back, as `java.apply.workspaceEdit` does. */
const editIn = (command: Command | null | undefined) =>
  Object.values(command?.arguments ?? []).find(
    (argument) =>
      Array.isArray(argument?.documentChanges) || /^\w+:\//.test(Object.keys(argument?.changes ?? {})[0] ?? ""),
  );

export async function previewCodeAction(offer: Offer, context: Context, signal: AbortSignal): Promise<Preview> {
  const { server, bufnr, encoding } = offer;
  let action: CodeAction = JSON.parse(offer.action);
  if (action.disabled) return { note: `Disabled: ${action.disabled.reason}` };
  if (offer.resolves && !action.edit && typeof action.command !== "string") {
    const request = { server, bufnr, method: "codeAction/resolve", params: offer.action };
    try {
      action = JSON.parse(await context.editor.call("providers.code.lsp.request", request, signal)) ?? action;
    } catch (error) {
      // Neovim runs the command of an action that cannot be resolved.
      if (!action.command) return { note: `The server gives no edit: ${messageOf(error)}` };
    }
  }
  const command = typeof action.command === "string" ? (action as Command) : action.command;
  const edit = action.edit ?? editIn(command);
  const patch = edit ? await patchOf(edit, encoding, await Sources.open(context)) : [];
  if (patch.length > 0) return { lines: patch, filetype: "diff", title: command ? `Runs ${command.command}` : "" };
  return { note: command ? `Runs ${command.command}\nWhat that changes is known only afterwards` : "Changes nothing" };
}
