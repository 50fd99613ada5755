import { createSvgIcon } from '@mui/material'

export default createSvgIcon(<path d="M1 1h5v5z" />, 'Late')
