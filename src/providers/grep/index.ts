import type { Provider } from "../../picker/provider.ts";

export const grepProviders: Provider[] = [];
