import type { Provider } from "../contract/provider.ts";
import { codeProviders } from "./code/index.ts";
import { completeProviders } from "./complete/index.ts";
import { editorProviders } from "./editor/index.ts";
import { fileProviders } from "./files/index.ts";
import { gitProviders } from "./git/index.ts";
import { grepProviders } from "./grep/index.ts";
import { termProviders } from "./term/index.ts";
import { combined } from "./user/combined.ts";
import { moduleProviders } from "./user/modules.ts";
import { source } from "./user/source.ts";

export const providers: readonly Provider[] = [
  ...fileProviders,
  ...grepProviders,
  ...gitProviders,
  ...editorProviders,
  ...codeProviders,
  ...termProviders,
  ...completeProviders,
  source,
  combined(findProvider),
];

export function findProvider(name: string): Provider {
  const provider = [...providers, ...moduleProviders()].find((candidate) => candidate.name === name);
  if (!provider) throw new Error(`unknown provider ${name}`);
  return provider;
}
