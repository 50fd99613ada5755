// Up to Vite 7, esbuild turns `const Row = memo(function Row() {})` into `function Row2`, and Vite switches off the
// option that would keep the name. Source maps can undo that in the page, but a test's query cannot wait for them.
import {
  originalPositionFor,
  sourceContentFor,
  TraceMap,
  type SourceMapInput,
} from '@jridgewell/trace-mapping'
import type { Plugin } from 'vite'
import { Lines } from '../../sources/index.ts'

/** As much of ESTree as is needed. */
interface EsNode {
  type: string
  start: number
  end: number
  name?: string
  id?: EsNode | null
  computed?: boolean
  shorthand?: boolean
}

const NUMBERED = /\b(?:function|class) [A-Z][\w$]*\d\b/
const MAX_WORD = 200

/** Gives a function or class expression back the name that it has in the source. */
export function functionNames(): Plugin {
  return {
    name: 'fiberscope:function-names',
    apply: 'serve',
    transform: {
      order: 'post',
      handler(code, id) {
        if (id.includes('/node_modules/') || !NUMBERED.test(code)) return null
        try {
          const restored = restoreNames(
            code,
            this.parse(code) as unknown as EsNode,
            this.getCombinedSourcemap() as SourceMapInput,
          )
          // No column has moved, so the map holds as it is.
          return restored === code ? null : { code: restored, map: null }
        } catch {
          return null
        }
      },
    },
  }
}

function restoreNames(code: string, program: EsNode, rawMap: SourceMapInput): string {
  const [script, map] = [new Lines(code), new TraceMap(rawMap)]
  for (const node of nodesIn(program)) {
    const built = /^(?:Function|Class)Expression$/.test(node.type) && node.id?.name
    const written = built && writtenAt(node.id!.start, script, map)
    if (!written || !built.startsWith(written) || !/^\d+$/.test(built.slice(written.length))) continue
    // Such a name is seen only inside its function, which is unaffected unless it uses the other name too.
    const inside = nodesIn(node)
    if (
      inside.some(
        ({ name, shorthand, start }) => name === written || (shorthand && code.startsWith(built, start)),
      )
    )
      continue
    for (const { start, end } of inside.filter(({ name }) => name === built))
      code = code.slice(0, start) + written.padEnd(end - start) + code.slice(end)
  }
  return code
}

/** The word of the source that an offset is mapped to. */
function writtenAt(offset: number, script: Lines, map: TraceMap): string | undefined {
  const { line, column } = script.positionOf(offset)
  const found = originalPositionFor(map, { line: line + 1, column })
  const content = found.source === null ? null : sourceContentFor(map, found.source)
  const at = content === null ? -1 : new Lines(content).offsetOf(found.line! - 1, found.column!)
  return at < 0 ? undefined : /^[\w$]+/.exec(content!.slice(at, at + MAX_WORD))?.[0]
}

/** A node and all below it, less the names of properties. */
function nodesIn(root: EsNode): EsNode[] {
  const nodes = [root]
  for (const node of nodes)
    for (const [key, value] of Object.entries(node)) {
      if (key === 'parent' || ((key === 'key' || key === 'property') && !node.computed)) continue
      for (const child of [value].flat() as (EsNode | null)[])
        if (typeof child?.type === 'string') nodes.push(child)
    }
  return nodes
}
