import { Box, FormHelperText, FormLabel } from '@mui/material';
import type { ReactNode } from 'react';
import type { BoundValue } from './use-value.js';

/** A field that is more than one control, framed like the others. */
export function Group({
  title,
  control,
  children,
}: BoundValue & { children: ReactNode }): ReactNode {
  const { required, error, helperText } = control;
  return (
    <Box sx={{ mb: 0.5 }}>
      <Box
        component="fieldset"
        sx={{
          m: 0,
          minWidth: 0,
          px: 1,
          py: 0.5,
          border: 1,
          borderRadius: 1,
          borderColor: error ? 'error.main' : 'action.disabled',
        }}
      >
        <FormLabel component="legend" {...{ required, error }} sx={{ px: 0.5, fontSize: 12 }}>
          {title}
        </FormLabel>
        {children}
      </Box>
      <FormHelperText error={error} role={error ? 'alert' : undefined} sx={{ mx: 1.75 }}>
        {helperText}
      </FormHelperText>
    </Box>
  );
}
