/** One line of a stack trace. */
export interface StackFrame {
  /** As the engine prints it, such as `Object.useState`. Empty for a function with no name. */
  functionName: string
  /** Of the script. Empty for native code, and for `eval` code that has no `sourceURL`. */
  url: string
  /** Counted from 1, as is `column`. Both are 0 if there is no `url`. */
  line: number
  column: number
}

const MAX_LINE_LENGTH = 4000
const CHROMIUM_LEAD = /^\s+at (?:async )?(?:new )?/
const POSITION = /^(.+):(\d+):(\d+)$/
const EVALUATED = /^eval at |^<anonymous>| line \d+ > /

/** The frames of an error's `stack`, innermost first, in the form of Chromium and Node or of Firefox and Safari. */
export function parseStack(stack: string): StackFrame[] {
  const lines = stack.split('\n').filter((line) => line.length <= MAX_LINE_LENGTH)
  // Only Chromium puts the message first, which may itself have an `@`.
  const ofChromium = lines.filter((line) => CHROMIUM_LEAD.test(line))
  return ofChromium.length > 0 ? ofChromium.map(chromiumFrame) : lines.flatMap(firefoxFrame)
}

function chromiumFrame(line: string): StackFrame {
  const text = line.replace(CHROMIUM_LEAD, '').trimEnd()
  // A URL may have brackets of its own, as Next's have, but no space before them.
  const bracket = text.endsWith(')') ? text.indexOf(' (') : -1
  if (bracket < 0) return frameAt('', text)
  return frameAt(text.slice(0, bracket).replace(/ \[as .*/, ''), text.slice(bracket + 2, -1))
}

function firefoxFrame(line: string): StackFrame[] {
  const at = line.indexOf('@')
  // The text before a star is the cause of an asynchronous call.
  return at < 0 ? [] : [frameAt(line.slice(0, at).replace(/.*\*/, ''), line.slice(at + 1).trimEnd())]
}

function frameAt(functionName: string, location: string): StackFrame {
  const [, url = '', line = 0, column = 0] = (!EVALUATED.test(location) && POSITION.exec(location)) || []
  return { functionName, url, line: Number(line), column: Number(column) }
}
