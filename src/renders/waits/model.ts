import { isPackagePath } from '../../fiber/components/origins.ts'
import type { Item } from '../../fiber/item.ts'
import type { SourceLocation } from '../../fiber/source-location.ts'
import type { Wait } from '../../fiber/suspense/wait.ts'
import type { RecordedNode, RecordedType } from '../model.ts'

export const MAX_WAITS = 2000

export interface LoggedWait extends Wait {
  after: LoggedWait | null
  /** The component that waited or, where that is not known, the nearest node above it. */
  node: RecordedNode | null
  boundaryNode: RecordedNode | null
  waiter: RecordedType | null
  /** A Server Component has no type through which its location could be looked up later. */
  serverItem?: WeakRef<Item>
}

export interface Waits {
  list: LoggedWait[]
  /** How many came after the limit. */
  dropped: number
}

function isOwnComponent({ kind, isLibrary, source }: RecordedType): boolean {
  return !isLibrary && !!source && !isPackagePath(source.file) && kind !== 'provider' && kind !== 'consumer'
}

/** The user's nearest component: the waiter, or one above it. */
export function ownerOfWait({ node }: LoggedWait): RecordedType | null {
  while (node && !isOwnComponent(node.type)) node = node.parent
  return node?.type ?? null
}

export function sourceOfWait(wait: LoggedWait): Partial<SourceLocation> | null {
  return ownerOfWait(wait)?.source ?? null
}

/** Such as `Weather`, `Await in Reviews` or `Suspense#cart in Shop`. */
export function titleOfWait(wait: LoggedWait): string {
  const { waiter, boundaryNode } = wait
  const owner = ownerOfWait(wait)
  const id = boundaryNode?.ids[0]
  const name = waiter?.name ?? (boundaryNode ? `Suspense${id ? `#${id}` : ''}` : 'The root')
  return owner && owner !== waiter ? `${name} in ${owner.name}` : name
}
