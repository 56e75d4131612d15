import type { Resolvers } from "./generated/resolvers.js";
import type { Post } from "./generated/types.js";

const posts: Post[] = [{ title: "Hello, world", authorId: "1" }];

export const resolvers: Resolvers = {
  User: {
    posts: (user) => posts.filter((post) => post.authorId === user.id),
  },
};
