import type { SourceLocation } from '../../fiber/source-location.ts'
import type { CommitLog } from '../commit-log.ts'
import { nameOfChange, type Change, type Reason, type RecordedNode, type RecordedType } from '../model.ts'
import { FORMAT, SECTIONS, VERSION, type RecordingFile } from './format.ts'
import type { Writer } from './section-format.ts'

const MAX_TEXT = 1000

/** Gives each thing a position, and writes it once. */
function listOf<Thing, Written>(write: (thing: Thing) => Written) {
  const positions = new Map<Thing, number>()
  const written: Written[] = []
  function positionOf(thing: Thing): number {
    let position = positions.get(thing)
    if (position === undefined) positions.set(thing, (position = written.push(write(thing)) - 1))
    return position
  }
  return { written, positionOf, has: (thing: Thing) => positions.has(thing) }
}

const short = (text: string): string => text.slice(0, MAX_TEXT)
/** A browser's clock gives numbers such as 0.09999999403953552. */
const rounded = (time: number): number => Math.round(time * 1000) / 1000

const savedSource = ({ file, line, column }: Partial<SourceLocation>) => ({
  file: short(file!),
  line,
  column,
})

/** A log as JSON text. */
export function writeRecordingFile(log: CommitLog): string {
  log.page?.refreshNames()
  const types = listOf(({ name, kind, isMemoized, isLibrary, source }: RecordedType) => ({
    name: short(name),
    kind,
    isMemoized,
    isLibrary,
    source: source && savedSource(source),
  }))
  const makerOf = ({ maker }: Pick<Change, 'maker'>): number | null => maker && types.positionOf(maker)
  const changes = listOf((change: Change) => ({
    ...change,
    line: undefined,
    source: change.line?.source ? savedSource(change.line.source) : undefined,
    name: short(nameOfChange(change)),
    maker: makerOf(change),
  }))
  const reasons = listOf(({ phase, remount, ...reason }: Reason): RecordingFile['reasons'][number] => {
    if (phase === 'update') return { phase, changes: reason.changes.map(changes.positionOf) }
    return phase === 'mount'
      ? { phase }
      : { phase, remount: remount && { by: remount.by, maker: makerOf(remount) } }
  })
  const nodes = listOf(({ type, parent, key, ids }: RecordedNode): RecordingFile['nodes'][number] => [
    types.positionOf(type),
    parent && nodes.positionOf(parent),
    key && short(key),
    ids.map(short),
  ])

  /** From the top down, so that no depth of tree can overflow the stack. */
  function positionOfNode(node: RecordedNode): number {
    const line: RecordedNode[] = []
    for (let up: RecordedNode | null = node; up && !nodes.has(up); up = up.parent) line.push(up)
    for (const each of line.reverse()) nodes.positionOf(each)
    return nodes.positionOf(node)
  }

  const commits = log.commits.map((commit) => ({
    time: rounded(commit.time),
    duration: commit.duration && rounded(commit.duration),
    event: commit.event && short(commit.event),
    startedBy: commit.startedBy.map(types.positionOf),
    nodes: commit.nodes.map(positionOfNode),
    reasons: commit.reasons.map(reasons.positionOf),
    above: [...commit.above],
    selfTimes: commit.selfTimes.map((time) => (time >= 0 ? rounded(time) : null)),
  }))
  const totalsOf = () =>
    log.totals.tallies.map((tally) => ({
      ...tally,
      type: types.positionOf(tally.type),
      reason: reasons.positionOf(tally.reason),
    }))
  const writer: Writer = {
    type: types.positionOf,
    node: positionOfNode,
    text: short,
    time: rounded,
    source: (source) => (source?.file ? savedSource(source) : null),
  }
  const sections = SECTIONS.flatMap(([name, format]) => {
    const data = (log.sections as Record<string, unknown>)[name]
    return data === undefined ? [] : [[name, format.write(data, writer)] as const]
  })
  return JSON.stringify({
    format: FORMAT,
    version: VERSION,
    dropped: log.dropped > 0 ? { commits: log.dropped, totals: totalsOf() } : undefined,
    types: types.written,
    nodes: nodes.written,
    changes: changes.written,
    reasons: reasons.written,
    commits,
    sections: Object.fromEntries(sections),
  } satisfies RecordingFile)
}
