// Guesses from one line whether it defines a name. The rules look at the text before and after the name.

export type Likelihood = "definition" | "assignment" | "use";

const words = (list: string) => list.trim().split(/\s+/).join("|");

const INTRODUCERS = words(`def defp defmacro defmodule defn defun defvar fn fun func function!? function\\* sub proc
  class interface trait protocol record module mod namespace object package type typealias newtype data macro
  macro_rules! alias`);
const VARIABLES = words("const let var val local static mut my our readonly");
const STATEMENTS = words(`return else new delete throw await yield case goto in of not and or if elif while until unless
  when do then print echo raise assert typeof sizeof defer go call import from using use extern puts is as with for`);

const COMMENT = /^\s*(\/\/|\/\*|\*\s|--|;|"\s|#(?!\s*define\b))|\s(\/\/|#|--)\s/;
const INTRODUCED = new RegExp(String.raw`(^|[^\w.])(${INTRODUCERS})\s+(\w+[.:#])*$|#\s*define\s+$|\bfunc\s*\(.*\)\s*$`);
const DECLARED = new RegExp(String.raw`(^|[^\w.])(${VARIABLES})\s+(\w:|[$@%])?$`);
/** A type and its modifiers, as they stand before a name in C and its relatives. */
const TYPED = /^\s*[A-Za-z_][\w:.<>,[\]?*&\s]*?[\s*&](\w+::)*~?$/;
const STATEMENT = new RegExp(String.raw`^\s*(${STATEMENTS})\b|(,|&&|\s[*&<>?:])\s+$`);
const IS_FUNCTION = /^\s*[=:]\s*(async\s+)?(function\b|lambda\b|(\([^()]*\)|\w+)\s*(:[^=]+)?=>)/;
const OPENS_BODY = /^\s*(<.*>)?\((?:[^()]|\([^()]*\))*\)[^;()=]*\{/;
/** A first parameter with a type, as in `(struct rq *rq,`. No call's argument looks like that. */
const TYPED_PARAMETER = new RegExp(String.raw`^\s*\((void|((?!(${STATEMENTS}|lambda)\b)\w+\**\s+)+\**\w+)[,)]`);

function inString(before: string): boolean {
  return before.replace(/\\.|'"'/g, "").split('"').length % 2 === 0;
}

export function likelihood(lead: string, after: string): Likelihood {
  const before = lead.replace(/\/\*.*?\*\/\s*/g, "");
  if (COMMENT.test(before) || inString(before) || /^\s*(import|from|use|using)\b/.test(before)) return "use";
  if (INTRODUCED.test(before) && !/^[.:]\w/.test(after)) return "definition";
  // `struct point p;` only uses the type.
  if (/\b(struct|union|enum)\s+$/.test(before)) return /^\s*([{:<(;]|$)/.test(after) ? "definition" : "use";
  if (/^\s*(typedef\b.*|\}\s*)$/.test(before) && /^\s*(;|\)\s*\(|\[)/.test(after)) return "definition";
  if (IS_FUNCTION.test(after)) return "definition";
  if (DECLARED.test(before) && !/^\s+[\w*]+\s*[(;]/.test(after))
    return /^\s/.test(before) ? "assignment" : "definition";
  // GNU and BSD style put the return type on the line above.
  if ((TYPED.test(before) && !STATEMENT.test(before)) || (before === "" && TYPED_PARAMETER.test(after))) {
    if (/^\s*\(/.test(after)) return /;\s*$/.test(after) ? "assignment" : "definition";
    if (/^\s*(=(?!=)|[;[,])/.test(after)) return "assignment";
  }
  if (/^\s*$/.test(before) && OPENS_BODY.test(after)) return "definition";
  return /^\s*(\w+\.|\$)?$/.test(before) && /^\s*(:[^=(]*)?=(?![=>~])/.test(after) ? "assignment" : "use";
}
