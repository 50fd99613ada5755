import { catchUp, onCommit, type Commit } from '../fiber/commits/commits.ts'
import { hasNewType } from '../fiber/item.ts'
import { fibersOfUnseenTypes } from '../fiber/tree/mounted-types.ts'
import { originOfDefinition, setOrigins, type Origin } from '../fiber/components/origins.ts'
import type { Scope } from '../fiber/tree/scope.ts'
import { sight, type Sightings } from './clues/sightings.ts'
import { Finder } from './finder.ts'
import type { FrameSource } from './frame-source.ts'
import { lookUp } from './look-up.ts'
import { checkMapFile, type MapFile } from './maps.ts'
import { startSlice } from './pace.ts'
import { stopWatchingScriptLoads, watchScriptLoads } from './script-urls.ts'
import type { StackFrame } from './stack-frames.ts'
import { recoveryStatus, report, type RecoveryStatus } from './status.ts'

export type { FrameSource } from './frame-source.ts'
export { onRecoveryChange, recoveryStatus, type RecoveryStatus } from './status.ts'

const MAX_PROBLEMS = 20

const followers = new Set<{ scope: Scope }>()
const waiting: Sightings = new Map()
let seenTypes = new WeakSet<object>()
let files: MapFile[] = []
let finder: Finder | undefined
let queue: Promise<unknown> = Promise.resolve()
let isPublishing = false

/** Looks up the components that are mounted now. It never rejects for a script or map that is of no use. */
export async function recoverOrigins(scope: Scope): Promise<RecoveryStatus> {
  catchUp()
  collect(scope)
  await enqueue(lookUpWaiting)
  return recoveryStatus()
}

/** Looks up the components that are mounted now, and each new one as it mounts, until it is stopped. */
export function followOrigins(scope: Scope): () => void {
  const follower = { scope }
  const look = (changedOnly: boolean): void => {
    if (!isPublishing && collect(scope, changedOnly)) void enqueue(lookUpWaiting)
  }
  followers.add(follower)
  watchScriptLoads()
  const stopListening = onCommit((commit) => mayBringTypes(commit) && look(commit.exact))
  look(false)
  return () => {
    stopListening()
    followers.delete(follower)
    if (followers.size === 0) stopWatchingScriptLoads()
    // The queue lets go of the scripts and maps after a job, if nobody follows.
    void enqueue(async () => {})
  }
}

/**
 * Where each frame is in the source, or undefined if that cannot be told. Unless origins are being followed, the
 * scripts and maps are dropped afterwards, so ask for all frames at once.
 */
export function resolveFrames(frames: readonly StackFrame[]): Promise<(FrameSource | undefined)[]> {
  return enqueue(() => (finder ??= new Finder()).sourcesOf(frames, files))
}

/** Takes a map from the user's disk. Rejects, with a message for the user, if it is for no loaded script. */
export function addMapFile(name: string, content: Blob | string): Promise<void> {
  return enqueue(async () => {
    report({ activity: `Reading ${name}` })
    const file = await checkMapFile(name, content).catch((error: Error) => {
      throw new Error(`${name} ${error.message}.`)
    })
    files = [...files.filter((each) => each.name !== file.name), file]
    if (!(await (finder ??= new Finder()).reconsider(file)))
      throw new Error(`${name} is for none of the scripts loaded so far. It is kept in case one loads.`)
    seenTypes = new WeakSet()
    for (const { scope } of followers) collect(scope)
    await lookUpWaiting()
  })
}

/** Fast Refresh changes a type in place. */
function mayBringTypes(commit: Commit): boolean {
  const { structural, updated } = commit.diff()
  return structural || updated.some(hasNewType)
}

/** Returns whether there is anything new to look up. */
function collect(scope: Scope, changedOnly = false): boolean {
  const sizeBefore = waiting.size
  const isOpen = (key: object): boolean => {
    const origin = originOfDefinition(key)
    return !origin || !!origin.note
  }
  const fibers = fibersOfUnseenTypes(scope(), seenTypes, changedOnly)
  for (const [key, clue] of sight(fibers, isOpen)) waiting.set(key, clue)
  return waiting.size > sizeBefore
}

/** One job runs at a time, so that nothing is fetched twice. */
function enqueue<Result>(job: () => Promise<Result>): Promise<Result> {
  const done = queue
    .then(startSlice)
    .then(job)
    .finally(() => {
      if (followers.size === 0) finder = undefined
      report({ activity: null })
    })
  queue = done.catch(() => {})
  return done
}

async function lookUpWaiting(): Promise<void> {
  const sightings = new Map(waiting)
  waiting.clear()
  if (sightings.size === 0) return
  finder ??= new Finder()
  const { problems } = finder
  // Nothing may be thrown into the page, whatever its scripts and maps hold.
  const found = await lookUp(sightings, finder, files).catch((error: unknown) => {
    report({
      problems: [`Names could not be recovered. ${String(error)}`, ...problems].slice(0, MAX_PROBLEMS),
    })
  })
  if (!found) return

  const change = { ...recoveryStatus(), problems: finder.problems.slice(0, MAX_PROBLEMS) }
  const count = (origin: Origin | undefined, step: number): void => {
    if (origin) change.examined += step
    if (origin?.file) change.located += step
    if (origin?.name) change.renamed += step
  }
  for (const [definition, origin] of found) {
    count(originOfDefinition(definition), -1)
    count(origin, 1)
  }
  isPublishing = true
  try {
    setOrigins(found)
  } finally {
    isPublishing = false
  }
  report(change)
}
