// Libraries set a `displayName` in development alone, and it is the name that people know.
import type { Origin } from '../fiber/components/origins.ts'
import { codeOf, escaped, variableHead, word } from './code-text.ts'
import type { Lines } from './lines.ts'

const LITERAL = String.raw`(["'\x60])([^"'\x60$\\\n]+)\1\s*(?:[;:)}]|$)`
const WRAPPER_CALL = String.raw`(?:\(0,\s*)?[\w$.]{0,40}(?:[mM]emo|[fF]orwardRef)\)?(?:<[^()=;]*>)?\(\s*`
/** How far before a use its holder is looked for. */
const LEAD = 300
const HOLDER = new RegExp(String.raw`${variableHead(LEAD)}(?:${WRAPPER_CALL})*$`, 'u')
const MAX_HOLDERS = 4

/** The displayName that a source gives to a variable, or to the `memo` or `forwardRef` that is its only use. */
export function displayNameIn(source: Lines, variable: string): Pick<Origin, 'name' | 'note'> | undefined {
  if (!source.text.includes('.displayName')) return undefined
  const code = codeOf(source)
  const owners = [variable]
  for (let holder; owners.length <= MAX_HOLDERS && (holder = soleHolderOf(owners[0]!, code));)
    owners.unshift(holder)

  for (const owner of owners) {
    const assignment = String.raw`${word(owner)}\.displayName\s*=(?!=)\s*(?:${LITERAL})?`
    const found = [...code.matchAll(new RegExp(assignment, 'gm'))]
    if (found.length === 0) continue
    if (declarationCount(owner, code) > 1)
      return { note: 'Its source has several variables of its name, and one has a displayName.' }
    const name = found.length === 1 && found[0]![2]
    return name ? { name } : { note: 'Its source works out a displayName as it runs.' }
  }
  return undefined
}

/** `Outer` for `const Outer = memo(Inner)` or `const Outer = Inner`, unless `Inner` may be rendered by itself too. */
function soleHolderOf(variable: string, code: string): string | undefined {
  const declared = String.raw`(?<!export (?:default )?)\b(?:function|class|const|let|var|typeof) ${escaped(variable)}`
  const [only, other] = code.matchAll(new RegExp(`${word(variable)}(?![.'"])(?<!${declared})`, 'g'))
  if (!only || other) return undefined
  const end = only.index + variable.length
  const isWholeValue = /^ *(?:[,);\r\n]|as\b|$)/.test(code.slice(end, end + 200))
  return isWholeValue ? HOLDER.exec(code.slice(Math.max(0, only.index - LEAD), only.index))?.[1] : undefined
}

/** The name of a function expression, as in `memo(function Card() {})`, is no declaration. */
function declarationCount(variable: string, code: string): number {
  const keyword = String.raw`\b(?:const|let|var)|(?:^|[;{}]|\bexport|\bdefault)[ \t]*(?:async )?(?:function|class)`
  return (
    code.match(new RegExp(`${word(variable)}(?<=(?:${keyword}) ${escaped(variable)})`, 'gm'))?.length ?? 0
  )
}
