import fc from "fast-check";
import { expect, test } from "vitest";
import { LineList } from "../../../src/match/list.ts";
import { rankFiles } from "../../../src/providers/files/ranking.ts";

async function rank(
  paths: string[],
  query: string,
  { frecent = [] as string[], chosen = "", limit = 1000, top = false, current = "" } = {},
) {
  const lines = new LineList({ scheme: "path" });
  for (const path of paths) lines.push(path);
  const familiar = {
    frecency: new Map(frecent.map((path) => [paths.indexOf(path), 100])),
    current: current || undefined,
    chosen: chosen ? paths.indexOf(chosen) : undefined,
  };
  const { indices, total, status } = await rankFiles(
    lines,
    { query, limit, signal: new AbortController().signal },
    familiar,
    top,
  );
  return { rows: Array.from(indices, (index) => paths[index]), total, status };
}

const CROWD = Array.from({ length: 300 }, (_, i) => `hostap${i}.c`);

test.each([
  ["a whole name beats longer names", [...CROWD, "a/very/deep/folder/host.c"], "host", "a/very/deep/folder/host.c"],
  ["a whole name beats a folder", ["host/a.c", "drivers/usb/host.c"], "host", "drivers/usb/host.c"],
  ["a name without extension beats one with two", ["a.test.ts", "src/lib/a.ts"], "a", "src/lib/a.ts"],
  ["the very path beats one that ends in it", ["x/src/a.c", "src/a.c"], "src/a.c", "src/a.c"],
  ["the case typed settles a tie", ["Makefile", "makefile"], "makefile", "makefile"],
  ["folder and name run together", ["asm/pci_x.h", "arch/x86/asm/pci.h"], "asmpci", "arch/x86/asm/pci.h"],
  ["a name among other words", ["usb/hostap.c", "drivers/usb/core/host.c"], "host usb", "drivers/usb/core/host.c"],
])("%s", async (_, paths, query, first) => {
  expect((await rank(paths, query)).rows[0]).toBe(first);
  expect((await rank(paths.toReversed(), query)).rows[0]).toBe(first);
});

test.each(["schedluer", "schedxler", "schedulerr", "cheduler.x", "kernel schedluer", "schedluer kernel"])(
  "the typo in %s is forgiven, and the picker says so",
  async (query) => {
    const { rows, status } = await rank(["kernel/scheduler.c", "docs/other.md", ...CROWD], query);
    expect([rows, status]).toEqual([["kernel/scheduler.c"], "typo forgiven"]);
  },
);

test("a typo comes before a scattered match, which stays in the list", async () => {
  const scattered = "sxxxcxxxhxxxexxxdxxxlxxxuxxxexxxr";
  expect(await rank([scattered, "scheduler.c"], "schedluer")).toMatchObject({
    rows: ["scheduler.c", scattered],
    total: 2,
  });
});

test.each([
  [["fs/mkfs.c", "Makefile"], "mkfl", ["Makefile"]],
  [["sched/luer_map.c", "scheduler.c"], "schedluer", ["sched/luer_map.c"]],
  [["scheduler.c"], "shcedluer", []],
  [["abc.c"], "acb", []],
  [["scheduler.c"], "'schedluer", []],
])("among %j, %s is taken as typed", async (paths, query, rows) => {
  expect(await rank(paths, query)).toEqual({ rows, total: rows.length, status: undefined });
});

test("frecent files lead an empty query, win close calls, and never beat a whole name or a far better match", async () => {
  const paths = [...CROWD, "lib/hostile.c", "hxoxsxtxaxp"];
  const frecent = ["lib/hostile.c", "hxoxsxtxaxp"];
  expect((await rank(paths, "", { frecent })).rows.slice(0, 3)).toEqual([...frecent, CROWD[0]]);
  expect((await rank(paths, "host", { frecent })).rows[0]).toBe("lib/hostile.c");
  expect((await rank([...paths, "z/host.h"], "host", { frecent })).rows[0]).toBe("z/host.h");
  expect((await rank(paths, "hostap", { frecent })).rows[0]).toBe(CROWD[0]);
});

test("an earlier choice comes first, if it still matches", async () => {
  const paths = ["host.c", ...CROWD, "other.c"];
  expect((await rank(paths, "host", { chosen: CROWD[299] })).rows[0]).toBe(CROWD[299]);
  expect((await rank(paths, "host", { chosen: "other.c" })).rows).not.toContain("other.c");
});

test("every match is listed once, in an order that does not depend on how many are asked for", async () => {
  const paths = [...CROWD, "deep/down/host.c"];
  const options = { frecent: [CROWD[200]] };
  const all = await rank(paths, "host", options);
  expect(all.rows.toSorted()).toEqual(paths.toSorted());
  expect((await rank(paths, "host", { ...options, limit: 64 })).rows.slice(0, 64)).toEqual(all.rows.slice(0, 64));
});

const TREE = [
  "kernel/sched/fair.c",
  "Documentation/features/sched/numa-balancing/arch-support.txt",
  "arch/fixture/x/alpha/barrier/sched.h",
  "tools/perf/arch/sh/include/dwarf-regs-table.h",
  "net/socket.c",
  "net/socks.c",
];

test.each([
  ["sched fiar", "kernel/sched/fair.c", "typo forgiven"],
  ["shced fair", "kernel/sched/fair.c", "typo forgiven"],
  ["fair shced", "kernel/sched/fair.c", "typo forgiven"],
  ["sched fai", "kernel/sched/fair.c", undefined],
  ["net sockt", "net/socket.c", undefined],
  ["net socke", "net/socket.c", undefined],
])("of several words, %s means %s", async (query, first, status) => {
  const ranked = await rank(TREE, query);
  expect([ranked.rows[0], ranked.status]).toEqual([first, status]);
  expect(ranked.total).toBe(new Set(ranked.rows).size);
});

test.each([
  ["tesstetbit", "arch/alpha/lib/testsetbit.S", "tools/testing/selftests/lib/bitmap.sh"],
  ["prprocess", "scripts/preprocess.c", "powerpc/primitives/asm/processor.h"],
  ["cpusetup", "include/asm/cpu_setup.h", "cpu/setup-sh3.c"],
  ["hfi1 nitr", "hw/hfi1/intr.c", "infiniband/hfi1/trace.c"],
  ["net udplite", "include/net/udplite.h", "net/ipv4/udplite.c"],
])("%s means %s before %s", async (query, meant, other) => {
  expect((await rank([other, meant], query)).rows).toEqual([meant, other]);
});

test("the start of a name is not taken for a typo of another", async () => {
  expect((await rank(["schedulr.c", "lib/scheduler_main.c"], "schedule")).rows).toEqual(["lib/scheduler_main.c"]);
});

test.each(["", "!zzz", "issue", "iss go", "isuse1", "makefile", "e"])(
  "the first row for '%s' does not depend on the order of the walk",
  async (query) => {
    const paths = Array.from({ length: 900 }, (_, i) => [`t/issue${1000 + i}.go`, `d${1000 + i}/Makefile`]).flat();
    const orders = fc.sample(fc.shuffledSubarray(paths, { minLength: paths.length }), { seed: 1, numRuns: 4 });
    const firsts = await Promise.all(orders.map(async (order) => (await rank(order, query, { top: true })).rows[0]));
    expect(firsts).toEqual(Array(4).fill(expect.any(String)));
    expect(new Set(firsts).size).toBe(1);
  },
);

test("a swap is found among hundreds of paths that match all but a character", async () => {
  const loose = Array.from({ length: 300 }, (_, i) => `c/a/l/r/a${i}_test.go`);
  expect((await rank([...loose, "crypto/internal/alpha/scalar_test.go"], "scalra_test")).rows[0]).toMatch(
    /scalar_test/,
  );
});

const MAKEFILES = Array.from({ length: 300 }, (_, i) => `drivers/d${i}/Makefile`);

test.each([
  ["drivers/d250/main.c", "makefile", "drivers/d250/Makefile"],
  ["drivers/d250/sub/main.c", "make", "drivers/d250/Makefile"],
  ["src/list.c", "lis", "test/deep/list_test.c"],
])("from %s, %s means %s", async (current, query, first) => {
  const paths = [...MAKEFILES, "Makefile", "lisp.c", "test/deep/list_test.c"];
  expect((await rank(paths, query, { current })).rows[0]).toBe(first);
});
