import { test as base } from "./fixtures.ts";
import { Pty, type PtyOptions } from "./pty.ts";

/** `pty` runs a command in the project's folder, and hangs up after the test. */
export const test = base.extend<{ pty: (command: string, options?: PtyOptions) => Pty }>({
  pty: async ({ project }, use) => {
    const opened: Pty[] = [];
    await use((command, options) => {
      const pty = new Pty(command, { cwd: project.folder, ...options, env: { HOME: project.home, ...options?.env } });
      opened.push(pty);
      return pty;
    });
    await Promise.all(opened.map((pty) => pty.close()));
  },
});
