import { readdir } from 'node:fs/promises'
import type { Project } from './project.ts'

const COMPONENT = /^(?:export )?(?:default )?(?:async )?(?:function|class|const) ([A-Z]\w+)/
const HOOK_CALL = /^ {2}(?:const \[?(\w+).*? = )?(use[A-Z]\w*)[<(]/

export interface Declared {
  /** `file:line`, by the name of the component or context. */
  places: Record<string, string>
  /** `variable = useHook`, or `useHook`, by the name of the component that calls them. */
  hooks: Record<string, string[]>
}

/** What a project's source declares. It is written plainly enough to be read by line, and all of it is mounted. */
export async function declaredIn(project: Project): Promise<Declared> {
  const declared: Declared = { places: {}, hooks: {} }
  for (const folder of ['src', 'app']) {
    for (const file of await readdir(project.path(folder), { recursive: true }).catch(() => [])) {
      if (!/(?<!\.stories)\.tsx$/.test(file)) continue
      const path = `${folder}/${file}`
      let component: string | undefined
      for (const [index, line] of (await project.read(path)).split('\n').entries()) {
        if (/^\w/.test(line)) {
          component = COMPONENT.exec(line)?.[1].replace(/Context$/, '$&.Provider')
          if (component) declared.places[component] = `${path}:${index + 1}`
        }
        const [, variable, hook] = HOOK_CALL.exec(line) ?? []
        if (component && hook)
          (declared.hooks[component] ??= []).push(variable ? `${variable} = ${hook}` : hook)
      }
    }
  }
  return declared
}
