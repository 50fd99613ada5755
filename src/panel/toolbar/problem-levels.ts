import { CircleX, TriangleAlert } from 'lucide-react'

export const LEVELS = [
  { level: 'error', field: 'errors', icon: CircleX },
  { level: 'warning', field: 'warnings', icon: TriangleAlert },
] as const
