import * as v from 'valibot'
import { UPDATE_ORIGINS, WAITS } from '../../fiber/activity/events.ts'
import { count, position, source, text, time, type SectionFormat } from '../files/section-format.ts'
import { LOOKALIKES } from '../model.ts'
import type { ActivityLog, CallSite, DependencyChange, EffectSite, LoggedUpdate } from './model.ts'

const PHASES = ['mount', 'update', 'repeat', 'unmount'] as const

const line = v.nullable(source)
const optional = v.nullable

const schema = v.object({
  calls: v.array(line),
  states: v.array(text),
  effects: v.array(
    v.object({
      type: position,
      hook: text,
      within: optional(text),
      isLibrary: v.boolean(),
      isInline: v.optional(v.boolean(), false),
      onlySetsRef: v.optional(v.boolean(), false),
      source: line,
      dependencies: v.array(v.object({ name: text, source: line })),
      makers: v.array(v.object({ dependency: position, type: position, source: line })),
      dropped: count,
    }),
  ),
  changes: v.array(
    v.array(
      v.object({
        position,
        before: text,
        after: text,
        lookalike: optional(v.picklist(LOOKALIKES)),
        isNeedless: v.optional(v.boolean(), false),
      }),
    ),
  ),
  updates: v.array(
    v.object({
      time,
      node: position,
      state: position,
      before: optional(text),
      after: optional(text),
      action: optional(text),
      from: v.picklist(UPDATE_ORIGINS),
      sites: v.array(position),
      effect: optional(position),
      wait: optional(v.picklist(WAITS)),
      isDerived: v.boolean(),
      interaction: optional(count),
      commit: optional(count),
    }),
  ),
  /** How many of the updates are in the log. A loop may refer to one that was dropped. */
  keptUpdates: count,
  commits: v.array(
    v.object({
      id: count,
      number: optional(count),
      renderStart: optional(time),
      time,
      interaction: optional(count),
      starts: v.array(time),
      /** Its node, its effect, its phase, whether it is a cleanup, its start, its time and its changes. */
      runs: v.array(
        v.tuple([position, position, v.picklist(PHASES), v.boolean(), time, optional(time), position]),
      ),
      unmounts: v.array(position),
    }),
  ),
  interactions: v.array(
    v.object({
      id: count,
      label: text,
      events: v.array(v.object({ type: text, start: time, end: time })),
      paint: optional(time),
    }),
  ),
  loops: v.array(
    v.object({ node: position, site: position, cycles: count, changes: position, update: position }),
  ),
  hasDropped: v.boolean(),
  notes: v.pipe(v.array(text), v.maxLength(2)),
})

/** Gives each thing a position. */
function listOf<Thing>(first: Iterable<Thing> = []): { all: Thing[]; at: (thing: Thing) => number } {
  const all = [...first]
  const positions = new Map(all.map((thing, index) => [thing, index]))
  return {
    all,
    at: (thing) => positions.get(thing) ?? (positions.set(thing, all.length), all.push(thing) - 1),
  }
}

function pick<Thing>(list: readonly Thing[], index: number, what: string): Thing {
  if (index < list.length) return list[index]!
  throw new Error(`Cannot read the recording: it refers to ${what} ${index}, which it does not have.`)
}

export const ACTIVITY_FORMAT: SectionFormat<ActivityLog, typeof schema> = {
  schema,
  write(log, writer) {
    log.live?.refresh()
    const calls = listOf<CallSite>()
    const states = listOf<{ name: string }>()
    const effects = listOf<EffectSite>(log.droppedSites)
    const changes = listOf<readonly DependencyChange[]>()
    const updates = listOf(log.updates)
    const when = (value: number): number => writer.time(Math.max(0, value))
    const loops = log.loops.map((loop) => ({
      node: writer.node(loop.node),
      site: effects.at(loop.site),
      cycles: loop.cycles,
      changes: changes.at(loop.changes),
      update: updates.at(loop.update),
    }))
    const savedUpdates = updates.all.map((update) => ({
      ...update,
      order: undefined,
      time: when(update.time),
      node: writer.node(update.node),
      state: states.at(update.state),
      sites: update.sites.map(calls.at),
      effect: update.effect && effects.at(update.effect),
    }))
    const commits = log.commits.map((commit) => ({
      ...commit,
      time: when(commit.time),
      starts: commit.starts.map(when),
      renderStart: commit.renderStart && when(commit.renderStart),
      runs: commit.runs.map((run): v.InferOutput<typeof schema>['commits'][number]['runs'][number] => [
        writer.node(run.node),
        effects.at(run.site),
        run.phase,
        run.isCleanup,
        when(run.start),
        run.time >= 0 ? when(run.time) : null,
        changes.at(run.changes),
      ]),
      unmounts: commit.unmounts.map((node) => writer.node(node)),
    }))
    return {
      calls: calls.all.map((call) => writer.source(call.source)),
      states: states.all.map(({ name }) => writer.text(name)),
      effects: effects.all.map((site) => ({
        ...site,
        type: writer.type(site.type),
        within: site.within && writer.text(site.within),
        source: writer.source(site.source),
        dependencies: site.dependencies.map((each) => ({
          name: each.name,
          source: writer.source(each.source),
        })),
        makers: [...site.makers].map(([dependency, maker]) => ({
          dependency,
          type: writer.type(maker.type),
          source: writer.source(maker.source),
        })),
      })),
      changes: changes.all.map((list) => [...list]),
      updates: savedUpdates,
      keptUpdates: log.updates.length,
      commits,
      interactions: log.interactions.map(({ events, paint, ...interaction }) => ({
        ...interaction,
        events: events.map(({ type, start, end }) => ({ type, start: when(start), end: when(end) })),
        paint: paint && when(paint),
      })),
      loops,
      hasDropped: log.hasDropped,
      notes: log.notes,
    }
  },
  read(saved, reader) {
    const calls = saved.calls.map((each) => ({ source: each }))
    const states = saved.states.map((name) => ({ name }))
    const effects = saved.effects.map((site): EffectSite => ({
      ...site,
      type: reader.type(site.type),
      makers: new Map(
        site.makers.map((maker) => [
          maker.dependency,
          { type: reader.type(maker.type), source: maker.source },
        ]),
      ),
    }))
    const updates = saved.updates.map((update, order): LoggedUpdate => ({
      ...update,
      order,
      node: reader.node(update.node),
      state: pick(states, update.state, 'state'),
      sites: update.sites.map((each) => pick(calls, each, 'call')),
      effect: update.effect === null ? null : pick(effects, update.effect, 'effect'),
    }))
    const loops = saved.loops.map((loop) => ({
      node: Object.assign(reader.node(loop.node), { isLooping: true }),
      site: pick(effects, loop.site, 'effect'),
      cycles: loop.cycles,
      changes: pick(saved.changes, loop.changes, 'list of dependencies'),
      update: pick(updates, loop.update, 'update'),
    }))
    const commits = saved.commits.map((commit) => ({
      ...commit,
      runs: commit.runs.map(([node, site, phase, isCleanup, start, cost, changes]) => ({
        node: reader.node(node),
        site: pick(effects, site, 'effect'),
        phase,
        isCleanup,
        start,
        time: cost ?? NaN,
        changes: pick(saved.changes, changes, 'list of dependencies'),
      })),
      unmounts: commit.unmounts.map((node) => reader.node(node)),
    }))
    const { interactions, hasDropped, notes, keptUpdates } = saved
    const droppedSites = new Set(effects.filter(({ dropped }) => dropped > 0))
    return {
      updates: updates.slice(0, keptUpdates),
      commits,
      interactions,
      loops,
      version: 0,
      hasDropped,
      droppedSites,
      notes,
    }
  },
}
