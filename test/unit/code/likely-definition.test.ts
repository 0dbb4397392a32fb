import { expect, test } from "vitest";
import { likelihood } from "../../../src/providers/code/likely-definition.ts";

const LINES = {
  definition: `def NAME(self):
    async def NAME():
    class NAME(Base):
    def self.NAME
    pub(crate) fn NAME<T>(x: T) {
    macro_rules! NAME {
    func (s *Server) NAME() error {
    type NAME struct {
    function M.NAME(a)
    function! s:NAME() abort
    M.NAME = function(a)
    export const NAME = async (a, b) => {
    async NAME(a: string): Promise<void> {
    NAME() {
    static const char *NAME(void)
    std::vector<int> Shape::NAME(int a) const {
    public static void NAME(String[] args) {
    #define NAME(x) (x)
    struct NAME {
    } NAME;
    typedef int (*NAME)(void);
    (defun NAME (x)
    /* old */ int NAME(void) {
    defp NAME(x) do
NAME(struct rq *rq, int flags)
NAME (const char* name,
NAME(void)`,
  assignment: `NAME = 3
    self.NAME = other
    NAME := 3
    NAME: int = 3
    int NAME(void);
    static int NAME = 0;
    let mut NAME = 1;`,
  use: `return NAME(1);
    x = NAME(1)
    NAME(1);
    NAME(function () {
    if (NAME(x)) {
    else if NAME(x) {
    while NAME == 3:
    // def NAME
    # class NAME
    x = 1 # def NAME
    print("def NAME")
    struct NAME *p = 0;
    const NAME *p;
    import type NAME from "x";
    function NAME.run()
    a * NAME(2);
    call NAME()
NAME(first, second)
NAME(x for x in xs)
NAME(lambda x, y: x)
NAME(a * b)
    class Child extends NAME {`,
};

test.for(Object.entries(LINES))("these lines count as %s", ([expected, lines]) => {
  for (const line of lines.split("\n")) {
    const [before, after] = line.split("NAME") as [string, string];
    expect.soft(likelihood(before, after), line).toBe(expected);
  }
});
