import { keepPreviousData } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { useDeletePost, usePosts } from './api';
import { Field } from './field';
import { PostForm } from './post-form';

const PAGE_SIZE = 10;

export function PostList({ userId }: { userId: number | undefined }): ReactElement {
  const [search, setSearch] = useState('');
  const [skip, setSkip] = useState(0);
  const [edited, setEdited] = useState<number>();
  const remove = useDeletePost();
  const {
    data: posts,
    total = 0,
    error,
  } = usePosts(
    {
      search,
      skip,
      take: PAGE_SIZE,
      count: true,
      select: ['id', 'title', 'body', 'published', 'pictureUrl', 'authorId', 'author.name'],
      include: ['categories', '_count.comments'],
    },
    { placeholderData: keepPreviousData },
  );
  const failure = error ?? remove.error;

  function find(text: string): void {
    setSearch(text);
    setSkip(0);
  }

  return (
    <section>
      <h2>Posts {posts && `(${total})`}</h2>
      <Field label="Search">
        <input type="search" value={search} onChange={({ target }) => find(target.value)} />
      </Field>
      {failure && <p role="alert">{failure.message}</p>}
      {posts?.map((post) =>
        post.id === edited ? (
          <PostForm key={post.id} id={post.id} onClose={() => setEdited(undefined)} />
        ) : (
          <article key={post.id}>
            <h3>{post.title}</h3>
            <small>
              {[
                ...(post.published ? [] : ['Draft']),
                post.author.name,
                ...post.categories.map(({ name }) => name),
                `Comments: ${post._count.comments}`,
              ].join(' · ')}
            </small>
            {post.pictureUrl && <img src={post.pictureUrl} alt={post.title} />}
            <p>{post.body}</p>
            {post.authorId === userId && (
              <div className="row">
                <button onClick={() => setEdited(post.id)}>Edit</button>
                <button disabled={remove.isPending} onClick={() => remove.mutate(post.id)}>
                  Delete
                </button>
              </div>
            )}
          </article>
        ),
      )}
      <div className="row">
        {skip > 0 && <button onClick={() => setSkip(skip - PAGE_SIZE)}>Newer</button>}
        {skip + PAGE_SIZE < total && (
          <button onClick={() => setSkip(skip + PAGE_SIZE)}>Older</button>
        )}
      </div>
    </section>
  );
}
