// MUI makes a component's parts with `styled('div', { name: 'MuiPaper', slot: 'Root' })`, and in development
// gives each a displayName such as `MuiPaperRoot`. In production all have one function, and a stand-in.
import type { Origin } from '../../fiber/components/origins.ts'
import { codeOf, word } from '../code-text.ts'
import { stemOf } from '../paths.ts'
import type { Excerpt, SourceFile } from '../source-file.ts'
import { agreed, type Clue } from './clue.ts'
import { importOf, importsIn, isModuleAt } from './imports.ts'
import { partsIn, type Part } from './part-definitions.ts'
import type { PartShape } from './part-shape.ts'
import { elementsIn, placeOf } from './returned.ts'

interface PartSighting extends PartShape {
  classes: string[]
  /** The user that has it in what it returned, whether as the root of that, and how many parts are there. */
  author?: { index: number; isRoot: boolean; partCount: number }
}

export function partClue(users: object[], seen: PartSighting): Clue {
  return {
    users,
    doubt:
      'Styled components share one function, and the code that renders this one does not show which it is.',
    standIn: seen.standIn,
    definitionsIn: partsIn,
    identify: (excerpts, files) => identify(seen, excerpts, files),
  }
}

/** What is at hand to tell one part by. */
interface Inquiry {
  seen: PartSighting
  files: SourceFile[]
  parts: Part[]
  /** The parts that have its tag, or may have. */
  fitting: Part[]
  /** The parts that its author's function names. */
  used: Part[]
}

function identify(
  seen: PartSighting,
  users: (Excerpt | undefined)[],
  files: SourceFile[],
): Origin | undefined {
  const parts = files.flatMap(partsIn)
  const fitting = parts.filter(({ tagName }) => !tagName || tagName === seen.tagName)
  const authorIndex = seen.author?.index ?? -1
  const author = users[authorIndex]
  const used = author
    ? namedIn(author.text, author.file, parts).filter((part) => isBound(part, author.file))
    : []
  const inquiry = { seen, files, parts, fitting, used }

  // An author that names no part may only have called a function from further up.
  for (const user of used.length > 0 ? users.slice(0, authorIndex + 1) : users) {
    if (!user) continue
    const worn = fittingIn(user.text, user.file, inquiry).filter((part) => wears(seen, part))
    if (worn.length > 0)
      return worn.some((part) => isOneOfTwo(part, user.text, fitting)) ? undefined : agreed(worn)
  }
  if (!author) return undefined
  return agreed(
    used.length > 0
      ? (atRoot(author, inquiry) ?? byElimination(author, inquiry))
      : ofFactory(author, inquiry),
  )
}

function atRoot({ text }: Excerpt, { seen, used, fitting }: Inquiry): Part[] | undefined {
  for (const use of seen.author!.isRoot ? elementsIn(text) : []) {
    const tagged = used.filter((part) => part.variable === use.tagName && fitting.includes(part))
    if (tagged.length > 0 && placeOf(use, text) === 'root') return tagged
  }
  return undefined
}

/** All that the author's file could mean. None if it rendered other parts than it names, as one may replace another. */
function byElimination(author: Excerpt, inquiry: Inquiry): Part[] {
  const { seen, used } = inquiry
  if (seen.author!.partCount !== used.length || mayImportOthers(author, inquiry)) return []
  const rivals = fittingIn(codeOf(author.file.source.content), author.file, inquiry)
  return used.some((part) => rivals.includes(part)) ? rivals : []
}

/** For an author that a factory made, as `createStack` does: the factory's default, and what its callers passed. */
function ofFactory({ file }: Excerpt, inquiry: Inquiry): Part[] {
  const defaults = fittingIn(codeOf(file.source.content), file, inquiry).filter((part) => isBound(part, file))
  const call = `${stemOf(file.source.path)}(`
  const passed = inquiry.fitting.filter(
    (part) => !part.variable && part.file.source.content.text.includes(call),
  )
  const all = [...defaults, ...passed]
  return all.some((part) => wears(inquiry.seen, part)) ? all : []
}

function wears({ classes }: PartSighting, { className }: Part): boolean {
  return classes.includes(className!)
}

function fittingIn(text: string, file: SourceFile, { parts, fitting }: Inquiry): Part[] {
  return namedIn(text, file, parts).filter((part) => fitting.includes(part))
}

/** The parts, of any file, whose variables are words of a text. One that is bound hides others of its name. */
function namedIn(text: string, file: SourceFile, parts: Part[]): Part[] {
  const named = parts.filter(
    ({ variable }) => variable && text.includes(variable) && new RegExp(word(variable, true)).test(text),
  )
  const bound = named.filter((part) => isBound(part, file))
  return named.filter(
    (part) => bound.includes(part) || !bound.some(({ variable }) => variable === part.variable),
  )
}

/** Whether a file declares a part's variable, or imports it under that name. */
function isBound(part: Part, file: SourceFile): boolean {
  if (part.file.source === file.source) return true
  const imported = importOf(file, part.variable!)
  return !!imported && [part.variable, 'default'].includes(imported.name) && isModuleAt(part.file, imported)
}

/** In `wide ? Wide : Narrow`, either may be given the class of the other. */
function isOneOfTwo({ variable }: Part, text: string, parts: Part[]): boolean {
  return [...text.matchAll(/\?\s*([\w$]+)\s*:\s*([\w$]+)/g)].some(
    ([, ...pair]) =>
      pair.includes(variable!) && pair.every((each) => parts.some((part) => part.variable === each)),
  )
}

/** Whether a function uses a part under another name, or a component whose module is in no map read. */
function mayImportOthers({ text, file }: Excerpt, { parts, used, files }: Inquiry): boolean {
  return importsIn(file)
    .filter(({ variable }) => /^[A-Z]/.test(variable) && new RegExp(word(variable)).test(text))
    .some((imported) => {
      const isMeant = (part: Part): boolean =>
        (imported.name === 'default' ? part.isDefaultExport : part.variable === imported.name) &&
        isModuleAt(part.file, imported)
      if (parts.some((part) => isMeant(part) && !used.includes(part))) return true
      return (
        imported.kind !== 'package' && !files.some((each) => isModuleAt(each, { ...imported, name: '*' }))
      )
    })
}
