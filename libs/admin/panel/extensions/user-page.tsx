import type { ReactNode } from 'react';
import type { CustomPage } from '../../src/description/extensions.js';
import { Heading, Loading } from '../shell/page-parts.js';
import { UserComponent } from './user-component.js';

export const pagePath = ({ path }: CustomPage): string => `/${path}`;

export function UserPage({ page }: { page: CustomPage }): ReactNode {
  return (
    <>
      <Heading title={page.label} />
      <UserComponent url={page.module} fallback={<Loading />} />
    </>
  );
}
