// Reads which elements a component's source is sure to return, as JSX or as what that is compiled to.
import { ARROW, collapsed, flattened, GROUP, NAME, outline, TYPES } from '../code-text.ts'

export interface Use {
  /** Such as `Theme.Provider`. */
  tagName: string
  offset: number
}

const CALLEE = String.raw`_?(?:jsxs?|jsxDEV|createElement)[\w$]{0,4}`
const ELEMENT = new RegExp(String.raw`(?:<|\b${CALLEE}\)?\(\s*)(${NAME}(?:\.${NAME})*)(?=[\s,/>])`, 'gu')
const EMPTY_RETURN = /\breturn(?: +(?:null|undefined|false))? *(?=[;}\r\n])/g
/** Closed braces. Other closed brackets are a `GROUP`. */
const BRACES = '¶'
const BLOCK_HEAD = new RegExp(`\\b(?:(?:if|for|while|switch|catch) ?${GROUP}|else|try|catch|finally|do) ?$`)
const FUNCTION_HEAD = new RegExp(`(?:${ARROW}|${GROUP}(?: ?:[^=;{}]*)?) ?$`)
const CLASS_HEAD = new RegExp(
  `^[^{(${BRACES}]*\\bclass\\b[^{(${BRACES}]*\\{[^{(]*(?<![\\w$.])render ?${GROUP}`,
)
/** The text may begin among the parameters, and may run on into later functions, whose braces are not meant. */
const OWN_BRACE = new RegExp(`^(?:[^{()]*\\))?[^{([${BRACES}${ARROW}]*${ARROW}? ?\\{[^{([]*$`)
const CONDITION = new RegExp(`\\b(?:if ?${GROUP}|else) ?$`)
const RETURN = /^(.*)\breturn\b(.*)$/
const ARROW_BODY = new RegExp(`^()(?:[^{()]*\\))?[^{(${BRACES}]*?${ARROW}(.*)$`)

// What may stand between `return` and an element.
const TO_ROOT = /^[ (]*(?:0, ?)?(?:[\w$]+\.)?$/
/** Tags, closed expressions and text. */
const TO_JSX_CHILD = new RegExp(`^[ (]*${TYPES}[^(){}[\\]<?&|:;=${ARROW}]*$`)
/** Before each open bracket: a call that makes an element, or its `children`. */
const TO_BRACKET = new RegExp(String.raw`^ ?(?:children ?: ?)?(?:[\w$]+\.)?(?:${CALLEE})? ?$`)

/** The first use of each tag. */
export function elementsIn(text: string): Use[] {
  const uses = new Map<string, Use>()
  for (const { 1: tagName = '', index: offset } of text.matchAll(ELEMENT))
    if (!uses.has(tagName)) uses.set(tagName, { tagName, offset })
  return [...uses.values()]
}

/**
 * `root` if the function always returns this element or nothing, and `child` if the element is always among
 * the children below that. Undefined if a condition, a callback or another `return` may stand in the way.
 */
export function placeOf({ offset }: Use, text: string): 'root' | 'child' | undefined {
  const lead = withReturnsInSight(text.slice(0, offset))
  const [, statements, path] = RETURN.exec(lead) ?? ARROW_BODY.exec(lead) ?? []
  if (path === undefined || (statements && !isAlwaysReached(statements))) return undefined
  if (TO_ROOT.test(path)) return 'root'
  const isChild =
    text[offset] === '<'
      ? TO_JSX_CHILD.test(outline(path))
      : path.split(/[([{]/).every((part) => TO_BRACKET.test(part.split(',').at(-1)!))
  return isChild ? 'child' : undefined
}

/** An outline in which a closed block leaves its `return`, unless it is the body of another function. */
function withReturnsInSight(code: string): string {
  const text = collapsed(flattened(code.replace(EMPTY_RETURN, '0')), /\([^()]*\)|\[[^[\]]*]/g, () => GROUP)
  return collapsed(text, /\{[^{}]*}/g, (block, lead) =>
    /\breturn\b/.test(block) && (BLOCK_HEAD.test(lead) || !FUNCTION_HEAD.test(lead)) ? ' return ;' : BRACES,
  )
}

/** Whether only the function's own brace is open, and nothing has returned yet. */
function isAlwaysReached(statements: string): boolean {
  const body = statements.replace(CLASS_HEAD, '')
  return OWN_BRACE.test(body) && !/\breturn\b/.test(body) && !CONDITION.test(body)
}
