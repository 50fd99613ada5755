// One node, as text for a coding agent.
import { clip } from '../../core/clip.ts'
import { plural } from '../../core/plural.ts'
import { quote } from '../../core/scanner.ts'
import { kindOf, nameOf } from '../../fiber/components/names.ts'
import { originOf, type Origin } from '../../fiber/components/origins.ts'
import type { Mismatch } from '../../fiber/hydration/mismatches.ts'
import { isHost, type Item } from '../../fiber/item.ts'
import { problemsOf } from '../../fiber/problems/node-problems.ts'
import { classStateOf } from '../../fiber/state/class-state.ts'
import { contextsOf } from '../../fiber/state/contexts.ts'
import { hooksOf, type LiveHook } from '../../fiber/state/hooks/hooks.ts'
import { nameOfReadContext, missingNamesReason } from '../../fiber/state/hooks/hook-trees.ts'
import { propsOf } from '../../fiber/state/props.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import { ownersOf } from '../../fiber/tree/owners.ts'
import { selectorIn } from '../../fiber/tree/scope.ts'
import { childrenOf } from '../../fiber/values/children.ts'
import { labelOf, previewOf } from '../../fiber/values/preview.ts'
import type { Session } from '../../inspector/session.ts'
import { jsxLocationOf, mismatchSourceOf } from '../../sources/index.ts'
import { certaintyOf } from '../hooks/hook-details.ts'
import { framesOf, headlineOf } from '../problems/problem-list.ts'
import type { Problem } from '../../fiber/problems/problem.ts'
import { withLine } from '../../renders/effects/wording.ts'
import type { EffectHistory } from '../effects/effect-history.ts'
import type { RenderLog } from '../render-log.ts'
import { notesOn } from '../rules/node-state.ts'
import type { Answer } from './answer.ts'

const MAX_OWNERS = 5
const MAX_FRAMES = 3

export function lineIn(location: Pick<Origin, 'file' | 'line'> | null | undefined): string | null {
  return location?.file ? `${clip(location.file)}${location.line ? `:${location.line}` : ''}` : null
}

export function definitionLineOf(item: Item): string | null {
  return isHost(item) ? null : lineIn(originOf(item))
}

export function selectorOrName({ scope }: Session, item: Item): string {
  return selectorIn(scope, item) ?? quote(clip(nameOf(item)))
}

/** A line for each of a value's members, up to `limit`, and a count of the rest. */
export function memberLines(value: unknown, indent: string, limit = 100_000): (() => string)[] {
  const children = childrenOf(value)
  if (!children) return []
  const lines = Array.from({ length: Math.min(children.total, limit) }, (_, at) => () => {
    const child = children.slice(at, at + 1)[0]!
    const label = typeof child.label === 'string' ? quote(labelOf(child)) : labelOf(child)
    return `${indent}${label}: ${previewOf(child.value)}`
  })
  return children.total > limit ? [...lines, () => `${indent}… and ${children.total - limit} more`] : lines
}

export function problemLines(problem: Problem): string[] {
  const frames = framesOf(problem).filter(({ source }) => source && !source.isLibrary)
  return [
    `${headlineOf(problem)}: ${JSON.stringify(clip(problem.message, 400))}`,
    ...(problem.mismatch ? mismatchLines(problem.mismatch) : []),
    ...frames.slice(0, MAX_FRAMES).map(({ source }) => `  at ${lineIn(source)}`),
  ]
}

function mismatchLines(mismatch: Mismatch): string[] {
  const line = lineIn(mismatchSourceOf(mismatch))
  const sides = (['server', 'client'] as const).map((side) => `  ${side}: ${JSON.stringify(mismatch[side])}`)
  return line ? [...sides, `  at ${line}`] : sides
}

export function describeNode(
  session: Session,
  location: Location,
  { renders, history }: { renders: RenderLog; history: EffectHistory },
): Answer {
  const { item } = location
  const section = (title: string, lines: (string | (() => string))[]): typeof lines =>
    lines.length > 0 ? [`${title}:`, ...lines] : []
  const fact = (title: string, text: string | null): string[] => (text ? [`${title} ${text}`] : [])
  const hooks = hooksOf(location)
  const owners = ownersOf(location).filter(({ item: owner }) => !owner || !originOf(owner)?.isLibrary)
  return {
    lead: `${selectorOrName(session, item)} (${quote(clip(nameOf(item)))}, ${kindOf(item)})`,
    lines: [
      ...fact('Defined at', definitionLineOf(item)),
      ...fact('Written at', lineIn(jsxLocationOf(item))),
      ...fact(
        'Rendered by',
        owners
          .slice(0, MAX_OWNERS)
          .map(({ name }) => quote(clip(name)))
          .join(' < '),
      ),
      ...whyItRendered(renders, location),
      ...problemsOf(item).flatMap(problemLines),
      ...notesOn(location, session),
      ...section('props', memberLines(propsOf(item), '  ', 50)),
      ...section('state', memberLines(classStateOf(item), '  ', 50)),
      ...section(
        'hooks',
        hooks.flatMap((hook) => hookLines(hook, '  ')),
      ),
      ...fact('Hooks:', (hooks.length > 0 && missingNamesReason(item)) || null),
      ...section(
        'contexts',
        contextsOf(location).map(
          ({ context, value }) => `  ${quote(clip(nameOfReadContext(context)))}: ${previewOf(value)}`,
        ),
      ),
      ...section(
        'latest updates and effects',
        history.describe(item).map(({ text, source }) => `  ${withLine(text, source)}`),
      ),
    ],
  }
}

function whyItRendered(renders: RenderLog, location: Location): string[] {
  const { count, props, state, contexts } = renders.describe(location) ?? {}
  if (count === undefined) return []
  if (count === 0) return ['It has not rendered again since Fiberscope began to watch.']
  const causes = Object.entries({ props, state, context: contexts }).flatMap(([sort, names]) =>
    names?.length ? `${sort} ${names.map((name) => quote(name)).join(', ')}` : [],
  )
  const why = causes.length > 0 ? `these changed: ${causes.join('; ')}` : 'no prop, state or context changed'
  return [`It has rendered again ${plural(count, 'time')}. Last time, ${why}.`]
}

/** A library's hook is one line, as in the panel. */
function hookLines(hook: LiveHook, indent: string): string[] {
  const { name, variable, current, label, previous, place: location, isLibrary, children } = hook
  const shown = current ?? label
  const value = shown ? `: ${previewOf(shown.value)}` : ''
  const certainty = certaintyOf(hook)
  const before = previous ? ` (was ${previewOf(previous.value)})` : ''
  const line = `${indent}${variable ? `${clip(variable)} = ` : ''}${clip(name)}${value}${before}${certainty && ` (${clip(certainty)})`}  ${lineIn(location) ?? ''}`
  return [line.trimEnd(), ...(isLibrary ? [] : children.flatMap((child) => hookLines(child, `${indent}  `)))]
}
