import { createContext, useContext, useEffect, useState, type ReactNode } from 'react';
import { createHashRouter, type DataRouter } from 'react-router';
import { RouterProvider } from 'react-router/dom';

const Content = createContext<ReactNode>(null);

function Page(): ReactNode {
  return useContext(Content);
}

function createRouter(): DataRouter {
  const router = createHashRouter([{ path: '*', element: <Page /> }]);
  const subscribe = router.subscribe.bind(router);
  router.subscribe = (listener) => {
    let last = router.state.location;
    return subscribe((state, options) => {
      const { pathname, search } = state.location;
      // No other change: a form's warning about unsaved work counts on a late render to let a save pass.
      const isNewQuery = pathname === last.pathname && search !== last.search;
      last = state.location;
      listener(state, isNewQuery ? { ...options, flushSync: true } : options);
    });
  };
  return router;
}

/**
 * Renders a new query string at once. react-admin's own router lets React put that off, and a list builds
 * each change on the filters that it last rendered, so a quick second change would undo the first.
 */
export function Router({ children }: { children: ReactNode }): ReactNode {
  const [router] = useState(createRouter);
  useEffect(() => () => router.dispose(), [router]);
  return (
    <Content.Provider value={children}>
      <RouterProvider router={router} />
    </Content.Provider>
  );
}
