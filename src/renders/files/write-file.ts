import type { SourceLocation } from '../../fiber/source-location.ts'
import type { Totals } from '../analysis/totals.ts'
import type { CommitLog } from '../commit-log.ts'
import {
  nameOfChange,
  type Change,
  type Reason,
  type RecordedNode,
  type RecordedType,
  type Site,
} from '../model.ts'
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
  const types = listOf((type: RecordedType): RecordingFile['types'][number] => ({
    name: short(type.name),
    formerNames: type.formerNames.map(short),
    baseNames: type.baseNames && type.baseNames.map(short),
    kind: type.kind,
    isMemoized: type.isMemoized,
    isLibrary: type.isLibrary,
    runsLibraryCode: type.runsLibraryCode,
    isCompiled: type.isCompiled,
    hasComparator: type.hasComparator === true,
    hasMutableProps: type.hasMutableProps === true,
    mutableRead: type.mutableRead ? short(type.mutableRead) : null,
    source: type.source && savedSource(type.source),
  }))
  const sites = listOf((site: Site): RecordingFile['sites'][number] => ({
    kind: site.kind,
    name: short(nameOfChange(site)),
    sort: site.sort,
    maker: types.positionOf(site.maker),
    madeBy: site.madeBy,
    renderProp: site.renderProp && short(site.renderProp),
    isInList: site.isInList,
    source: site.source && savedSource(site.source),
  }))
  const changes = listOf((change: Change): RecordingFile['changes'][number] => ({
    kind: change.kind,
    name: short(nameOfChange(change)),
    before: change.before,
    after: change.after,
    paths: change.paths.map((each) => ({ ...each, path: short(each.path) })),
    lookalike: change.lookalike,
    maker: change.maker && types.positionOf(change.maker),
    site: change.site && sites.positionOf(change.site),
  }))
  const reasons = listOf((reason: Reason): RecordingFile['reasons'][number] => {
    const { phase, avoidable, isNeeded, isElementNew, owner, remountedAt, wouldSkip } = reason
    if (phase === 'mount') return { phase }
    if (phase === 'remount')
      return { phase, site: remountedAt && sites.positionOf(remountedAt), wouldSkip, isNeeded }
    const own = reason.changes.map(changes.positionOf)
    return { phase, changes: own, avoidable, isNeeded, owner: owner && types.positionOf(owner), isElementNew }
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
  const droppedOf = ({ tallies, groups }: Totals): RecordingFile['dropped'] => ({
    commits: log.dropped,
    totals: tallies.map(({ type, reason, ...sums }) => ({
      type: types.positionOf(type),
      reason: reasons.positionOf(reason),
      ...sums,
    })),
    groups: groups.map(({ parent, type, reason, example, renders, time, slowest }) => ({
      parent: parent && parent.id,
      type: types.positionOf(type),
      reason: reasons.positionOf(reason),
      example,
      renders,
      time: rounded(time),
      slowest: rounded(slowest),
    })),
  })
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
    isJudgedByInputs: log.isJudgedByInputs,
    dropped: log.dropped > 0 ? droppedOf(log.totals) : undefined,
    types: types.written,
    nodes: nodes.written,
    sites: sites.written,
    changes: changes.written,
    reasons: reasons.written,
    commits,
    sections: Object.fromEntries(sections),
  } satisfies RecordingFile)
}
