// A small forum on PostgreSQL, served twice: by compiled statements, and by the batched functions.
import { randomUUID } from "node:crypto";
import {
  createRow,
  deleteRows,
  loadPage,
  loadReferenced,
  loadReferring,
  loadRow,
  resolverFor,
  scalars,
  updateRows,
} from "gqlx/postgres";
import { createProject } from "./project.js";
import { loadSchema } from "./served.js";

/** Roles belong to the whole server. */
const suffix = randomUUID().replaceAll("-", "");
export const roles = { member: `member_${suffix}`, guest: `guest_${suffix}` };
export const dropRoles = `drop owned by ${Object.values(roles)}; drop role ${Object.values(roles)}`;

export const forumSql = `
  create type mood as enum ('calm', 'so so');
  create table users (
    id int primary key, tenant text not null, name text, manager_id int8 references users, mood mood, seen_at timestamptz
  );
  create table profiles (user_id int primary key references users, bio text, tags text[]);
  create table posts (
    id int8 primary key, user_id int references users, tenant text not null, title text not null, rank int, meta jsonb
  );
  create table votes (post_id int8 references posts, score int, note text);
  insert into users select n, (array['a', 'a', 'b'])[n % 3 + 1], (array['Ann', 'bo', 'Éva', null, '50%'])[n % 5 + 1],
    nullif(n / 3, 0), (array['calm', 'so so', null])[n % 3 + 1]::mood,
    timestamptz '2030-01-01Z' + (n % 4) * interval '1 microsecond' from generate_series(1, 9) n;
  insert into profiles select n, 'bio ' || n, array['x', null, n::text] from generate_series(1, 9, 2) n;
  insert into posts select n, nullif(n % 7, 0), (array['a', 'b'])[n % 2 + 1], 'Post ' || n % 6, nullif(n % 4, 0),
    jsonb_build_object('n', n) from generate_series(1, 24) n;
  insert into votes select n % 5 + 1, nullif(n % 3, 0), (array['same', null])[n % 2 + 1] from generate_series(1, 45) n;

  create role ${roles.member};
  create role ${roles.guest};
  grant all on users, profiles, posts, votes to ${roles.member};
  grant select on users, posts to ${roles.guest};
  alter table users enable row level security;
  alter table posts enable row level security;
  create policy own on users using (tenant = current_setting('app.tenant') or id < 3);
  create policy own on posts using (tenant = current_setting('app.tenant') or rank = 1);
`;

const sdl = `
  scalar PgBigInt scalar PgDateTime scalar PgJSON
  enum Mood { CALM SO_SO }
  interface Named { name: String }
  type User implements Named @filterable @sortable {
    id: Int!, name: String, managerId: PgBigInt, mood: Mood, lastSeen: PgDateTime @property(name: "seenAt")
    tenant: String! @hidden
    manager: User @resolver, reports: [User!]! @paginate, profile: Profile @resolver, posts: [Post!]! @paginate
    summary: String! @resolver
    self: User! @resolver
    drafts: [Post!] @paginate @auth(scopes: ["editor"])
  }
  type Profile { userId: Int!, bio: String, tags: [String], user: User @resolver }
  type Post @filterable @sortable {
    id: PgBigInt!, userId: Int, title: String!, rank: Int, meta: PgJSON, tenant: String @auth(scopes: ["editor"])
    user: User @resolver, votes: [Vote!] @paginate
  }
  type Vote @filterable @sortable { postId: PgBigInt, score: Int, note: String, post: Post @resolver }
  input PostInput { id: PgBigInt!, userId: Int, title: String!, tenant: String! }
  input PostPatch { title: String, rank: Int }
  type Query {
    users: [User!] @paginate, posts: [Post!] @paginate, votes: [Vote!] @paginate, user(id: Int!): User, plain: Int
  }
  type Mutation {
    createPost(input: PostInput!): Post!
    updatePost(patch: PostPatch!, filter: PostFilter!): [Post!]!
    deletePost(filter: PostFilter!): [Post!]!
  }
`;

const [int, big, text] = ["int4", "int8", "text"].map((type) => (name?: string) => ({ type, name }));
const required = (column) => ({ ...column, notNull: true });

export const users = {
  name: "users",
  key: ["id"],
  columns: {
    id: required(int()),
    tenant: required(text()),
    name: text(),
    managerId: big("manager_id"),
    mood: { type: "mood", labels: { CALM: "calm", SO_SO: "so so" } },
    seenAt: { name: "seen_at", type: "timestamptz" },
  },
};
const profiles = {
  name: "profiles",
  key: ["userId"],
  columns: { userId: required(int("user_id")), bio: text(), tags: { type: "text", isArray: true } },
};
export const posts = {
  name: "posts",
  key: ["id"],
  columns: {
    id: required(big()),
    userId: int("user_id"),
    tenant: required(text()),
    title: required(text()),
    rank: int(),
    meta: { type: "jsonb" },
  },
};
const votes = { name: "votes", columns: { postId: big("post_id"), score: int(), note: text() } };

const refers = (from, column: string, to) => ({ from, columns: [column], to, references: ["id"] });
const [manager, owner] = [refers(users, "managerId", users), refers(profiles, "userId", users)];
const [author, subject] = [refers(posts, "userId", users), refers(votes, "postId", posts)];

/** The resolvers that the first release generated. */
export const batched = {
  page: (table) => (_, args, context) => loadPage(context, table, args),
  row: (table) => (_, args, context) => loadRow(context, table, args),
  referenced: (relation) => (row, _, context) => loadReferenced(context, relation, row),
  referring: (relation) => (row, args, context) => loadReferring(context, relation, row, args),
  referringRow: (relation) => (row, _, context) => loadRow(context, relation.from, { [relation.columns[0]]: row.id }),
  create: (table) => (_, args, context) => createRow(context, table, args.input),
  update: (table) => (_, args, context) => updateRows(context, table, args),
  delete: (table) => (_, args, context) => deleteRows(context, table, args),
};

export function forumResolvers(make = resolverFor) {
  return {
    PgBigInt: scalars.BigInt,
    PgDateTime: scalars.DateTime,
    PgJSON: scalars.JSON,
    Query: {
      users: make.page(users),
      posts: make.page(posts),
      votes: make.page(votes),
      user: make.row(users),
      plain: () => 1,
    },
    Mutation: { createPost: make.create(posts), updatePost: make.update(posts), deletePost: make.delete(posts) },
    User: {
      manager: make.referenced(manager),
      reports: make.referring(manager),
      profile: make.referringRow(owner),
      posts: make.referring(author),
      drafts: make.referring(author),
      summary: (user) => JSON.stringify(user),
      // A copy with another key must not get the relations of the original.
      self: (user) => (user.id % 2 ? user : { ...user, managerId: "1" }),
    },
    Profile: { user: make.referenced(owner) },
    Post: { user: make.referenced(author), votes: make.referring(subject) },
    Vote: { post: make.referenced(subject) },
  };
}

/** Returns a function that makes the schema from resolvers. */
export async function forumSchemas(config = {}, moreSdl = "") {
  const createSchema = await loadSchema(createProject({ "@forum": sdl + moreSdl }, config));
  return (forum = forumResolvers(), options = {}) =>
    createSchema({ resolvers: { forum }, scopes: (context) => context.scopes, ...options });
}
