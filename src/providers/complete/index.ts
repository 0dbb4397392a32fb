import type { Provider } from "../../picker/provider.ts";

export const completeProviders: Provider[] = [];
