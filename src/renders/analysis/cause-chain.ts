import type { LoggedCommit } from '../model.ts'

/** The positions of a render and of each that brought it about, back to the one whose own state changed. */
export function causeChainOf(commit: LoggedCommit, start: number): number[] {
  const chain: number[] = []
  for (let index = start; index >= 0; index = causeOf(commit, index)) chain.push(index)
  return chain
}

function causeOf({ nodes, reasons, above }: LoggedCommit, index: number): number {
  const { changes, remountedAt } = reasons[index]!
  if (changes.some(({ kind }) => kind === 'state')) return -1
  const maker =
    remountedAt?.maker ?? (changes.find(({ lookalike }) => lookalike === null) ?? changes[0])?.maker
  for (let up = above[index]!; maker && up >= 0; up = above[up]!) if (nodes[up]!.type === maker) return up
  return above[index]!
}
