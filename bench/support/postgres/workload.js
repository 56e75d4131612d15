// The database and the queries. A query is a function of the relations' names, which differ between the tools.

const wideColumns = Array.from({ length: 20 }, (_, index) => `text_${index}`);

export const TABLES = `
  create table users (id int primary key, name text not null);
  create table posts (id int primary key, user_id int not null references users, title text not null);
  create table replies (id int primary key, post_id int not null references posts, user_id int not null references users, body text not null);
  insert into users select n, 'user ' || n from generate_series(1, 1000) n;
  insert into posts select n, n % 1000 + 1, 'post ' || n from generate_series(1, 10000) n;
  insert into replies select n, n % 10000 + 1, n % 997 + 1, 'reply ' || n from generate_series(1, 100000) n;
  create index on posts (user_id, id);
  create index on replies (post_id, id);
  create table articles (id int primary key, title text not null, ${wideColumns.map((name) => `${name} text`)});
  insert into articles select n, 'article ' || n, ${wideColumns.map(() => "repeat(md5(n::text), 16)")} from generate_series(1, 1000) n;
  create view reply_lines as select replies.id, users.name, replies.body from replies join users on users.id = replies.user_id;
  analyze;`;

export const GQLX_NAMES = { post: "post", posts: "posts", replies: "replies", user: "user" };
export const POSTGRAPHILE_NAMES = {
  post: "postById",
  posts: "postsByUserId",
  replies: "repliesByPostId",
  user: "userByUserId",
};

/** `leaf` picks a value from the end of the answer, to show that the answer is not empty. */
export const SHAPES = [
  {
    label: "a query three relations deep",
    query: ({ posts, replies, user }) => `{ allUsers(first: 20) { nodes { name posts: ${posts}(first: 5) { nodes { title
      replies: ${replies}(first: 5) { nodes { body user: ${user} { name } } } } } } } }`,
    leaf: (data) => data.allUsers.nodes[19].posts.nodes[4].replies.nodes[4].user.name,
  },
  {
    label: "a look-up with one relation",
    query: ({ post, user }) => `{ post: ${post}(id: 77) { title user: ${user} { name } } }`,
    leaf: (data) => data.post.user.name,
  },
  {
    label: "the titles of 100 wide rows",
    query: () => "{ allArticles(first: 100) { nodes { title } } }",
    leaf: (data) => data.allArticles.nodes[99].title,
  },
  {
    label: "the children's counts of 100 rows",
    query: ({ posts }) => `{ allUsers(first: 100) { nodes { posts: ${posts} { totalCount } } } }`,
    leaf: (data) => data.allUsers.nodes[99].posts.totalCount,
  },
  {
    label: "the first page of a view without a key",
    query: () => "{ allReplyLines(first: 20) { nodes { name body } } }",
    leaf: (data) => data.allReplyLines.nodes[19].body,
  },
];
