import type { Provider } from "../../contract/provider.ts";
import { cmdline, cmdlinePaths } from "./cmdline.ts";
import { completeLine, completePath, completeWord } from "./insert.ts";

export const completeProviders: Provider[] = [completeWord, completePath, completeLine, cmdline, cmdlinePaths];
