/** What two children are matched by. Only those with the same tag can be a pair. */
export interface Features {
  tag: string
  text: string
  className: string
}

/** Past this many comparisons, the children that differ are paired by position. */
const MAX_CELLS = 250_000

/** Pairs two lists in order, so that an inserted child does not make all after it differ. */
export function align<A extends { tag: string }, B extends { tag: string }>(
  left: readonly A[],
  right: readonly B[],
  featuresOf: (each: A | B) => Features,
): [A | undefined, B | undefined][] {
  if (left.length === right.length && left.every(({ tag }, index) => tag === right[index]!.tag))
    return left.map((each, index) => [each, right[index]])
  const [a, b] = [left.map(featuresOf), right.map(featuresOf)]
  const SAME = 5
  const score = (i: number, j: number): number =>
    a[i]!.tag !== b[j]!.tag
      ? -1
      : 1 + (a[i]!.text === b[j]!.text ? 3 : 0) + (a[i]!.className === b[j]!.className ? 1 : 0)
  let [start, endA, endB] = [0, a.length, b.length]
  while (start < endA && start < endB && score(start, start) === SAME) start++
  for (; endA > start && endB > start && score(endA - 1, endB - 1) === SAME; endB--) endA--

  // The best total for what follows each pair of positions.
  const width = endB - start + 1
  const best = (endA - start) * width > MAX_CELLS ? null : new Int32Array((endA - start + 1) * width)
  const at = (i: number, j: number): number => (i - start) * width + j - start
  for (let i = endA - 1; best && i >= start; i--)
    for (let j = endB - 1; j >= start; j--)
      best[at(i, j)] = Math.max(
        best[at(i + 1, j)]!,
        best[at(i, j + 1)]!,
        best[at(i + 1, j + 1)]! + score(i, j),
      )

  const pairs: [A | undefined, B | undefined][] = []
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const isShared = i < start || (i >= endA && j >= endB)
    const hasBoth = i < endA && j < endB
    const isPair =
      isShared ||
      (hasBoth && score(i, j) > 0 && (!best || best[at(i, j)] === best[at(i + 1, j + 1)]! + score(i, j)))
    if (isPair) pairs.push([left[i++], right[j++]])
    else if (hasBoth ? (best ? best[at(i, j)] === best[at(i + 1, j)] : endA - i >= endB - j) : i < endA)
      pairs.push([left[i++], undefined])
    else pairs.push([undefined, right[j++]])
  }
  return pairs
}
