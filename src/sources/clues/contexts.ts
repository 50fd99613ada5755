// A context has no function. Its `createContext` call is found from the source that renders its provider.
import type { Origin } from '../../fiber/components/origins.ts'
import { displayNameIn } from '../display-name.ts'
import { originAtOffset, type Excerpt, type SourceFile } from '../source-file.ts'
import type { Clue } from './clue.ts'
import { contextNamed, contextsIn, type ContextDefinition } from './context-definitions.ts'
import { importOf } from './imports.ts'
import { elementsIn, placeOf, type Use } from './returned.ts'

/** `index` tells which it is of the `count` contexts that its user provided. */
export function contextClue(users: object[], index: number, count: number): Clue {
  return {
    users,
    doubt: 'A context has no function, and the code that renders it does not show which it is.',
    definitionsIn: contextsIn,
    wanted: ([user]) => ({ modules: user && modulesOfProviders(user) }),
    identify: ([user], files) => user && identify(user, files, index, count),
  }
}

/**
 * A hook or a function in the props can give a component providers that its source does not show. So those in
 * the source count only if they are sure to be rendered, and leave no room for another.
 */
function identify(user: Excerpt, files: SourceFile[], index: number, count: number): Origin | undefined {
  const places = new Map<ContextDefinition, ReturnType<typeof placeOf>>()
  for (const use of elementsIn(user.text)) {
    const context = contextNamed(variableOf(use), user.file, files)
    if (context && !places.has(context)) places.set(context, placeOf(use, user.text))
  }
  const certain = [...places.keys()].filter((context) => places.get(context))
  const context = certain[index]
  if (!context || (certain.length !== count && !(index === 0 && places.get(context) === 'root')))
    return undefined
  const { file, offset, variable } = context
  return { ...originAtOffset(file, offset), ...displayNameIn(file.source.content, variable) }
}

function modulesOfProviders({ text, file }: Excerpt): string[] {
  return elementsIn(text)
    .filter(
      ({ tagName, offset }) =>
        /(?:\.Provider|Context)$/.test(tagName) || /^\S+[\s{]+value\b/.test(text.slice(offset, offset + 200)),
    )
    .flatMap((use) => importOf(file, variableOf(use))?.path ?? [])
}

function variableOf({ tagName }: Use): string {
  return tagName.replace(/\.Provider$/, '')
}
