import { isLibraryOrigin } from '../../fiber/components/origins.ts'
import { blamedFor } from '../../fiber/hydration/blame.ts'
import type { Mismatch } from '../../fiber/hydration/mismatches.ts'
import { jsxOwnerOf, type JsxOwner } from '../../fiber/jsx/jsx-site.ts'
import type { Item } from '../../fiber/item.ts'
import type { SourceLocation } from '../../fiber/source-location.ts'
import { jsxLocationOf, readJsxLocations } from './jsx-locations.ts'

const MAX_OWNERS = 20

/** The user's nearest line to a mismatch: its JSX in a development build, and otherwise its component's definition. */
export function mismatchSourceOf(mismatch: Mismatch): SourceLocation | null {
  const written = jsxChainOf(mismatch)
    .map(jsxLocationOf)
    .find((each) => each?.isMapped && !each.isLibrary)
  if (written) return written
  const { origin } = blamedFor(mismatch)
  return origin?.file && origin.line && !isLibraryOrigin(origin)
    ? { file: origin.file, line: origin.line, column: origin.column ?? 1, url: origin.url }
    : null
}

export async function readMismatchSources(
  mismatches: readonly Mismatch[],
): Promise<(SourceLocation | null)[]> {
  const unread = mismatches.flatMap(jsxChainOf).filter((each) => jsxLocationOf(each) === undefined)
  if (unread.length > 0) await readJsxLocations(unread)
  return mismatches.map(mismatchSourceOf)
}

/** The node and its owners. */
function jsxChainOf(mismatch: Mismatch): (Item | JsxOwner)[] {
  const chain: (Item | JsxOwner)[] = []
  let each: Item | JsxOwner | null | undefined = mismatch.node.deref()
  for (; each && chain.length < MAX_OWNERS; each = jsxOwnerOf(each)) chain.push(each)
  return chain
}
