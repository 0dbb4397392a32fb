import type { Provider } from "../picker/provider.ts";
import { buffers } from "./editor/buffers.ts";
import { providerList } from "./editor/providers.ts";
import { files } from "./files/files.ts";
import { source } from "./user/source.ts";

export const providers: readonly Provider[] = [files, buffers, providerList, source];

export function findProvider(name: string): Provider {
  const provider = providers.find((candidate) => candidate.name === name);
  if (!provider) throw new Error(`unknown provider ${name}`);
  return provider;
}
