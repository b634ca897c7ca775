import { createContext, useContext, useEffect, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createHashRouter, RouterProvider, type DataRouter } from 'react-router';

const Content = createContext<ReactNode>(null);

function Page(): ReactNode {
  return useContext(Content);
}

function createRouter(): DataRouter {
  const router = createHashRouter([{ path: '*', element: <Page /> }]);
  const subscribe = router.subscribe.bind(router);
  router.subscribe = (listener) => subscribe((...news) => flushSync(() => listener(...news)));
  return router;
}

/**
 * Renders a new address at once. react-admin's own router lets React put that off, and a list builds
 * each change on the filters that it last rendered, so a quick second change would undo the first.
 */
export function Router({ children }: { children: ReactNode }): ReactNode {
  const [router] = useState(createRouter);
  useEffect(() => () => router.dispose(), [router]);
  return (
    <Content.Provider value={children}>
      <RouterProvider router={router} useTransitions={false} />
    </Content.Provider>
  );
}
