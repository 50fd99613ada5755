export const PLANS = ['Starter', 'Business', 'Enterprise'] as const

export interface Customer {
  name: string
  plan: (typeof PLANS)[number]
}

export const CUSTOMERS = {
  acme: { name: 'Acme Corp', plan: 'Enterprise' },
  example: { name: 'Example Industries', plan: 'Business' },
  sample: { name: 'Sample & Sons', plan: 'Starter' },
  placeholder: { name: 'Placeholder Ltd', plan: 'Business' },
  lorem: { name: 'Lorem Logistics', plan: 'Enterprise' },
  foobar: { name: 'Foobar Foods', plan: 'Starter' },
} satisfies Record<string, Customer>
