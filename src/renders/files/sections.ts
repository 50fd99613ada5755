import { ACTIVITY_FORMAT } from '../effects/file-format.ts'
import type { Sections } from '../model.ts'
import { WAITS_FORMAT } from '../waits/format.ts'
import type { SectionFormat } from './section-format.ts'

/** How each optional section is saved, under its name in the file's `sections`. */
export const SECTION_FORMATS: { [Name in keyof Sections]: SectionFormat<Sections[Name]> } = {
  waits: WAITS_FORMAT,
  activity: ACTIVITY_FORMAT,
}
