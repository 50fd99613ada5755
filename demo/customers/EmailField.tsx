import { Field } from './Field.tsx'

export class EmailField extends Field {
  protected override readonly inputType: string = 'email'

  protected override findProblem(value: string): string | undefined {
    return super.findProblem(value) ?? (/^[^@\s]+@[^@\s]+$/.test(value) ? undefined : 'Not an email address')
  }
}
