// A context has no function. Its `createContext` call is found from the source that renders its provider.
import type { Origin } from '../../fiber/origins.ts'
import { NAME, outline } from '../declaration.ts'
import { displayNameIn } from '../display-name.ts'
import { originAtOffset, type Excerpt, type SourceFile } from '../source-file.ts'
import type { Clue } from './clue.ts'
import { contextNamed, contextsIn } from './context-definitions.ts'
import { importOf } from './imports.ts'

/** An element in a source. `variable` is its tag, less any `.Provider`. */
interface Use {
  tag: string
  variable: string
  offset: number
}

/** A JSX tag, or the first argument of what JSX is compiled to. */
const ELEMENT = new RegExp(
  String.raw`(?:<|\b_?(?:jsxs?|jsxDEV|createElement)[\w$]{0,4}\)?\(\s*)(${NAME}(?:\.${NAME})*)(?=[\s,])`,
  'gu',
)
const STATEMENT_BREAK = /;|\b(?:return|const|let|var)\b|[^=!<>]=(?![={"'>])/

/** `index` tells which it is of the `count` contexts that its user provided. */
export function contextClue(users: object[], index: number, count: number): Clue {
  return {
    users,
    doubt: 'A context has no function, and the code that renders it does not show which it is.',
    definitionsIn: contextsIn,
    modules: ([user]) =>
      (user ? usesIn(user) : [])
        .filter((use) => isSpelledAsProvider(use) || hasValue(use, user!))
        .flatMap(({ variable }) => importOf(user!.file, variable)?.path ?? []),
    identify: ([user], files) => user && identify(user, files, index, count),
  }
}

/** Undefined unless the providers that were rendered can only be those in the source. */
function identify(user: Excerpt, files: SourceFile[], index: number, count: number): Origin | undefined {
  const providers = usesIn(user)
    .map((use) => ({ ...use, context: contextNamed(use.variable, user.file, files) }))
    .filter((use) => use.context || isSpelledAsProvider(use))
  if (providers.length !== count) return undefined
  if (!providers.slice(1).every((next, at) => comesFirst(providers[at]!, next, user.text))) return undefined

  const { context } = providers[index]!
  if (!context) return undefined
  const { file, offset, variable } = context
  return { ...originAtOffset(file, offset), ...displayNameIn(file.source.content, variable) }
}

/** The first use of each variable. */
function usesIn({ text }: Excerpt): Use[] {
  const uses = new Map<string, Use>()
  for (const { 1: tag = '', index: offset } of text.matchAll(ELEMENT)) {
    const variable = tag.replace(/\.Provider$/, '')
    if (!uses.has(variable) && !tag.endsWith('.Consumer')) uses.set(variable, { tag, variable, offset })
  }
  return [...uses.values()]
}

function isSpelledAsProvider({ tag }: Use): boolean {
  return /(?:\.Provider|Context)$/.test(tag)
}

function hasValue({ offset }: Use, { text }: Excerpt): boolean {
  return /^\S+[\s{]+value\b/.test(text.slice(offset, offset + 200))
}

/** Whether the order of the text is sure to be that of the tree: in one expression, or one inside the other. */
function comesFirst({ tag, offset }: Use, next: Use, text: string): boolean {
  const between = text.slice(offset, next.offset)
  if (!STATEMENT_BREAK.test(between)) return true
  const closing = text.indexOf(`</${tag}>`, offset)
  return between.startsWith('<') ? closing > next.offset : /^[\w$]+\)?\(/.test(outline(between))
}
