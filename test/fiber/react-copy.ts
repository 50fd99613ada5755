import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, sep } from 'node:path'
import { compileFunction } from 'node:vm'

// Compiling React takes far longer than running it, so all copies in a process share the code.
const compiled: Map<string, Function> = ((process as any)[Symbol.for('compiled React')] ??= new Map())

/** A `require`, as from a file, that has its own copies of some of React's packages, in the given build. */
export function requireFreshReact(from: string, build: string, packages: string[]): (name: string) => any {
  const isFresh = (path: string) => packages.some((name) => path.includes(join('node_modules', name, sep)))
  const modules = new Map<string, { exports: unknown }>()
  const ownProcess = Object.create(process, { env: { value: { NODE_ENV: build } } })

  function requireFrom(file: string) {
    const require = createRequire(file)
    return (name: string) => {
      const path = require.resolve(name)
      if (!isFresh(path)) return require(name)
      if (!compiled.has(path)) {
        const parameters = ['module', 'exports', 'require', 'process']
        compiled.set(path, compileFunction(readFileSync(path, 'utf8'), parameters, { filename: path }))
      }
      if (!modules.has(path)) {
        const module = { exports: {} }
        modules.set(path, module)
        compiled.get(path)!(module, module.exports, requireFrom(path), ownProcess)
      }
      return modules.get(path)!.exports
    }
  }
  return requireFrom(from)
}
