import { ownValue } from '../../core/own-value.ts'
import { isLibraryOrigin, type Origin } from '../../fiber/components/origins.ts'
import { frameSourceAt, frameSourceIn, type FrameSource } from '../stacks/frame-source.ts'
import { Frames } from '../stacks/frame-resolver.ts'
import { isMapFor, type MapFile } from '../maps/maps.ts'
import { pace } from '../pace.ts'
import { ScriptMaps } from '../maps/script-maps.ts'
import { Scripts, type ScriptRange } from '../scripts/scripts.ts'
import { parseModule, type Module } from '../maps/source-file.ts'
import type { StackFrame } from '../stacks/stack-frames.ts'
import { report } from '../status.ts'
import { definitionAt } from '../syntax/declaration.ts'
import type { Node } from '../syntax/walk.ts'
import { trace, type Trace } from './trace.ts'

/** A function shorter than this may well occur again in a script that cannot be read. */
const SHORT_TEXT = 40
/** With this many copies of one text, they are not compared. */
const TOO_MANY_COPIES = 6
const AMBIGUOUS = 'The same function text occurs in several places, so its source is not certain.'

/** Finds where functions are defined. It holds the scripts and maps that it has read, so drop it when done. */
export class Finder {
  readonly #scripts = new Scripts()
  readonly maps: ScriptMaps
  readonly frames: Frames
  /** A component that is defined in a render is a new function with the same text each time. */
  readonly #ranges = new Map<string, ScriptRange[]>()
  readonly #traced = new WeakMap<ScriptRange, Map<string, Trace>>()
  readonly #definitions = new WeakMap<object, Trace['definition']>()
  /** How many functions were found with each text. */
  readonly #counts = new Map<string, number>()
  #hasMisses = false

  /** `files` are the maps from the user's disk. The caller may add to the list, and then calls `reconsider`. */
  constructor(files: readonly MapFile[] = []) {
    this.maps = new ScriptMaps(this.#scripts, files)
    this.frames = new Frames(this.#scripts, this.maps)
  }

  /** Why scripts and maps that were needed could not be used. */
  get problems(): string[] {
    return [...new Set([...this.maps.problems, ...(this.#hasMisses ? this.#scripts.failures : [])])]
  }

  async find(definitions: readonly object[]): Promise<[object, Origin][]> {
    const texts = definitions.map((definition) => Function.prototype.toString.call(definition))
    const written = texts.filter((text) => !isNative(text))
    do await this.#search(written)
    while (written.some((text) => this.#ranges.get(text)!.length === 0) && this.#scripts.addImports())

    const found: [object, Origin][] = []
    for (const [index, definition] of definitions.entries()) {
      if (index % 100 === 99) report({ activity: `Reading components (${index + 1} of ${texts.length})` })
      const name = ownValue(definition, 'name')
      const text = texts[index]!
      const traced = await this.#traceOf(text, typeof name === 'string' ? name : '')
      if (!this.#definitions.has(definition)) this.#counts.set(text, (this.#counts.get(text) ?? 0) + 1)
      this.#definitions.set(definition, traced.definition)
      found.push([definition, { ...traced.origin }])
      await pace()
    }
    return found
  }

  /** Undefined for a frame of a script that could not be read. */
  async sourcesOf(frames: readonly StackFrame[]): Promise<(FrameSource | undefined)[]> {
    await this.#search([])
    const sources: (FrameSource | undefined)[] = []
    for (const frame of frames) {
      sources.push(await this.frames.sourceOf(frame))
      this.#hasMisses ||= !sources.at(-1) && this.#scripts.hasFailed(frame.url)
      await pace()
    }
    return sources
  }

  /** Where a function that `find` was given begins in its source or, with no map, in its script. */
  async startOf(definition: object): Promise<FrameSource | undefined> {
    const { file, start } = this.#definitions.get(definition) ?? {}
    if (file) return frameSourceAt({ ...file, ...file.source.content.positionOf(start!) })
    const [range, other] = this.#ranges.get(Function.prototype.toString.call(definition)) ?? []
    if (!range || other) return undefined
    const { script } = range
    const { line, column } = script.code.positionOf(range.start)
    const frame = { functionName: '', url: script.url ?? '', line: line + 1, column: column + 1 }
    return frameSourceIn(script, frame, await this.maps.of(script))
  }

  /** For a function that `find` was given. Undefined if its source could not be read. */
  declarationOf(definition: object): Trace['definition'] {
    return this.#definitions.get(definition)
  }

  /** Whether `find` was given another function with the same text. */
  isShared(definition: object): boolean {
    return this.#counts.get(Function.prototype.toString.call(definition))! > 1
  }

  /** The node of a function or class in its source. */
  async definitionOf(definition: object): Promise<{ node: Node; file: Module } | undefined> {
    if (!this.#definitions.has(definition)) await this.find([definition])
    const { file: source, start } = this.#definitions.get(definition) ?? {}
    const file = source && (await parseModule(source))
    const node = file && definitionAt(file.program, start!)?.at(-1)
    return node && { node, file }
  }

  /** Drops the results for the scripts that a map file is for, and returns whether there are any. */
  async reconsider(file: MapFile): Promise<boolean> {
    await this.#search([])
    const scripts = this.#scripts.all.filter((script) => isMapFor(file, script))
    this.maps.forget(scripts)
    this.#ranges.clear()
    return scripts.length > 0
  }

  /** Lets failed downloads be repeated when they are next needed. */
  forgetFailures(): void {
    this.#scripts.forgetFailures()
    this.maps.forgetFailures()
    this.frames.forget()
    this.#ranges.clear()
    this.#hasMisses = false
  }

  async #search(texts: readonly string[]): Promise<void> {
    const hasNew = await this.#scripts.update((done, total) =>
      report({ activity: `Reading scripts (${done + 1} of ${total})` }),
    )
    // Turbopack's hot updates load no script.
    const hasReplacements = texts.length > 0 && (await this.#scripts.findReplacements())
    if (hasNew || hasReplacements) {
      this.#ranges.clear()
      this.frames.forget()
    }
    const unknown = texts.filter((text) => !this.#ranges.has(text))
    for (const [text, ranges] of await this.#scripts.rangesOf(unknown, TOO_MANY_COPIES))
      this.#ranges.set(text, ranges)
  }

  async #traceOf(text: string, builtName: string): Promise<Trace> {
    const lost = (note: string): Trace => ({ origin: { note } })
    if (isNative(text)) return lost('It is a bound function or a proxy, which shows no source text.')
    const ranges = this.#ranges.get(text)!
    if (ranges.length === TOO_MANY_COPIES) return lost(AMBIGUOUS)
    if (ranges.length === 0) {
      this.#hasMisses = true
      return lost(
        [
          'Its text is in none of the scripts that could be read.',
          ...this.#scripts.failures.slice(0, 3),
        ].join(' '),
      )
    }
    if (text.length < SHORT_TEXT && this.#scripts.failures.length > 0)
      return lost('Its text is so short that it may also occur in a script that could not be read.')

    if (ranges.length === 1) return this.#traceAt(ranges[0]!, builtName)

    // Equal functions are held by different variables, so the built name fits one of them at most.
    const candidates: Origin[] = []
    let name: string | undefined
    for (const range of ranges) {
      candidates.push((await this.#traceAt(range, '')).origin)
      name ??= (await this.#traceAt(range, builtName)).origin.name
    }
    return { origin: agreement(candidates, name) }
  }

  async #traceAt(range: ScriptRange, builtName: string): Promise<Trace> {
    const byName = this.#traced.get(range) ?? new Map<string, Trace>()
    this.#traced.set(range, byName)
    if (!byName.has(builtName))
      byName.set(builtName, await trace(range, builtName, await this.maps.of(range.script)))
    return byName.get(builtName)!
  }
}

/** What all copies of a function have in common. Libraries often ship a component twice. */
function agreement(origins: Origin[], name: string | undefined): Origin {
  const origin: Origin = { note: AMBIGUOUS }
  if (name && origins.every((each) => each.name === name)) origin.name = name
  if (origins.every(isLibraryOrigin)) origin.isLibrary = true
  return origin
}

function isNative(text: string): boolean {
  return /\{\s*\[native code]\s*}$/.test(text.slice(-40))
}
