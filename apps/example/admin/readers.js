// A page of the panel. `graphql` calls the API as the user who is logged in.
import { Box, Card, LinearProgress, Link } from '@mui/material';
import { createElement as h, useEffect, useState } from 'react';

const QUERY = '{ posts(orderBy: { views: desc }, take: 10) { id title views } }';

export default function Readers({ graphql, notify }) {
  const [posts, setPosts] = useState([]);
  useEffect(() => void graphql(QUERY).then((data) => setPosts(data.posts), notify), []);
  const rows = posts.map(({ id, title, views }) => {
    const bar = { variant: 'determinate', value: (100 * views) / (posts[0].views || 1) };
    const link = h(Link, { href: `#/Post/${id}/show`, underline: 'hover' }, title);
    return h(Box, { key: id }, link, ` · ${views}`, h(LinearProgress, { ...bar, title }));
  });
  return h(Card, { sx: { p: 3, display: 'grid', gap: 2 } }, rows);
}
