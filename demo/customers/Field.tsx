import { TextField } from '@mui/material'
import { Component, type ReactNode } from 'react'

interface FieldProps {
  id: string
  label: string
  value: string
  required?: boolean
  onChange: (value: string) => void
}

interface FieldState {
  touched: boolean
}

/** A text input that shows its problem once it has been left. */
export class Field extends Component<FieldProps, FieldState> {
  override state: FieldState = { touched: false }

  protected readonly inputType: string = 'text'

  protected findProblem(value: string): string | undefined {
    return this.props.required && value.trim() === '' ? 'Required' : undefined
  }

  override render(): ReactNode {
    const { id, label, value, required, onChange } = this.props
    const problem = this.state.touched ? this.findProblem(value) : undefined

    return (
      <TextField
        id={`${id}-input`}
        type={this.inputType}
        label={label}
        value={value}
        required={required}
        error={problem !== undefined}
        helperText={problem}
        onChange={(event) => onChange(event.target.value)}
        onBlur={() => this.setState({ touched: true })}
      />
    )
  }
}
