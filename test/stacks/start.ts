// Serves one stack with the present build until it is interrupted: npx tsx test/stacks/start.ts next
import { DEV_SERVERS } from './dev-servers.ts'
import pack, { Project } from './project.ts'

const stack = DEV_SERVERS[process.argv[2]]
if (!stack) {
  console.error(`Name one of: ${Object.keys(DEV_SERVERS).join(', ')}`)
  process.exit(1)
}
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit())
await pack()
const project = await Project.create(stack.project)
const { origin } = await project.serve(stack.command, stack.env)
console.log(`${origin}${stack.page ?? '/'} serves ${project.folder} (process ${process.pid})`)
