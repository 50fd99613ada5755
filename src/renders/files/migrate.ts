import { ownValue } from '../../core/own-value.ts'

/** Brings a parsed file of an older version up to the current one. The schema checks the result. */
export function migrate(file: unknown): unknown {
  // Version 2 only adds optional fields, whose absence means "not observed".
  return ownValue(file, 'version') === 1 ? { ...(file as object), version: 2, sections: {} } : file
}
