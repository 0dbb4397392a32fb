import type { Provider } from "../../contract/provider.ts";
import { dirs } from "./dirs.ts";
import { filer } from "./filer.ts";
import { files } from "./files.ts";
import { recent } from "./recent.ts";
import { smart } from "./smart.ts";

export const fileProviders: Provider[] = [files, smart, recent, dirs, filer];
