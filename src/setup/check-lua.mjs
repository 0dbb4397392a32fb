// `npm run lint:lua`: fails on any warning of lua-language-server's about the plugin's Lua.
import { root, runScript } from "./checkout.mjs";
import { luaProblems } from "./lua-problems.mjs";

runScript(() => {
  const problems = luaProblems(root).map(({ file, line, code, message }) => `${file}:${line}: ${message} (${code})`);
  for (const problem of problems.sort()) console.error(problem);
  return problems.length > 0 ? 1 : 0;
});
