import type { Chunk, Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { bufferLabel } from "../../system/display-path.ts";
import { onOneLine } from "../../system/text.ts";
import { toggling } from "../toggling.ts";
import { hitAt, placeOf, type Range } from "./hits.ts";
import { Sources } from "./sources.ts";

interface Diagnostic {
  bufnr: number;
  name: string;
  /** In bytes. */
  range: Range;
  /** From 1, the gravest. */
  severity: number;
  message: string;
  source?: string;
  code?: string;
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.code.lsp.diagnostics"(message: { bufnr?: number }): Diagnostic[];
  }
}

const SEVERITIES = ["error", "warn", "info", "hint"];
const GROUPS = ["DiagnosticError", "DiagnosticWarn", "DiagnosticInfo", "DiagnosticHint"];

const QUICKFIX_TYPES = "EWIN";

type Row = Item & { remark: Chunk };

export const diagnostics = defineProvider<Row, { buffer: boolean; severity: string }>({
  name: "diagnostics",
  aboutOrigin: true,
  description: "Errors, warnings and hints, gravest first",
  options: {
    buffer: { type: "boolean", default: false, description: "Only those of this buffer" },
    severity: { type: "string", default: "hint", values: SEVERITIES, description: "The mildest to list" },
  },
  match: { tiebreak: ["index"] },
  empty: "No diagnostics",
  async items(context) {
    const { editor, origin, options, cwd, status } = context;
    status.set("buffer", options.buffer ? "this buffer" : "");
    const all = await editor.call("providers.code.lsp.diagnostics", {
      bufnr: options.buffer ? origin.bufnr : undefined,
    });
    const elsewhere = ({ bufnr }: Diagnostic) => Number(bufnr !== origin.bufnr);
    const wanted = all
      .filter(({ severity }) => severity <= SEVERITIES.indexOf(options.severity) + 1)
      .sort(
        (a, b) =>
          a.severity - b.severity ||
          elsewhere(a) - elsewhere(b) ||
          (a.name === b.name ? 0 : a.name < b.name ? -1 : 1) ||
          a.range.start.line - b.range.start.line ||
          a.range.start.character - b.range.start.character,
      );
    const sources = await Sources.open(context);
    const items = new Map<string, Row>();
    for (const { bufnr, name, range, severity, message, source, code } of wanted) {
      const text = await (name.startsWith("/") ? sources.file(name) : sources.buffer(bufnr));
      const place = placeOf({ bufnr, path: name || undefined }, hitAt(text, range, "utf-8"));
      const where = `${bufferLabel(name, cwd)}:${place.line}`;
      const key = `${bufnr} ${severity} ${place.line} ${place.col} ${message}`;
      const [gravity, group] = [SEVERITIES[severity - 1]!, GROUPS[severity - 1]];
      const author = [source, code].filter(Boolean).join(" ");
      if (items.has(key)) continue;
      items.set(key, {
        ...place,
        key,
        text: onOneLine(message),
        message,
        quickfixType: QUICKFIX_TYPES[severity - 1],
        remark: [author ? `${message.trimEnd()} [${author}]` : message, group],
        hidden: `${where}:${place.col}: ${author} ${gravity}`,
        icon: null,
        prefix: [[gravity.padEnd(6), group]],
        suffix: [[`  ${where.slice(where.lastIndexOf("/") + 1)}`, "TsfzfDim"]],
      });
    }
    return [...items.values()];
  },
  preview: ({ path, bufnr, line, col, endCol, remark }) => ({ path, bufnr, line, col, endCol, remark }),
  actions: { "toggle-buffer": toggling("buffer", "Show this buffer's diagnostics, or all") },
  keys: { "<M-s>": "toggle-buffer" },
});
