import type { Provider } from "../../picker/provider.ts";
import { files } from "./files.ts";

export const fileProviders: Provider[] = [files];
