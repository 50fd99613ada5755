import type { Origin } from '../../fiber/components/origins.ts'
import { displayNameIn } from '../display-name.ts'
import { originAtOffset, type Excerpt, type SourceFile, type Wanted } from '../source-file.ts'

/** What the tree shows of a type that has no function text of its own. It holds no fiber and no props. */
export interface Clue {
  /** The functions and classes that may have rendered it, nearest first. */
  users: object[]
  /** Says why it keeps its name, if `identify` gives nothing. */
  doubt: string
  /** The clue holds only if this is in the path of the type's function. */
  madeIn?: string
  standIn?: string
  /** Whether it has its displayName already, and lacks only a place. */
  hasName?: boolean
  /** Remembers what it has read, so that files can be read ahead in slices. */
  definitionsIn: (file: SourceFile) => Definition[]
  wanted?(users: (Excerpt | undefined)[]): Wanted
  identify(users: (Excerpt | undefined)[], files: SourceFile[]): Origin | undefined
}

export interface Definition {
  file: SourceFile
  offset: number
  /** Absent for a call that is passed on or exported as it is. */
  variable?: string
  name?: string
}

/** What holds whichever of the definitions is meant. Undefined unless all have one name. */
export function agreed(definitions: readonly Definition[]): Origin | undefined {
  const [name, ...otherNames] = definitions.map(nameInDevelopment)
  if (!name || otherNames.some((other) => other !== name)) return undefined
  const [{ file, offset }, ...others] = definitions as [Definition, ...Definition[]]
  const origin = originAtOffset(file, offset)
  if (others.length === 0) return { ...origin, name }
  return others.every((other) => other.file.source === file.source) ? { name, file: origin.file } : { name }
}

function nameInDevelopment({ file, variable, name }: Definition): string | undefined {
  const chosen = variable && displayNameIn(file.source.content, variable)
  return chosen ? chosen.name : name
}
