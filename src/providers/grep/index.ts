import { defineProvider, type Provider } from "../../contract/provider.ts";
import { grep } from "./grep.ts";
import { igrep } from "./igrep.ts";
import { replace } from "./replace.ts";
import { todo } from "./todo.ts";

export const grepProviders: Provider[] = [defineProvider(grep), igrep, replace, todo];
