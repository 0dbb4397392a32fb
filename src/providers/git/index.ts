import type { Provider } from "../../picker/provider.ts";

export const gitProviders: Provider[] = [];
