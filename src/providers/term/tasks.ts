import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { Refusal } from "../../system/errors.ts";
import { type FoundTask, findTasks } from "./task-files.ts";

export const tasks = defineProvider<Item & { task: FoundTask }>({
  name: "tasks",
  aliases: ["make"],
  description: "package.json scripts, Makefile targets and just recipes",
  empty: "No package.json, Makefile or justfile with tasks, here or above",
  async items({ cwd, origin, status }) {
    const { tasks, problems } = await findTasks(cwd, origin.fileencodings);
    if (tasks.length === 0 && problems.length > 0) throw new Refusal(problems.join("; "));
    status.set("problems", problems.join("; "));
    return tasks.map((task) => {
      const tool = task.runner[0]!;
      return {
        task,
        text: `${tool} ${task.name}`,
        path: task.path,
        line: task.line,
        spans: [[0, tool.length, "TsfzfDim"]],
        suffix: task.description ? [[`  ${task.description}`, "TsfzfDim"]] : [],
      };
    });
  },
  async accept({ text, task: { runner, name, cwd, parameters = [] } }, { editor }, opener) {
    const argv = [...runner, name];
    for (const parameter of parameters) {
      const value = await editor.call("editor.ask.input", { prompt: `${text} ${parameter}: ` });
      if (value === null) return;
      argv.push(value);
    }
    await editor.call("term.pickers.run_task", { task: { name: text, argv, cwd }, opener });
  },
});
