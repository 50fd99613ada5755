import type { Scope } from '../fiber/tree/scope.ts'
import { report } from './status.ts'

/** A chunk of its own, so that a page which never asks for names never loads the code. */
export function loadRecovery(): Promise<typeof import('./service.ts')> {
  return import('./service.ts')
}

/** `followOrigins`, from when its code has loaded. */
export function followOriginsSoon(scope: Scope): () => void {
  let stop: (() => void) | undefined
  let isStopped = false
  loadRecovery()
    .then(({ followOrigins }) => isStopped || (stop = followOrigins(scope)))
    .catch((error: unknown) => report({ problems: [`Names could not be recovered. ${String(error)}`] }))
  return () => {
    isStopped = true
    stop?.()
  }
}
