import { execFile } from 'node:child_process'
import { stripVTControlCharacters } from 'node:util'

/** What npm and Playwright tell their own child processes would mislead a second npm or Playwright. */
const INHERITED =
  /^(?:npm_(?:package|lifecycle|command|config_local_prefix)|TEST_(?:WORKER|PARALLEL)_INDEX|PW_|NODE_PATH)/

export function childEnv(extra = {}): NodeJS.ProcessEnv {
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
    ...extra,
  }
}

/** Resolves to a command's output, and rejects with it if the command fails. */
export function run(cwd: string, command: string, parameters: string[], extra = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command, parameters, { cwd, env: childEnv(extra) }, (error, stdout, stderr) => {
      if (error) reject(new Error(`${command} ${parameters.join(' ')} failed:\n${stdout}${stderr}`))
      else resolve(stripVTControlCharacters(stdout))
    })
  })
}
