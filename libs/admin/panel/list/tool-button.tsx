import { Box, Button, type ButtonProps } from '@mui/material';
import type { ReactNode } from 'react';

type Props = Omit<ButtonProps, 'children'> & { label: string; icon: ReactNode };

/** Only its icon, where the screen is narrow. */
export function ToolButton({ label, icon, ...props }: Props): ReactNode {
  return (
    <Button aria-label={label} {...props} sx={{ minWidth: 40, minHeight: 40, px: 1, gap: 0.75 }}>
      {icon}
      <Box component="span" sx={{ display: { xs: 'none', md: 'inline' } }}>
        {label}
      </Box>
    </Button>
  );
}
