import type { Provider } from "../../picker/provider.ts";
import { buffers } from "./buffers.ts";
import { providerList } from "./providers.ts";

export const editorProviders: Provider[] = [buffers, providerList];
