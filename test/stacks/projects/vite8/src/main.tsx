import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { App } from './App'
import { Catalogue } from './Catalogue'
import { Checkout } from './Checkout'

createRoot(document.querySelector('#root')!).render(
  <StrictMode>
    <QueryClientProvider client={new QueryClient()}>
      <App />
      <Catalogue />
      <Checkout />
    </QueryClientProvider>
  </StrictMode>,
)
