// Turns away lines that cannot match, before the cost of storing them is paid. It is for a list that will only
// ever see one query.

import { SIEVE, SIEVE_LENGTH } from "../layout";
import { splat } from "./symbols";

/** False only if the ASCII line lacks the sieve's characters in order, whatever their case. */
export function passesSieve(start: usize, bytes: i32): bool {
  const length = load<i32>(SIEVE_LENGTH);
  let matched = 0;
  for (let offset = 0; offset < bytes && matched < length; offset += 16) {
    const block = v128.or(v128.load(start + offset), splat(0x20));
    let open = (1 << min(16, bytes - offset)) - 1;
    while (matched < length) {
      const hits = open & i8x16.bitmask(i8x16.eq(block, v128.load8_splat(SIEVE + matched)));
      if (!hits) break;
      open &= -(hits & -hits) << 1;
      matched++;
    }
  }
  return matched === length;
}
