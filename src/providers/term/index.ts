import type { Provider } from "../../contract/provider.ts";
import { scrollback } from "./scrollback.ts";
import { tasks } from "./tasks.ts";
import { termLocations } from "./term-locations.ts";
import { terminals } from "./terminals.ts";

export const termProviders: Provider[] = [terminals, scrollback, termLocations, tasks];
