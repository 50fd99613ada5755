import { findMissedRoots, onCommit, type Commit } from '../fiber/commits/commits.ts'
import { hasNewType, type Item } from '../fiber/item.ts'
import { hasSeenServerItems } from '../fiber/tree/server-items.ts'
import { kindOf } from '../fiber/components/names.ts'
import { itemsOfUnseenTypes } from '../fiber/tree/mounted-types.ts'
import { baseClassesOf, typesOf } from '../fiber/components/component-types.ts'
import { locate } from '../fiber/tree/locate.ts'
import { nodeOf } from '../fiber/tree/nodes.ts'
import { originKeyOf, originOfDefinition, setOrigins, type Origin } from '../fiber/components/origins.ts'
import type { Scope } from '../fiber/tree/scope.ts'
import { Finder } from './names/finder.ts'
import type { FrameSource } from './stacks/frame-source.ts'
import { lookUp, type Types } from './names/look-up.ts'
import { checkMapFile, type MapFile } from './maps/maps.ts'
import { findMovedJsx } from './stacks/moved-jsx.ts'
import { isTemporary } from './scripts/download.ts'
import { stopWatchingScriptLoads, watchScriptLoads } from './scripts/script-urls.ts'
import { lookUpServerComponents } from './names/server-components.ts'
import type { StackFrame } from './stacks/stack-frames.ts'
import { recoveryStatus, report, type RecoveryStatus } from './status.ts'
import { releaseTrees } from './syntax/parse.ts'

export { functionsAround, type FrameSource } from './stacks/frame-source.ts'
export { recoveryStatus }

const MAX_PROBLEMS = 20
/** With fewer types, a second search of the scripts costs more than the wait that it saves. */
const MANY_TYPES = 100

const followers = new Set<{ scope: Scope }>()
const waiting: Types = new Map()
const waitingOnServer = new Set<Item>()
let seenTypes = new WeakSet<object>()
const files: MapFile[] = []
let cached: Finder | undefined
let queue: Promise<unknown> = Promise.resolve()
let isPublishing = false
let canRetry = false
let onScreen: WeakRef<object>[] = []

/** Looks up the components that are mounted now. It never rejects for a script or map that is unusable. */
export async function recoverOrigins(scope: Scope): Promise<RecoveryStatus> {
  findMissedRoots()
  await retryDownloads(scope)
  collect(scope)
  await withSources(lookUpWaiting)
  return recoveryStatus()
}

/** Looks up the components that are mounted now, and each new one as it mounts, until it is stopped. */
export function followOrigins(scope: Scope): () => void {
  const look = (changedOnly: boolean): void => {
    if (!isPublishing && collect(scope, changedOnly)) void withSources(lookUpWaiting)
  }
  const removeFollower = addFollower(scope)
  const stopListening = onCommit((commit) => mayAddTypes(commit) && look(commit.exact))
  void retryDownloads()
  look(false)
  return () => {
    stopListening()
    removeFollower()
  }
}

/** Has the types of these nodes looked up and published before the others, when many are waiting. */
export function readFirst(items: readonly Item[]): void {
  onScreen = items.flatMap((item) => originKeyOf(item) ?? []).map((key) => new WeakRef(key))
}

/** Fetches again what was needed and could not be fetched. Call it only when the user asks for something. */
export async function retryDownloads(scope?: Scope): Promise<void> {
  if (!canRetry) return
  await withSources((finder) => {
    canRetry = false
    finder.forgetFailures()
    return lookUpAgain(finder, scope)
  })
}

async function lookUpAgain(finder: Finder, scope?: Scope): Promise<void> {
  seenTypes = new WeakSet()
  if (scope) collect(scope)
  for (const follower of followers) collect(follower.scope)
  // With no type to look up, stack frames and hooks may still need another try.
  if (waiting.size === 0) setOrigins([])
  await lookUpWaiting(finder)
}

function addFollower(scope: Scope): () => void {
  const follower = { scope }
  followers.add(follower)
  watchScriptLoads()
  return () => {
    followers.delete(follower)
    if (followers.size === 0) stopWatchingScriptLoads()
    // After a job with no followers, the scripts and maps are released.
    void withSources(async () => {})
  }
}

/**
 * Where each frame is in the source, if that is known. Unless origins are being followed, the scripts and maps are
 * dropped afterwards, so ask for all frames at once.
 */
export function resolveFrames(frames: readonly StackFrame[]): Promise<(FrameSource | undefined)[]> {
  return withSources((finder) => finder.sourcesOf(frames))
}

/** The same for the JSX of nodes whose stacks a hot update may have outdated. */
export function resolveMovedJsx(items: readonly Item[]): Promise<(FrameSource | undefined)[]> {
  return withSources((finder) => findMovedJsx(items, finder))
}

/** Keeps the scripts and maps that are read, until it is stopped. */
export function holdSources(): () => void {
  return addFollower(() => [])
}

/** Takes a map from the user's disk. Rejects, with a message for the user, if it is for no loaded script. */
export function addMapFile(name: string, content: Blob | string): Promise<void> {
  return withSources(async (finder) => {
    report({ activity: `Reading ${name}` })
    const file = await checkMapFile(name, content).catch((error: Error) => {
      throw new Error(`${name} ${error.message}.`)
    })
    files.splice(0, Infinity, ...files.filter((each) => each.name !== file.name), file)
    if (!(await finder.reconsider(file)))
      throw new Error(`${name} is for none of the scripts loaded so far. It is kept in case one loads.`)
    await lookUpAgain(finder)
  })
}

/** Fast Refresh changes a type in place, and a server may run a component again from another line. */
function mayAddTypes(commit: Commit): boolean {
  const { structural, updated } = commit.diff()
  return structural || updated.some(hasNewType) || hasSeenServerItems()
}

/** Returns whether there is anything new to look up. */
function collect(scope: Scope, changedOnly = false): boolean {
  const sizeBefore = waiting.size + waitingOnServer.size
  const isUnresolved = (key: object): boolean => {
    const origin = originOfDefinition(key)
    return !origin || !!origin.note
  }
  for (const item of itemsOfUnseenTypes(scope(), seenTypes, changedOnly)) {
    if (kindOf(item) === 'server') {
      waitingOnServer.add(item)
      continue
    }
    const key = originKeyOf(item)
    if (key && isUnresolved(key) && !waiting.get(key)) waiting.set(key, nodeOf(item))
    for (const base of baseClassesOf(key).filter(isUnresolved)) waiting.set(base, waiting.get(base))
  }
  return waiting.size + waitingOnServer.size > sizeBefore
}

/** Runs a job on the page's scripts and maps. One job runs at a time, so that nothing is fetched twice. */
export function withSources<Result>(job: (finder: Finder) => Promise<Result>): Promise<Result> {
  const done = queue
    .then(() => job((cached ??= new Finder(files))))
    .finally(() => {
      canRetry ||= cached!.problems.some(isTemporary)
      if (followers.size === 0) cached = undefined
      releaseTrees()
      report({ activity: null })
    })
  queue = done.catch(() => {})
  return done
}

async function lookUpWaiting(finder: Finder): Promise<void> {
  const types = new Map(waiting)
  const serverItems = [...waitingOnServer]
  waiting.clear()
  waitingOnServer.clear()
  if (types.size >= MANY_TYPES) {
    // By the time that the scripts are here, the panel has asked for its rows.
    await finder.sourcesOf([]).catch(() => {})
    await publish(takeOnScreen(types), [], finder)
  }
  await publish(types, serverItems, finder)
}

/** Functions with the same text stay together, since how many share it decides their names. */
function takeOnScreen(types: Types): Types {
  const identityOf = (key: object | undefined): unknown =>
    typeof key === 'function' ? Function.prototype.toString.call(key) : key
  const wanted = new Set(onScreen.map((key) => identityOf(key.deref())))
  return new Map([...types].filter(([key]) => wanted.has(identityOf(key)) && types.delete(key)))
}

async function publish(types: Types, serverItems: Item[], finder: Finder): Promise<void> {
  if (types.size + serverItems.length === 0) return
  const { problems } = finder
  // Nothing may be thrown into the page, whatever its scripts and maps hold.
  const found = await lookUp(types, finder).catch((error: unknown) => {
    report({
      problems: [`Names could not be recovered. ${String(error)}`, ...problems].slice(0, MAX_PROBLEMS),
    })
  })
  if (!found) return
  const onServer = await lookUpServerComponents(serverItems, finder).catch(() => [])

  // A type whose node was gone before its JSX could be found gets another chance when it mounts again.
  for (const [key, { note }] of found) {
    const item = note && types.get(key)
    if (item && !locate(item)) for (const type of typesOf(item)) seenTypes.delete(type)
  }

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
    setOrigins([...found, ...onServer])
  } finally {
    isPublishing = false
  }
  report(change)
}
