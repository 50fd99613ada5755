// Mismatches as problems, which gives them their marks, counts and lists.
import type { Item } from '../internals.ts'
import type { Problem } from '../problems/problem.ts'
import { locate } from '../tree/locate.ts'
import { blamedFor, mismatchesOf } from './blame.ts'
import { hydrationLog, type Mismatch } from './mismatches.ts'
import { describeMismatch } from './wording.ts'

function problemOf(mismatch: Mismatch, from: string | null): Problem {
  return {
    level: 'error',
    kind: 'mismatch',
    message: describeMismatch(mismatch),
    stack: '',
    from,
    count: 1,
    mismatch,
  }
}

export function mismatchProblemsOf(item: Item): Problem[] {
  return mismatchesOf(item).map((mismatch) => problemOf(mismatch, null))
}

/** Those whose component has unmounted, or that are in none. */
export function mismatchProblemsWithoutNode(): Problem[] {
  return hydrationLog().mismatches.flatMap((mismatch) => {
    const { item, name } = blamedFor(mismatch)
    return item && locate(item) ? [] : problemOf(mismatch, name)
  })
}
