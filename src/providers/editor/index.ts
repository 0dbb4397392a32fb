import type { Provider } from "../../contract/provider.ts";
import { args } from "./args.ts";
import { buffers } from "./buffers.ts";
import { autocmds, commands } from "./definitions.ts";
import { loclist, quickfix } from "./error-lists.ts";
import { helpTags } from "./help.ts";
import { commandHistory, searchHistory } from "./history.ts";
import { keymaps } from "./keymaps.ts";
import { bufferLines, lines } from "./lines.ts";
import { man } from "./man.ts";
import { menus } from "./menus.ts";
import { messages } from "./messages.ts";
import { changes, jumps, marks } from "./positions.ts";
import { projects } from "./projects.ts";
import { providerList } from "./providers.ts";
import { quickfixHistory } from "./quickfix-history.ts";
import { registers, yanks } from "./registers.ts";
import { sessions } from "./sessions.ts";
import { colors, filetypes, highlights, options } from "./settings.ts";
import { snippets } from "./snippets.ts";
import { spell } from "./spell.ts";
import { tabs } from "./tabs.ts";
import { undo } from "./undo.ts";
import { windows } from "./windows.ts";

export const editorProviders: Provider[] = [
  buffers,
  windows,
  tabs,
  args,
  lines,
  bufferLines,
  marks,
  jumps,
  changes,
  registers,
  yanks,
  quickfix,
  loclist,
  quickfixHistory,
  messages,
  commands,
  commandHistory,
  searchHistory,
  keymaps,
  autocmds,
  options,
  highlights,
  colors,
  filetypes,
  helpTags,
  man,
  spell,
  undo,
  sessions,
  projects,
  snippets,
  menus,
  providerList,
];
