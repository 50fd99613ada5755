import { spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, realpathSync } from 'node:fs'
import { cp, mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { createServer, type Server } from 'node:http'
import { connect, type AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { projectPath } from '../harness/project-path.ts'
import { childEnv, run } from '../harness/run.ts'

const hashOf = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 12)

/** Outside the checkout, so that no project can borrow its packages. Installs stay there between runs. */
const HOME = join(realpathSync(tmpdir()), `fiberscope-stacks-${hashOf(projectPath())}`)
const TARBALL = join(HOME, 'fiberscope.tgz')
const NPM_FLAGS = ['--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error']
const OFFLINE = {
  NEXT_TELEMETRY_DISABLED: '1',
  STORYBOOK_DISABLE_TELEMETRY: '1',
  npm_config_update_notifier: 'false',
}

export interface RunningServer {
  origin: string
  output(): string
  stop(): Promise<void>
}

/** Packs the present build, for the projects to install. */
export default async function pack(): Promise<void> {
  await mkdir(HOME, { recursive: true })
  const output = await run(
    projectPath(),
    'npm',
    ['pack', '--ignore-scripts', '--pack-destination', HOME],
    OFFLINE,
  )
  await rename(join(HOME, output.trim().split('\n').at(-1)!), TARBALL)
}

/** A copy of a folder of projects/, with the shop's components in its src/ and the package installed. */
export class Project {
  readonly folder: string

  private constructor(name: string) {
    this.folder = join(HOME, name)
  }

  static async create(name: string): Promise<Project> {
    const project = new Project(name)
    await mkdir(project.folder, { recursive: true })
    for (const entry of await readdir(project.folder))
      if (entry !== 'node_modules') await project.remove(entry)
    await cp(projectPath('test/stacks/projects', name), project.folder, { recursive: true })
    await cp(projectPath('test/stacks/shop'), project.path('src'), { recursive: true })
    await project.#install()
    return project
  }

  path(path: string): string {
    return join(this.folder, path)
  }

  read(path: string): Promise<string> {
    return readFile(this.path(path), 'utf8')
  }

  /** All at once, since a dev server that sees half a file reloads the page. */
  async write(path: string, text: string): Promise<void> {
    const draft = `${this.folder}.draft`
    await mkdir(dirname(this.path(path)), { recursive: true })
    await writeFile(draft, text)
    await rename(draft, this.path(path))
  }

  remove(path: string): Promise<void> {
    return rm(this.path(path), { recursive: true, force: true })
  }

  /** Runs a script with Node. It resolves to the output, and rejects with it if the script fails. */
  node(command: string, env = {}): Promise<string> {
    return run(this.folder, process.execPath, command.split(' '), { ...OFFLINE, ...env })
  }

  /** Starts a script with Node, with a free port in place of `PORT`, and waits until it listens. */
  async serve(command: string, env = {}): Promise<RunningServer> {
    const port = await freePort()
    // Next asks the registry for its latest version, and has no switch for that. It gets an empty one.
    const registry = createServer((_, response) => response.writeHead(404).end()).unref()
    const npm_config_registry = `http://127.0.0.1:${await listen(registry)}`
    // A process group of its own, since a dev server starts workers.
    const child = spawn(process.execPath, command.replace('PORT', `${port}`).split(' '), {
      cwd: this.folder,
      env: childEnv({ ...OFFLINE, npm_config_registry, ...env }),
      detached: true,
    })
    let output = ''
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk))
    const exited = once(child, 'exit')
    const isRunning = () => child.exitCode === null && child.signalCode === null
    const end = () => isRunning() && process.kill(-child.pid!, 'SIGKILL')
    process.on('exit', end)
    while (!(await isListening(port))) {
      if (!isRunning()) throw new Error(`${command} ended early:\n${output}`)
      await sleep(100)
    }
    return {
      origin: `http://127.0.0.1:${port}`,
      output: () => output,
      async stop() {
        process.off('exit', end)
        end()
        await exited
        registry.close()
      },
    }
  }

  async #install(): Promise<void> {
    const stamp = 'node_modules/.lockfile-hash'
    const hash = hashOf(await this.read('package-lock.json'))
    if (!existsSync(this.path(stamp)) || (await this.read(stamp)) !== hash) {
      // npm's cached list of a package's versions may be older than the lock file.
      await run(
        this.folder,
        'npm',
        ['ci', ...NPM_FLAGS.filter((flag) => flag !== '--prefer-offline')],
        OFFLINE,
      )
      await this.write(stamp, hash)
    }
    // With the caches gone, each run is a first load.
    for (const folder of ['fiberscope', '.vite', '.cache']) await this.remove(`node_modules/${folder}`)
    await run(this.folder, 'npm', ['install', '--no-save', ...NPM_FLAGS, TARBALL], OFFLINE)
  }
}

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return (server.address() as AddressInfo).port
}

async function freePort(): Promise<number> {
  const server = createServer()
  const port = await listen(server)
  await once(server.close(), 'close')
  return port
}

async function isListening(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1')
  try {
    await once(socket, 'connect')
    return true
  } catch {
    return false
  } finally {
    socket.destroy()
  }
}
