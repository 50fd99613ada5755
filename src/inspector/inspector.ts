import { plainCursor, type Cursor } from '../core/cursor.ts'
import { search } from '../core/search.ts'
import { fiberAdapter } from '../fiber/tree/adapter.ts'
import { findMissedRoots } from '../fiber/commits/commits.ts'
import { fiberOfDom, isDomElement, isDomNode } from '../fiber/dom/dom-links.ts'
import { requireHydrationSeen } from '../fiber/hydration/wording.ts'
import { findAllItems } from '../fiber/tree/find-all.ts'
import type { Item } from '../fiber/item.ts'
import { locate } from '../fiber/tree/locate.ts'
import { scanIfOutside } from '../fiber/commits/roots.ts'
import { ItemMap } from '../fiber/tree/item-map.ts'
import { Recorder } from '../renders/capture/recorder.ts'
import type { CommitLog } from '../renders/commit-log.ts'
import { locateLog } from '../renders/analysis/locate-findings.ts'
import { LogRecording } from '../renders/recording.ts'
import { listenForProblems } from '../fiber/problems/console-listener.ts'
import { checkReadable } from '../rules/rule-set.ts'
import type { Effect, RuleRecord } from '../rules/rule.ts'
import { criterionOf, matchesOf, queryTextOf } from '../rules/targets.ts'
import { loadRecovery, readAllJsx, startReadingHooks } from '../sources/index.ts'
import { hookProblemsOf, itemsToRead } from './hooks.ts'
import { LiveNode, type NodeOwner } from './live-node.ts'
import { printTree } from './print.ts'
import { resolveTarget, withQuietPredicate } from './resolve-target.ts'
import { createSession, recordsOf, ruleSetOf } from './session.ts'
import type {
  FindOptions,
  Inspector,
  InspectorOptions,
  Rule,
  Target,
  TargetOptions,
  TreeNode,
} from './types.ts'

/** Inspects every React root in the document, now and later, or those in one element. */
export function createInspector(options: InspectorOptions = {}): Inspector {
  const { root } = options
  if (isDomNode(options))
    throw new TypeError('Pass the element as an option: createInspector({ root: element }).')
  if (root !== undefined && !isDomNode(root)) throw new TypeError('root must be a DOM element.')

  const session = createSession(root)
  const { scope, book, enforcer } = session
  const nodes = new ItemMap<TreeNode>()
  const handles = new WeakMap<RuleRecord, Rule>()
  const recorders = new Set<Recorder>()
  /** Stopped ones too: their source locations may be asked for afterwards. */
  const logs: WeakRef<CommitLog>[] = []
  const hookReading = startReadingHooks()
  const stopListening = options.watchConsole ? listenForProblems() : undefined
  let isDisposed = false
  let stopFollowing: (() => void) | undefined

  const owner: NodeOwner = {
    session,
    nodeOf: (item, depth) => nodes.get(item) ?? nodes.set(item, new LiveNode(owner, item, depth)),
    search(starts, target, findOptions, limit) {
      const resolved = resolveTarget(owner, target, findOptions)
      if (resolved.type === 'query') requireHydrationSeen(resolved.query)
      const criterion = criterionOf(resolved)
      if (limit === Infinity && !findOptions)
        return findAllItems(starts, criterion, (item, depth) => owner.nodeOf(item, depth))
      const found: TreeNode[] = []
      search(
        fiberAdapter,
        starts,
        criterion,
        (item, depth) => found.push(owner.nodeOf(item, depth)) >= limit,
        findOptions,
      )
      return found
    },
    print: (starts, target, targetOptions) =>
      printTree(
        starts,
        target === undefined ? undefined : criterionOf(resolveTarget(owner, target, targetOptions)),
      ),
  }

  function refresh(): void {
    scanIfOutside(root)
    findMissedRoots()
  }

  function findAll(target: Target, findOptions?: FindOptions, limit = Infinity): TreeNode[] {
    refresh()
    return owner.search(scope(), target, findOptions, limit)
  }

  function* nodesAlong(cursor: Cursor<Item>): IterableIterator<TreeNode> {
    for (let item; (item = cursor.next());) yield owner.nodeOf(item, cursor.depth)
  }

  function handleOf(record: RuleRecord): Rule {
    const { id, effect, target, paused } = record
    const handle = handles.get(record) ?? {
      effect,
      paused,
      get query() {
        return queryTextOf(target, scope)
      },
      get matches() {
        if (!book.rules.includes(record)) return []
        refresh()
        return enforcer.matchesOf(record).map((item) => owner.nodeOf(item))
      },
      remove: () => book.remove(id),
    }
    handles.set(record, handle)
    return handle
  }

  function add(records: RuleRecord[]): Rule[] {
    if (isDisposed) throw new Error('This inspector is disposed, and takes no more rules.')
    scanIfOutside(root)
    book.replace([...book.rules, ...records])
    return records.map(handleOf)
  }

  const ruleMaker = (effect: Effect) => (target: Target, targetOptions?: TargetOptions) => {
    const resolved = resolveTarget(owner, target, targetOptions)
    // A first run lets a faulty predicate throw to the caller, before there is a rule.
    if (resolved.type === 'predicate') {
      refresh()
      matchesOf(resolved, scope)
    }
    return add([book.create(effect, withQuietPredicate(resolved))])[0]!
  }

  return {
    walk(walkOptions) {
      refresh()
      return nodesAlong(plainCursor(fiberAdapter, scope(), walkOptions))
    },
    find: (target, findOptions) => findAll(target, findOptions, 1)[0] ?? null,
    findAll: (target, findOptions) => findAll(target, findOptions),
    print(target, targetOptions) {
      refresh()
      return owner.print(scope(), target, targetOptions)
    },
    fromElement(element) {
      const fiber = isDomElement(element) && fiberOfDom(element)
      const location = fiber && locate(fiber)
      if (!location) return null
      refresh()
      const isInScope = scope().some(({ item }) => location.path.some((each) => each === item))
      return isInScope ? owner.nodeOf(location.item) : null
    },
    forEach(target, action, findOptions) {
      for (const node of findAll(target, findOptions)) action(node)
    },
    async recoverNames() {
      const { followOrigins, recoverOrigins, recoveryStatus } = await loadRecovery()
      refresh()
      if (!isDisposed) stopFollowing ??= followOrigins(scope)
      await recoverOrigins(scope)
      await readAllJsx(scope())
      for (const log of logs) await locateLog(log.deref())
      return { problems: [...recoveryStatus().problems] }
    },
    record(target, targetOptions) {
      if (isDisposed) throw new Error('This inspector is disposed, and records no more.')
      const criterion =
        target === undefined
          ? undefined
          : criterionOf(withQuietPredicate(resolveTarget(owner, target, targetOptions)))
      scanIfOutside(root)
      const recorder = new Recorder(scope, { criterion })
      recorders.add(recorder)
      logs.push(new WeakRef(recorder.log))
      return new LogRecording(recorder.log, () => recorders.delete(recorder) && recorder.stop())
    },
    async readHooks(target, targetOptions) {
      if (isDisposed) throw new Error('This inspector is disposed, and reads no more hooks.')
      refresh()
      const items = itemsToRead(
        scope(),
        target === undefined ? undefined : criterionOf(resolveTarget(owner, target, targetOptions)),
      )
      await hookReading.read(items)
      return { problems: hookProblemsOf(items) }
    },
    hide: ruleMaker('hide'),
    show: ruleMaker('show'),
    disable: ruleMaker('disable'),
    enable: ruleMaker('enable'),
    isolate: ruleMaker('isolate'),
    get rules() {
      return book.rules.map(handleOf)
    },
    undo: () => book.undo(),
    redo: () => book.redo(),
    reset: () => book.replace([]),
    exportRules: () =>
      checkReadable(
        ruleSetOf(session, (rule, cause) => {
          throw new Error(`Cannot export rule ${book.rules.indexOf(rule) + 1}: ${cause}. Remove it first.`)
        }),
      ),
    importRules: (source) => add(recordsOf(session, source)),
    dispose() {
      isDisposed = true
      stopFollowing?.()
      stopListening?.()
      hookReading.stop()
      for (const recorder of recorders) recorder.stop()
      book.restart([])
    },
  }
}
