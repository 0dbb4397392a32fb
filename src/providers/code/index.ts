import type { Provider } from "../../contract/provider.ts";
import { diagnostics } from "./diagnostics.ts";
import { dumbJump } from "./dumb-jump.ts";
import { locationProviders } from "./lsp/locations.ts";
import { workspaceSymbols } from "./lsp/symbols.ts";
import { symbols } from "./symbols.ts";
import { tagStack } from "./tags/stack.ts";
import { tagProviders } from "./tags/tags.ts";
import { treesitter } from "./treesitter.ts";
import { uiSelect } from "./ui-select.ts";

export const codeProviders: Provider[] = [
  symbols,
  workspaceSymbols,
  ...locationProviders,
  diagnostics,
  treesitter,
  ...tagProviders,
  tagStack,
  dumbJump,
  uiSelect,
];
