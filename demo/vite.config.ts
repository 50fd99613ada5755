import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import fiberscope from '../src/integrations/vite/index.ts'

export default defineConfig({
  plugins: [react(), fiberscope({ open: true, mcp: true })],
  server: { host: '127.0.0.1' },
})
