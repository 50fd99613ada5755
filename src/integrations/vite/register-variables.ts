import type { Plugin } from 'vite'
import { registrationOf, type Program } from '../../sources/index.ts'

const OWN_SCRIPT = /^(?!\0|.*\/node_modules\/)[^?]*\.[cm]?[jt]sx?(?=\?|$)/

export function registerVariables(): Plugin {
  return {
    name: 'fiberscope:register-variables',
    transform: {
      // By now a framework has dropped the variables that only its server uses. Registering earlier would keep them.
      order: 'post',
      handler(code, id, options) {
        const file = !options?.ssr && OWN_SCRIPT.exec(id)?.[0]
        try {
          const registration = file && registrationOf(this.parse(code) as unknown as Program, file)
          return registration ? { code: code + registration, map: null } : null
        } catch {
          return null
        }
      },
    },
  }
}
