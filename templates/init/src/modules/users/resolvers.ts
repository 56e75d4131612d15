import { UserError } from "./generated/errors.js";
import type { Resolvers } from "./generated/resolvers.js";
import type { User } from "./generated/types.js";

const users: User[] = [
  { id: "1", name: "Writer", email: "writer@example.com" },
  { id: "2", name: "Reader", email: "reader@example.com" },
];

export const resolvers: Resolvers = {
  Query: {
    me: (_, __, context) => users.find((user) => user.id === context.viewerId),
    user: (_, { id }) => users.find((user) => user.id === id) ?? UserError.USER_NOT_FOUND({ id }),
  },
};
