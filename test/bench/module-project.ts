import { mkdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { projectPath } from '../harness/project-path.ts'

const GROUP_SIZE = 25

const SHARED_HOOK = `import { useCallback, useState } from 'react'

export function useToggle(initial) {
  const [on, setOn] = useState(initial)
  return [on, useCallback(() => setOn((was) => !was), [])]
}
`

/** One in ten is open. */
const card = (index: number) => `import { useEffect, useMemo, useRef, useState } from 'react'
import { useToggle } from './use-toggle.js'

function useCount${index}() {
  const [count, setCount] = useState(${index})
  useEffect(() => {}, [count])
  return count
}

export function Card${index}({ label }) {
  const [open, setOpen] = useState(${index % 10 === 0})
  const [busy, toggleBusy] = useToggle(false)
  const count = useCount${index}()
  const ref = useRef(null)
  const text = useMemo(() => label + count, [label, count])
  return <p ref={ref} onClick={() => setOpen(!open)}>{text} {String(open)} {String(busy)}</p>
}
`

function parent(name: string, children: string[]): string {
  return `${children.map((child) => `import { ${child} } from './${child}.jsx'`).join('\n')}

export function ${name}() {
  return (
    <section>
${children.map((child) => `      <${child} label="card" />`).join('\n')}
    </section>
  )
}
`
}

const MAIN = `import { createRoot } from 'react-dom/client'
import { App } from './App.jsx'

createRoot(document.getElementById('root')).render(<App />)
`

/** Writes an app in which each of `size` component types has a module of its own, and returns its folder. */
export async function writeModuleProject(size: number): Promise<string> {
  const range = (length: number) => Array.from({ length }, (_, index) => index)
  const groups = range(Math.ceil(size / GROUP_SIZE))
  const files: Record<string, string> = {
    'use-toggle.js': SHARED_HOOK,
    'main.jsx': MAIN,
    'App.jsx': parent(
      'App',
      groups.map((group) => `Group${group}`),
    ),
  }
  for (const index of range(size)) files[`Card${index}.jsx`] = card(index)
  for (const group of groups) {
    const cards = range(size).slice(group * GROUP_SIZE, (group + 1) * GROUP_SIZE)
    files[`Group${group}.jsx`] = parent(
      `Group${group}`,
      cards.map((index) => `Card${index}`),
    )
  }

  const root = projectPath('.cache', `modules-${size}`)
  await rm(join(root, 'src'), { recursive: true, force: true })
  await mkdir(join(root, 'src'), { recursive: true })
  for (const [name, text] of Object.entries(files)) await writeFile(join(root, 'src', name), text)
  await writeFile(
    join(root, 'index.html'),
    '<!doctype html><link rel="icon" href="data:,"><div id="root"></div><script type="module" src="/src/main.jsx"></script>',
  )
  return root
}
