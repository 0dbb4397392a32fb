import { dimFolders, type Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { openPlaces } from "../../editor/effects.ts";
import { bufferLabel } from "../../system/display-path.ts";

/** An entry of a window's argument list, as it was when read. */
interface Argument {
  winid: number;
  number: number;
  path: string;
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.args.list"(winid: number): { paths: string[]; current: number };
    "providers.editor.args.go"(message: Argument & { opener: Opener }): void;
    "providers.editor.args.remove"(message: Argument[]): void;
  }
}

const plain = ({ winid, number, path }: Argument): Argument => ({ winid, number, path });

export const args = defineProvider<Item & Argument>({
  name: "args",
  title: "Arguments",
  description: "This window's argument list",
  match: { scheme: "path" },
  empty: "The argument list is empty; :argadd adds to it",
  async items({ editor, origin: { winid }, cwd }) {
    const { paths, current } = await editor.call("providers.editor.args.list", winid);
    return paths.map((path, index) => {
      const [text, number] = [bufferLabel(path, cwd), index + 1];
      const label = `${`${number}`.padStart(`${paths.length}`.length)} ${number === current ? "%" : " "} `;
      return {
        text,
        path,
        winid,
        number,
        key: `${number} ${path}`,
        spans: dimFolders(text),
        prefix: [[label, "TsfzfDim"]],
      };
    });
  },
  acceptAll: (items, context, opener) =>
    items.length === 1
      ? context.editor.call("providers.editor.args.go", { ...plain(items[0]!), opener })
      : openPlaces(items, context, opener),
  actions: {
    "remove-argument": {
      description: "Take the file off the argument list",
      waits: true,
      async run(picker) {
        const chosen = picker.chosen().map(plain);
        picker.marks.clear();
        await picker.context.editor.call("providers.editor.args.remove", chosen).finally(() => picker.reload());
      },
    },
  },
  keys: { "<M-x>": "remove-argument" },
});
