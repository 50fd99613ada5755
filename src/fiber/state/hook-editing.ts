import { rendererOf } from '../commits/global-hook.ts'
import { innerFiber, type Fiber } from '../internals.ts'
import type { Location } from '../tree/locate.ts'
import { copyWith, NO_PLACE } from './editing.ts'
import { hooksOf, isEditableHook } from './hooks.ts'

type Path = readonly (string | number)[]

export function setHookState({ item, root }: Location, index: number, path: Path, value: unknown): boolean {
  const fiber = innerFiber(item as Fiber)
  const hook = hooksOf(fiber)[index]
  const state = hook && isEditableHook(hook) ? copyWith(hook.value, path, value) : NO_PLACE
  if (state === NO_PLACE) return false
  rendererOf(root)!.overrideHookState!(fiber, hook!.slot, [], state)
  return true
}
