import type { Provider } from "../../picker/provider.ts";

export const termProviders: Provider[] = [];
