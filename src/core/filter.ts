import type { NodeTest } from './node-test.ts'
import type { PropTest, Range } from './query.ts'

/** What a filter of an adapter may take in its parentheses, and the value that it is compiled from. */
interface Arguments {
  /** `:mine` */
  nothing: undefined
  /** `:hook(useCart)` */
  name: string
  /** `:rendered(5..)`, or with no parentheses at all. */
  optionalRange: Range | undefined
  /** `:state(user.role=admin)`: all that `[…]` takes. */
  test: PropTest
}

/** The one declaration of a `:filter`. Parsing, completion, the syntax guide and the agents' help derive from it. */
export interface FilterDeclaration {
  takes: keyof Arguments | 'query' | 'position' | 'range' | 'kind' | 'text'
  /** A typical argument. */
  example?: string
  /** A few words on what it matches. */
  help: string
  /** What must be loaded or running before it can match. */
  needs?: 'sourceMaps' | 'hookNames' | 'recording'
  /** What it needs besides, for some nodes. */
  mayNeed?: FilterDeclaration['needs']
}

export type FilterDeclarations = Readonly<Record<string, FilterDeclaration>>

/** The implementations of an adapter's filters. Each is called once for each search. */
export type FilterCompilers<T, Declared extends FilterDeclarations> = {
  readonly [Name in keyof Declared]: (
    argument: Arguments[Declared[Name]['takes'] & keyof Arguments],
  ) => NodeTest<T>
}

/** The filters of every tree. */
export const CORE_FILTERS = {
  not: { takes: 'query', example: '[open]', help: 'does not match' },
  has: { takes: 'query', example: 'Icon', help: 'has a match below it' },
  nth: { takes: 'position', example: '2', help: 'the nth match' },
  depth: { takes: 'range', example: '2..5', help: 'at this depth' },
  kind: { takes: 'kind', example: 'class', help: 'class, memo, provider…' },
  text: { takes: 'text', example: 'Save', help: 'shows this text' },
  extends: { takes: 'name', example: 'Field', help: 'subclasses and wrappers' },
  like: { takes: 'text', example: 'menu', help: 'part of a name or id' },
  file: { takes: 'text', example: 'cart/', help: 'part of the source path', needs: 'sourceMaps' },
} as const satisfies FilterDeclarations

/** Such as `:state(open=true)`. */
export function exampleOf(name: string, { example }: FilterDeclaration): string {
  return example === undefined ? `:${name}` : `:${name}(${example})`
}
