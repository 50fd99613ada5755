import { readdir } from 'node:fs/promises'
import { expect, test } from '@playwright/test'
import { Project } from './project.ts'

test('`next build` holds nothing of Fiberscope', async () => {
  const project = await Project.create('next')

  await project.node('node_modules/next/dist/bin/next build')

  const paths = await readdir(project.path('.next/static'), { recursive: true })
  const scripts = paths
    .filter((path) => path.endsWith('.js'))
    .map((path) => project.read(`.next/static/${path}`))
  const text = (await Promise.all(scripts)).join()
  expect(text.includes('Half price')).toBe(true)
  expect(text.match(/.{0,40}fiberscope.{0,40}/i)).toBeNull()
})
