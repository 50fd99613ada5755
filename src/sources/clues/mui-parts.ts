// MUI makes a component's parts with `styled('div', { name: 'MuiPaper', slot: 'Root' })`, and in development
// gives each a displayName such as `MuiPaperRoot`. In production all have one function, and a stand-in.
import type { Origin } from '../../fiber/origins.ts'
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

function identify(
  seen: PartSighting,
  users: (Excerpt | undefined)[],
  files: SourceFile[],
): Origin | undefined {
  const parts = files.flatMap(partsIn)
  const fitting = parts.filter(({ tag }) => !tag || tag === seen.tag)
  const isWorn = ({ className }: Part): boolean => seen.classes.includes(className!)
  const { index: authorIndex = -1, isRoot, partCount } = seen.author ?? {}
  const author = users[authorIndex]
  const used = author
    ? namedIn(author.text, author.file, parts).filter((part) => isBound(part, author.file))
    : []

  // An author that names no part may only have called a function from further up.
  for (const user of used.length > 0 ? users.slice(0, authorIndex + 1) : users) {
    const worn = user
      ? namedIn(user.text, user.file, parts).filter((part) => fitting.includes(part) && isWorn(part))
      : []
    if (worn.length > 0)
      return worn.some((part) => isOneOfTwo(part, user!.text, fitting)) ? undefined : agreed(worn)
  }
  if (!author) return undefined
  for (const use of isRoot ? elementsIn(author.text) : []) {
    const tagged = used.filter((part) => part.variable === use.tag && fitting.includes(part))
    if (tagged.length > 0 && placeOf(use, author.text) === 'root') return agreed(tagged)
  }

  // With no class to go by, all that the author's file could mean must have one name.
  const { source } = author.file
  const rivals = namedIn(codeOf(source.content), author.file, parts).filter((part) => fitting.includes(part))
  // If it rendered other parts than it names, one may stand in for another.
  if (used.length > 0) {
    const isComplete = partCount === used.length && !mayImportOthers(author, used, files)
    return isComplete && used.some((part) => rivals.includes(part)) ? agreed(rivals) : undefined
  }

  // The author comes from a factory, and its part is the factory's default or one that a caller passed.
  const call = `${stemOf(source.path)}(`
  const passed = fitting.filter(({ variable, file }) => !variable && file.source.content.text.includes(call))
  const all = [...rivals.filter((part) => isBound(part, author.file)), ...passed]
  return all.some(isWorn) ? agreed(all) : undefined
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
function mayImportOthers({ text, file }: Excerpt, used: Part[], files: SourceFile[]): boolean {
  return importsIn(file)
    .filter(({ variable }) => /^[A-Z]/.test(variable) && new RegExp(word(variable)).test(text))
    .some((imported) => {
      const isMeant = (part: Part): boolean =>
        (imported.name === 'default' ? part.isDefaultExport : part.variable === imported.name) &&
        isModuleAt(part.file, imported)
      if (files.flatMap(partsIn).some((part) => isMeant(part) && !used.includes(part))) return true
      return (
        imported.kind !== 'package' && !files.some((each) => isModuleAt(each, { ...imported, name: '*' }))
      )
    })
}
