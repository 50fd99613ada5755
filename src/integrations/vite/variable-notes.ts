import type { Plugin } from 'vite'
import { notesOf, type Program } from '../../sources/index.ts'

const OWN_SCRIPT = /^(?!\0|.*\/node_modules\/)[^?]*\.[cm]?[jt]sx?(?=\?|$)/

export function variableNotes(): Plugin {
  return {
    name: 'fiberscope:variable-notes',
    transform: {
      // By now a framework has dropped the variables that only its server uses. A note would have kept them.
      order: 'post',
      handler(code, id, options) {
        const file = !options?.ssr && OWN_SCRIPT.exec(id)?.[0]
        try {
          const notes = file && notesOf(this.parse(code) as unknown as Program, file)
          return notes ? { code: code + notes, map: null } : null
        } catch {
          return null
        }
      },
    },
  }
}
