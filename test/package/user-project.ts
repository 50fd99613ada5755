import { cp, mkdir, mkdtemp, readdir, readFile, realpath, rm, symlink, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { projectPath } from '../harness/project-path.ts'
import { run } from '../harness/run.ts'
import { examples } from './examples.ts'

/**
 * `linked` packs the present build and borrows the checkout's other packages, so it needs no network.
 * `pack` and `git` start from a fresh clone of HEAD and install everything as a user does.
 */
type Installation = 'linked' | 'pack' | 'git'

const OTHER_PACKAGES = [
  '@playwright/test',
  '@testing-library/dom',
  '@testing-library/jest-dom',
  '@testing-library/react',
  '@types/node',
  '@types/react',
  '@types/react-dom',
  '@vitejs/plugin-react',
  'jsdom',
  'react',
  'react-dom',
  'typescript',
  'vite',
  'vitest',
]

/** The app in consumer/ and the docs' examples, in a folder outside the checkout, with the package installed. */
export class UserProject {
  readonly folder: string
  readonly #scratch: string

  private constructor(scratch: string) {
    this.#scratch = scratch
    this.folder = join(scratch, 'app')
  }

  static async create(installation: Installation): Promise<UserProject> {
    const project = new UserProject(await realpath(await mkdtemp(join(tmpdir(), 'fiberscope-user-'))))
    try {
      await project.write({ 'package.json': '{ "private": true, "type": "module" }' })
      await (installation === 'linked' ? project.#link() : project.#install(installation))
      await cp(projectPath('test/package/consumer'), project.folder, { recursive: true })
      await project.write(examples())
      return project
    } catch (error) {
      await project.remove()
      throw error
    }
  }

  path(...parts: string[]): string {
    return join(this.folder, ...parts)
  }

  /** The files below a folder, by path from it. */
  async list(folder: string): Promise<string[]> {
    const entries = await readdir(this.path(folder), { recursive: true, withFileTypes: true })
    const files = entries.filter((entry) => entry.isFile())
    return files.map(({ parentPath, name }) => relative(this.path(folder), join(parentPath, name)))
  }

  read(...parts: string[]): Promise<string> {
    return readFile(this.path(...parts), 'utf8')
  }

  async write(files: Record<string, string>): Promise<void> {
    for (const [path, text] of Object.entries(files)) {
      await mkdir(dirname(this.path(path)), { recursive: true })
      await writeFile(this.path(path), text)
    }
  }

  /** Runs a script with Node in the project. It resolves to the output, and rejects with it if the script fails. */
  node(parameters: string[], env?: Record<string, string>): Promise<string> {
    return run(this.folder, process.execPath, parameters, env)
  }

  remove(): Promise<void> {
    return rm(this.#scratch, { recursive: true, force: true })
  }

  async #link(): Promise<void> {
    // npm 10 runs `prepare` even with --ignore-scripts, which would rebuild dist/ under the other tests.
    const copy = join(this.#scratch, 'copy')
    await cp(projectPath(), copy, {
      recursive: true,
      filter: (path) =>
        !/(?:^|\/)(?:node_modules|\.git|\.cache|test-results)$/.test(relative(projectPath(), path)),
    })
    const manifest = await readManifest()
    delete manifest.scripts.prepare
    await writeFile(join(copy, 'package.json'), JSON.stringify(manifest))
    await this.#add(['--offline', await pack(copy)])
    for (const name of OTHER_PACKAGES) {
      await mkdir(dirname(this.path('node_modules', name)), { recursive: true })
      await symlink(projectPath('node_modules', name), this.path('node_modules', name))
    }
  }

  async #install(installation: Installation): Promise<void> {
    const clone = join(this.#scratch, 'clone')
    await run(this.#scratch, 'git', ['clone', '--quiet', projectPath(), clone])
    const { devDependencies } = await readManifest()
    await this.#add([
      installation === 'git' ? `git+${pathToFileURL(clone).href}` : await pack(clone),
      ...OTHER_PACKAGES.map((name) => `${name}@${devDependencies[name]}`),
    ])
  }

  async #add(parameters: string[]): Promise<void> {
    await run(this.folder, 'npm', ['install', '--save-dev', '--no-audit', '--no-fund', ...parameters])
  }
}

async function readManifest() {
  return JSON.parse(await readFile(projectPath('package.json'), 'utf8'))
}

async function pack(folder: string): Promise<string> {
  const { name, version } = await readManifest()
  await run(folder, 'npm', ['pack'])
  return join(folder, `${name}-${version}.tgz`)
}
