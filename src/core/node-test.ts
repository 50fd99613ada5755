import type { ExtendedAdapter } from './adapter.ts'
import { compileValueTest, readProp } from './prop-test.ts'
import type { Test } from './query.ts'
import { collapseSpace, createTextReader } from './text.ts'

export type NodeTest<T> = (node: T, depth: number) => boolean

/** The tests that need no other node to be searched for. */
export type LocalTest = Exclude<Test, { type: 'not' | 'has' | 'nth' }>

/** A shorter former name is a minified one, which a substring would match by chance. */
const MIN_LENGTH_FOR_PARTS = 4

export function compileLocalTest<T>(adapter: ExtendedAdapter<T>, test: LocalTest): NodeTest<T> {
  switch (test.type) {
    case 'name': {
      const { value } = test
      return (node) => adapter.name(node) === value || adapter.formerNames?.(node).includes(value) === true
    }
    case 'pattern':
      return byName(adapter, (name) => test.pattern.test(name))
    case 'id':
      return (node) => adapter.ids?.(node).includes(test.value) === true
    case 'extends': {
      const isNamed = byName(adapter, (name) => isOrWraps(name, test.value), 0)
      return (node, depth) => isNamed(node, depth) || adapter.baseNames?.(node).includes(test.value) === true
    }
    case 'like': {
      const hasPart = contains(test.value, true)
      const isNamed = byName(adapter, hasPart)
      return (node, depth) => isNamed(node, depth) || adapter.ids?.(node).some(hasPart) === true
    }
    case 'kind':
      return (node) => adapter.kind?.(node) === test.value
    case 'file': {
      const hasPart = contains(test.value.replaceAll('\\', '/'), test.ignoreCase)
      return (node) => {
        const file = adapter.file?.(node)
        return file !== undefined && hasPart(file)
      }
    }
    case 'depth':
      return (_, depth) => depth >= test.min && depth <= test.max
    case 'filter':
      return adapter.filters?.[test.name]?.(test.argument as never) ?? (() => false)
    case 'prop': {
      const accepts = compileValueTest(test)
      return (node) => accepts(readProp(adapter, node, test.path))
    }
    case 'text': {
      const textOf = createTextReader(adapter)
      const hasPart = contains(collapseSpace(test.value), test.ignoreCase)
      // A run of wrappers all show the same text, which may be the whole page's.
      let lastText: string | undefined
      let answer = false
      return (node) => {
        const text = textOf(node)
        if (text !== lastText) answer = hasPart(collapseSpace((lastText = text)))
        return answer
      }
    }
  }
}

export function allOf<T>(tests: readonly NodeTest<T>[]): NodeTest<T> {
  if (tests.length === 1) return tests[0]!
  return (node, depth) => {
    for (const test of tests) if (!test(node, depth)) return false
    return true
  }
}

function contains(part: string, ignoreCase: boolean): (text: string) => boolean {
  const lowered = part.toLowerCase()
  return (text) => (ignoreCase ? text.toLowerCase().includes(lowered) : text.includes(part))
}

/** A tree has many nodes and few names, so each name is tested once. */
function byName<T>(
  adapter: ExtendedAdapter<T>,
  accepts: (name: string) => boolean,
  minFormerLength = MIN_LENGTH_FOR_PARTS,
): NodeTest<T> {
  const answers = new Map<string, boolean>()
  const isAccepted = (name: string): boolean => {
    let answer = answers.get(name)
    if (answer === undefined) answers.set(name, (answer = accepts(name)))
    return answer
  }
  const isFormerAccepted = (name: string): boolean => name.length >= minFormerLength && isAccepted(name)
  return (node) =>
    isAccepted(adapter.name(node)) || adapter.formerNames?.(node).some(isFormerAccepted) === true
}

/** True of `Field`, `withTheme(Field)` and `Connect(withTheme(Field))`, for the base `Field`. */
export function isOrWraps(name: string, base: string): boolean {
  while (name !== base) {
    const open = name.indexOf('(')
    if (open < 0 || !name.endsWith(')')) return false
    name = name.slice(open + 1, -1)
  }
  return true
}
