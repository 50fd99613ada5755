import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { stripVTControlCharacters } from 'node:util'

export interface DevServer {
  url: string
  stop(): Promise<void>
}

/** Runs Vite's own command on a port that the system picks, and waits for the address it prints. */
export async function startVite(
  viteFolder: string,
  cwd: string,
  parameters: string[] = [],
  env: Record<string, string> = {},
): Promise<DevServer> {
  const command = [`${viteFolder}/bin/vite.js`, ...parameters, '--host', '127.0.0.1', '--port', '0']
  const child = spawn(process.execPath, command, { cwd, env: { ...process.env, ...env } })
  const exited = once(child, 'exit')
  let output = ''
  const url = await new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer) => {
      output += chunk.toString()
      const address = /Local:\s+(http:\S+)\s/.exec(stripVTControlCharacters(output))?.[1]
      if (address) resolve(address)
    }
    child.stdout.on('data', read)
    child.stderr.on('data', read)
    exited.then(() => reject(new Error(`Vite ended early:\n${output}`)), reject)
  })
  return {
    url,
    async stop() {
      child.kill()
      await exited
    },
  }
}
