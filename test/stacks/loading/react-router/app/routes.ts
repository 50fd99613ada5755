import { route } from '@react-router/dev/routes'

export default [route('loading', 'routes/loading.tsx')]
