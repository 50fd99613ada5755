// Parts, icons and contexts that stand where another could be. None may get the other's name.
import { mount } from '../harness/mount.ts'
import { Parts } from './lookalikes/parts.tsx'
import { Providers } from './lookalikes/providers.tsx'

mount(
  <main>
    <Parts />
    <Providers />
  </main>,
)
