// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const folder = process.argv.slice(2).find((parameter) => !parameter.startsWith('--')) ?? '.'

/** @type {(path: string) => string} */
const inProject = (path) => fileURLToPath(new URL(`../${folder}/${path}`, import.meta.url))

const stampFile = inProject('node_modules/.lockfile-hash')
const lockfileHash = createHash('sha256')
  .update(readFileSync(inProject('package-lock.json')))
  .digest('hex')

// npm runs `prepare` at the end of an install of its own, which leaves no stamp and must not be done again.
const isInstalled = process.argv.includes('--if-missing')
  ? existsSync(inProject('node_modules/tsx'))
  : existsSync(stampFile) && readFileSync(stampFile, 'utf8') === lockfileHash

if (!isInstalled) {
  // Under `npm pack`, scripts read standard output, and npm hands its own --dry-run down.
  console.error('Installing packages…')
  const { status } = spawnSync(
    'npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run --loglevel=error',
    {
      cwd: inProject(''),
      stdio: ['inherit', process.stderr, 'inherit'],
      shell: true,
    },
  )
  if (status !== 0) process.exit(status ?? 1)
  writeFileSync(stampFile, lockfileHash)
}
